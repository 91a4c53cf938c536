#pragma once

#include <string>

#include "core/integer.hpp"

namespace windrose::windy {

/// Straight code that pushes `value` and leaves the rest of the stack alone, as in "67*". It is short, though not
/// always the shortest.
std::string expressionFor(const Integer& value);

}  // namespace windrose::windy
