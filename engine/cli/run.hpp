#pragma once

#include "cli/options.hpp"

namespace windrose::cli {

/// `windy run`. Returns the exit code.
int run(const Options& options);

}  // namespace windrose::cli
