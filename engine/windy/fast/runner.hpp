#pragma once

// Runs compiled routes. On entry it loads the variables and the top of the stack into registers. It then runs route
// after route, without touching the IP or the tick count, and writes everything back when it leaves.
//
// The ticks that are left are its fuel. A route starts only if the fuel covers all of it, so no instruction has to
// count ticks. It leaves when the fuel runs short, when the next route has not been compiled yet, or when an
// instruction bails out; in the last case it rebuilds the state from that instruction's snapshot.
//
// Where the engine is itself WebAssembly, hot loops of routes also have generated code. The runner calls that when it
// comes to such a route, and goes on from whichever instruction that code stopped at. See wasm/hot_loops.hpp.

#include <cstdint>

#include "core/machine.hpp"
#include "windy/fast/route.hpp"
#include "windy/fast/wasm/hot_loops.hpp"
#include "windy/state.hpp"

namespace windrose::windy::fast {

/// Why compiled code gave the IP back.
struct Outcome {
  enum class Reason : std::uint8_t {
    Unlinked,   ///< No route follows `successor` yet.
    Budget,     ///< The next route is longer than the ticks that are left.
    Interpret,  ///< The next tick is one for the interpreter, and a route may well start after it.
    BailOut,    ///< The next tick met something that registers cannot hold.
    Watched,    ///< The Watch's sink asked to stop.
  };

  Reason reason;
  Successor* successor = nullptr;
};

/// Runs the only IP along `first`, at whose start it stands, and the routes linked to that, up to the tick `until` at
/// most. The state is whole and exact again on return: compiled code keeps nothing of it, and no address in it.
Outcome runRoutes(Route& first, Registers& registers, Assumptions& assumptions, wasm::HotLoops& hotLoops, State& state,
                  Host& host, Progress& progress, std::uint64_t until);

}  // namespace windrose::windy::fast
