#pragma once

// Code that is not worth compiling still has to run: a long straight program, a loop full of big integers, or the few
// ticks between two splits. The interpreter would look up the page and test for births and collisions in every tick.
// This loop does neither. It runs the only IP for as long as that stays on one page of the grid and meets only opcodes
// that need a wind and small values, which is two to three times as quick.

#include <cstdint>

#include "core/machine.hpp"
#include "windy/state.hpp"

namespace windrose::windy::fast {

/// Runs any number of whole ticks, up to the tick `until`. It reports no events, and stops on no breakpoint.
void runWithinPage(State& state, Progress& progress, std::uint64_t until);

}  // namespace windrose::windy::fast
