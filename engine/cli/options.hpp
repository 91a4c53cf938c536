#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "cli/links/link.hpp"
#include "core/language.hpp"

namespace windrose::cli {

enum class Command : std::uint8_t { Run, Debug, Test, Check, Link, Version, Help };

struct Options {
  Command command = Command::Run;
  std::string file;
  /// For `test` and `check` it is null without --lang, since each file then has its own.
  const Language* language = nullptr;
  Settings settings;
  /// Where the program's input is, if not on stdin.
  std::optional<std::string> inputFile;
  bool stats = false;
  /// It implies `stats`.
  bool metrics = false;

  /// The program and its input, if they come from a link or from --case, and so not from `file`.
  std::optional<Link> link;
  /// The files and folders of `test` and `check`.
  std::vector<std::string> paths;
  /// These two are as they were given. Those in `settings` have been checked against the language, or drawn.
  std::string dialect;
  std::optional<std::uint64_t> seed;
  /// In seconds.
  std::optional<std::uint64_t> timeout;
  bool json = false;
  bool fix = false;
  /// The address of `windy serve`, unless --base gives another.
  std::string base = "http://127.0.0.1:4173/";
};

struct BadUsage {
  std::string problem;
  /// If not, a file or a link is at fault, and the help would be no help.
  bool isInWords = true;
};

/// Whether a first argument is tried as a plugin. Commands that came after the first release are, so that a plugin
/// which already had such a name goes on working.
bool namesPlugin(const std::string& word);
bool namesCommand(const std::string& word);

std::variant<Options, BadUsage> parseCommandLine(int argc, char** argv);

/// Reads decimal digits that fit 64 bits, after an optional plus sign.
std::optional<std::uint64_t> parseCount(std::string_view text);

std::string helpText();

}  // namespace windrose::cli
