#pragma once

#include <cstdint>

#include "core/machine.hpp"
#include "windy/fast/route.hpp"
#include "windy/state.hpp"

namespace windrose::windy::fast {

/// Why compiled code gave the IP back.
struct Outcome {
  enum class Reason : std::uint8_t {
    Unlinked,   ///< No route follows `exit` yet.
    Budget,     ///< The next route is longer than the ticks that are left.
    Interpret,  ///< The next tick is one for the interpreter, and a route may well start after it.
    BailOut,    ///< The next tick met something that registers cannot hold.
    Watched,    ///< The Watch's sink asked to stop.
  };

  Reason reason;
  Exit* exit = nullptr;
};

/// Runs the only IP along `first`, at whose start it stands, and the routes linked to that, up to the tick `until` at
/// most. The state is whole and exact again on return: compiled code keeps nothing of it, and no address in it.
Outcome runRoutes(Route& first, Registers& registers, Assumptions& assumptions, State& state, Host& host,
                  Progress& progress, std::uint64_t until);

}  // namespace windrose::windy::fast
