#pragma once

#include <string_view>

#include "cli/debugger/debugger.hpp"

namespace windrose::cli {

/// Takes a command from each line of stdin, and prints the state as plain text after each. Returns the exit code.
int debugByLines(Debugger& debugger, std::string_view source);

}  // namespace windrose::cli
