#pragma once

// The second back end for routes, beside the runner's own loop over their instructions: it has the host compile whole
// loops of routes as WebAssembly. The runner asks it at two points only. When the fuel runs out, it may generate code
// for the routes that were running. And when the runner comes to a route that has such code, it runs that.
//
// Compiling takes as long as about a million ticks of the runner, so a loop must first have run that many. A module
// that is in the cache costs next to nothing, and is taken much sooner. Code that keeps returning after a few ticks is
// slower than the runner, and is given up. Whenever code has not repaid the wait for it, the next wait is doubled.

#include <cstdint>

#include "core/machine.hpp"
#include "windy/fast/printer.hpp"
#include "windy/fast/route.hpp"
#include "windy/fast/wasm/generator.hpp"
#include "windy/state.hpp"

namespace windrose::windy::fast::wasm {

/// How many ticks all machines have run as generated code, by which tests know that they have tried it.
inline std::uint64_t generatedTicks = 0;

class HotLoops {
 public:
  /// What generated code works on besides the registers.
  struct Context {
    State& state;
    const Assumptions& assumptions;
    const Input& input;
    std::uint64_t& inputPosition;
    Padding& padding;
    Printer& printer;
  };

  /// Counts ticks that routes have run, by either back end.
  void count(std::int32_t ticks) { waited_ += ticks; }
  /// Gives code to the loops that the runner has been in, from `first` until the fuel ran out at `last`, if they have
  /// paid for it.
  void consider(Route& first, Route& last, Registers& registers, Version version);
  /// Runs the code of a route that has a Region, and says where the runner is to go on.
  Place run(Route& route, std::int32_t fuel, const Context& context);

 private:
  /// The wait: the ticks that the runner has run since code was last attached to a route. When it reaches `nextLook_`,
  /// a module is generated and looked for in the cache.
  std::int64_t waited_ = 0, nextLook_ = 0;
  /// The wait for the last code, less the ticks that generated code has run since.
  std::int64_t debt_ = 0;
  /// How many times the waits have been doubled.
  int doublings_ = 0;
};

}  // namespace windrose::windy::fast::wasm
