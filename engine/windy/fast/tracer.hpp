#pragma once

#include "windy/fast/sketch.hpp"
#include "windy/state.hpp"

namespace windrose::windy::fast {

/// Follows an IP from `start` to its next fork without running it, and adds to `assumptions` what the result relies on.
Sketch trace(const Start& start, const State& state, Assumptions& assumptions);

}  // namespace windrose::windy::fast
