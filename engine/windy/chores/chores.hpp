#pragma once

#include <string_view>

#include "core/chore.hpp"

namespace windrose::windy {

/// Code that prints `text`, and leaves the stack as it was.
Composed composeText(std::string_view text, Heading heading, int speed);
/// Code that pushes the number written in `decimal`.
Composed composeNumber(std::string_view decimal, Heading heading, int speed);

}  // namespace windrose::windy
