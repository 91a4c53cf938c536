#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>

#include "core/language.hpp"

namespace windrose::cli {

struct Options {
  std::string file;
  const Language* language = nullptr;
  Settings settings;
  bool stats = false;
};

/// The options of a run, or the exit code if the command line has been answered already: help, version, bad usage.
std::variant<Options, int> parseCommandLine(int argc, char** argv);

}  // namespace windrose::cli
