#pragma once

#include "cli/options.hpp"

namespace windrose::cli {

/// From the file or the link. A failure sets errno.
std::optional<std::string> readSource(const Options& options);
/// Adds the input of the link, if it has one and --stdin does not replace it.
void giveLinkedInput(const Options& options, Input& input);

/// `windy run`. Returns the exit code.
int run(const Options& options);

/// The line of --stats, for a run that began at `start` on system::microseconds. `metrics` is JSON.
void printStats(const Options& options, std::uint64_t ticks, std::uint64_t start,
                const std::optional<std::string>& metrics);

}  // namespace windrose::cli
