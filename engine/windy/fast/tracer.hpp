#pragma once

// The first half of compiling a route. The tracer follows an IP through the grid without running it, and applies each
// opcode to a Trace, which records what would be computed. Blanks, arrows, trampolines and changes of speed only move
// the tracer, so they cost nothing at run time. A branch on a constant is followed too.
//
// The tracer takes each cell that it passes to be constant, and tells Assumptions so. If a cell is known to change, the
// route ends there, with a successor for each opcode that the cell might hold.

#include "windy/fast/trace.hpp"
#include "windy/state.hpp"

namespace windrose::windy::fast {

/// Follows an IP from `start` to its next fork without running it, and adds to `assumptions` what the result relies on.
Trace recordTrace(const Start& start, const State& state, Assumptions& assumptions);

}  // namespace windrose::windy::fast
