#pragma once

#include <string_view>

#include "core/analysis.hpp"

namespace windrose::windmill {

Analysis analyse(std::string_view text, std::string_view dialect);

}  // namespace windrose::windmill
