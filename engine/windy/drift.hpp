#pragma once

#include <vector>

#include "core/view.hpp"
#include "windy/state.hpp"

namespace windrose::windy {

/// See Machine::drifters.
std::vector<LostPointer> findLostPointers(const State& state);

}  // namespace windrose::windy
