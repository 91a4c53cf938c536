#pragma once

// The editor's one-click fixes that are safe to apply unseen.

#include <string>
#include <string_view>
#include <vector>

#include "core/language.hpp"

namespace windrose::cli {

struct Fixed {
  /// In the encoding, and with the BOM and the line ends, of the original.
  std::string bytes;
  /// The problems that are gone, each at the place that it had when it was fixed.
  std::vector<Problem> problems;
};

/// `bytes` are those of a file that the language can decode.
Fixed applySafeFixes(const Language& language, std::string_view dialect, std::string_view bytes);

}  // namespace windrose::cli
