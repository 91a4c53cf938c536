#pragma once

// Turns linked routes into one WebAssembly function, in which their loops are loops and their registers are locals.
//
// The function calls nothing, which lets the host's compiler keep those locals in the processor's registers. Whenever
// it meets something unusual, such as an overflow, a page that is shared, a route that it lacks or the end of its fuel,
// it stores its locals and returns. The runner then goes on from that very instruction, just as if it had run all the
// earlier ones itself. So generated code never has to rebuild a state, and knows nothing of snapshots, of ticks within
// a route or of breakpoints.

#include <string>
#include <vector>

#include "windy/fast/route.hpp"
#include "windy/fast/wasm/loop_nest.hpp"

namespace windrose::windy::fast::wasm {

/// A place in a route: before one of its instructions, or after them all and before its fork.
struct Place {
  Route* route;
  const Instruction* step;
  /// The ticks that were left at the start of the route, once that is known.
  std::int32_t fuel = 0;
};

struct Generated {
  /// It depends on what the routes do, and not on where they or their registers are. See Function for how to call it.
  std::string bytes;
  std::vector<const Register*> addresses;
  std::vector<Place> exits;
};

/// The function can be entered at each route that heads a loop, by that route's position.
Generated generate(const LoopNest& nest, Registers& registers, Version version);

}  // namespace windrose::windy::fast::wasm
