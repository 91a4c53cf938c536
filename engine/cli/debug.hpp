#pragma once

#include "cli/options.hpp"

namespace windrose::cli {

/// `windy debug`. Returns the exit code.
int runDebugger(const Options& options);

}  // namespace windrose::cli
