#pragma once

#include <string_view>

#include "cli/debugger/debugger.hpp"

namespace windrose::cli {

/// Takes over the terminal until the user quits. Returns the exit code.
int debugFullScreen(Debugger& debugger, std::string_view source);

}  // namespace windrose::cli
