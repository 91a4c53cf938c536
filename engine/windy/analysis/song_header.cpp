#include "windy/analysis/song_header.hpp"

#include <algorithm>

#include "core/source.hpp"
#include "core/utf8.hpp"

namespace windrose::windy {
namespace {

constexpr std::string_view kSeparator = "---";

/// A key has at least two letters, since `v:` is a likely start for real code.
bool isField(std::string_view line) {
  const auto isLetter = [](char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; };
  const auto fitsKey = [&](char c) {
    return isLetter(c) || (c >= '0' && c <= '9') || c == '_' || c == '-' || c == ' ';
  };
  const std::string_view key = line.substr(0, line.find(':'));
  return key.size() >= 2 && key.size() < line.size() && isLetter(key[0]) && isLetter(key[1]) &&
         std::all_of(key.begin(), key.end(), fitsKey);
}

}  // namespace

std::optional<Problem> findSongHeader(std::string_view text) {
  int lines = 0;
  bool hasField = false;
  std::optional<Spot> end;
  for (const std::string_view whole : LinesOf(text)) {
    const std::string_view line = whole.substr(0, whole.find_last_not_of(" \t") + 1);
    if (end) {
      // Blank lines after the header go with it, or the first IP would start on one.
      end = {0, lines};
      if (!line.empty()) break;
    } else if (line == kSeparator && hasField) {
      end = {static_cast<int>(whole.size()), lines};
    } else if (isField(line)) {
      hasField = true;
    } else if (!(hasField ? line.empty() : lines == 0 && line == kSeparator)) {
      return std::nullopt;
    }
    ++lines;
  }
  if (!end) return std::nullopt;
  return Problem{{},
                 static_cast<int>(decodeUtf8(*LinesOf(text)).size()),
                 Severity::Warning,
                 "The lines down to --- are the header of a windy-aria song. Windy runs them as code.",
                 "Remove the header",
                 "",
                 end};
}

}  // namespace windrose::windy
