#pragma once

// Code that is not worth compiling still has to run: a long straight program, a loop full of big integers, or a walk
// over more cells than compiled code could hold. The interpreter would look up the page and test for births and
// collisions in every tick. This loop does neither. It keeps the only IP's pose in registers, and looks up a page only
// when the IP comes to another or writes, which is two to three times as quick.

#include <cstdint>

#include "core/machine.hpp"
#include "windy/fast/stack_ops.hpp"
#include "windy/state.hpp"

namespace windrose::windy::fast {

/// Runs whole ticks, up to the tick `until` or to one that is for the interpreter. It stops on no breakpoint.
void runPageLoop(State& state, StackOps& ops, Progress& progress, std::uint64_t until);

}  // namespace windrose::windy::fast
