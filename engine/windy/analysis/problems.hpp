#pragma once

#include <vector>

#include "windy/analysis/reachability.hpp"
#include "windy/analysis/source_grid.hpp"

namespace windrose::windy {

/// In reading order. Only the first few of each kind are listed, so that one kind cannot bury the others.
std::vector<Problem> findProblems(const SourceGrid& grid, const Reachability& reachability);

}  // namespace windrose::windy
