#pragma once

#include <optional>
#include <string_view>

#include "core/analysis.hpp"

namespace windrose::windy {

/// The songs of windy-aria start with `key: value` lines and a `---` line, which that player leaves out but Windy runs
/// as code. If the text starts so, this gives a problem whose fix removes those lines.
std::optional<Problem> findSongHeader(std::string_view text);

}  // namespace windrose::windy
