#pragma once

#include <string_view>

#include "core/language.hpp"

namespace windrose::debug {

/// As loadSource, but a source that is refused becomes a run that has ended at tick 0, with the reason on stderr.
Loaded startRun(const Language& language, std::string_view source, const Settings& settings);

}  // namespace windrose::debug
