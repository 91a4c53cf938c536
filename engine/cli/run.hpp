#pragma once

#include "cli/options.hpp"

namespace windrose::cli {

/// `windy run`. Returns the exit code.
int run(const Options& options);

/// The line of --stats, for a run that began at `start` on system::microseconds. `metrics` is JSON.
void printStats(const Options& options, std::uint64_t ticks, std::uint64_t start,
                const std::optional<std::string>& metrics);

}  // namespace windrose::cli
