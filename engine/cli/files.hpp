#pragma once

// The command's reads and writes. Each reports failure through errno.

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "core/language.hpp"

namespace windrose::cli {

inline constexpr int kAsIfKilledBySigpipe = 141;

/// The start of a file, up to a little over `limit` bytes, so that an endless one cannot fill memory.
std::optional<std::string> readFile(const std::string& path, std::size_t limit);

/// What has arrived, after waiting for at least a byte; empty at the end of input.
std::optional<std::string> readSome(int descriptor);

bool writeAll(int descriptor, std::string_view bytes);

/// Writes in place, so that the file keeps its mode, its owner and its links in every build.
bool overwriteFile(const std::string& path, std::string_view bytes);

/// With U+FFFD for every control character and invalid byte, so that a user's text is only text to a terminal.
std::string oneLine(std::string_view text);

// These write an error to stderr, and return the exit code.
int reportError(ExitCode exit, const std::string& problem);
int reportErrno(ExitCode exit, const std::string& attempt);
int reportRefusal(const Refusal& refusal, const std::string& file);
/// After a failed write. A reader that has gone away is no error to speak of.
int reportStdoutError();

}  // namespace windrose::cli
