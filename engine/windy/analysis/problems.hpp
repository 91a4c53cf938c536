#pragma once

#include <vector>

#include "windy/analysis/chart.hpp"
#include "windy/analysis/survey.hpp"

namespace windrose::windy {

/// In reading order. Only the first few of each kind are listed, so that one kind cannot bury the others.
std::vector<Problem> findProblems(const Chart& chart, const Survey& survey);

}  // namespace windrose::windy
