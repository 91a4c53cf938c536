#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>

#include "core/language.hpp"

namespace windrose::cli {

enum class Command : std::uint8_t { Run, Debug, Version, Help, Plugin };

struct Options {
  Command command = Command::Run;
  std::string file;
  const Language* language = nullptr;
  Settings settings;
  /// Where the program's input is, if not on stdin.
  std::optional<std::string> inputFile;
  bool stats = false;
  /// It implies `stats`.
  bool metrics = false;
};

struct BadUsage {
  std::string problem;
};

std::variant<Options, BadUsage> parseCommandLine(int argc, char** argv);

/// Reads decimal digits that fit 64 bits, after an optional plus sign.
std::optional<std::uint64_t> parseCount(std::string_view text);

std::string helpText();

}  // namespace windrose::cli
