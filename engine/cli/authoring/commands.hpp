#pragma once

// The commands for an author's own files. Each returns its exit code.

#include "cli/options.hpp"

namespace windrose::cli {

int runTests(const Options& options);
int runCheck(const Options& options);
int printLink(const Options& options);

}  // namespace windrose::cli
