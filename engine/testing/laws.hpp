#pragma once

// What must hold of any program in any language. Each check takes any bytes as the source.

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/random.hpp"
#include "testing/test_run.hpp"

namespace windrose {

/// `count` of the pieces, drawn at random, with now and then a byte of any value.
std::string randomText(Random& random, const std::vector<std::string_view>& pieces, std::size_t count);

/// The source is refused with a reason and a place; or it runs the same at once as it does watched, a tick at a time,
/// from copy to copy, with its input in single bytes. Gives the ticks that ran.
std::uint64_t checkRunLaws(std::string_view language, std::string_view source, Settings settings,
                           std::string_view input);

/// The analysis has a tone for each cell, its labels lie on the text, and its problems say something.
Analysis checkAnalysisLaws(std::string_view language, std::string_view source, std::string_view dialect = "");

/// An analysis with no doubt has every cell that a run runs on its route.
void checkRouteCoversRun(std::string_view language, std::string_view source, Settings settings, std::string_view input);

}  // namespace windrose
