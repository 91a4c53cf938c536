#pragma once

#include <string_view>

#include "core/analysis.hpp"

namespace windrose::wierd {

Analysis analyse(std::string_view text, std::string_view dialect);

}  // namespace windrose::wierd
