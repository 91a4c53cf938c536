#include "core/source.hpp"

#include <algorithm>

#include "core/utf8.hpp"

namespace windrose {
namespace {

/// Appends UTF-16 to `text` as UTF-8, and says whether all of it was valid.
bool appendUtf16(std::string& text, std::string_view bytes, bool bigEndian) {
  const auto takeUnit = [&] {
    const auto first = static_cast<unsigned char>(bytes[0]);
    const auto second = static_cast<unsigned char>(bytes[1]);
    bytes.remove_prefix(2);
    return static_cast<char32_t>(bigEndian ? first << 8 | second : second << 8 | first);
  };
  while (bytes.size() >= 2) {
    char32_t codePoint = takeUnit();
    if ((codePoint & 0xFC00) == 0xD800 && bytes.size() >= 2) {
      const char32_t low = takeUnit();
      if ((low & 0xFC00) != 0xDC00) return false;
      codePoint = 0x10000 + ((codePoint & 0x3FF) << 10 | (low & 0x3FF));
    }
    if (!isScalar(codePoint)) return false;
    appendUtf8(text, codePoint);
  }
  return bytes.empty();
}

std::string withLineFeeds(std::string_view bytes) {
  std::string text;
  text.reserve(bytes.size());
  char previous = 0;
  for (const char byte : bytes) {
    if (byte != '\n' || previous != '\r') text += byte == '\r' ? '\n' : byte;
    previous = byte;
  }
  return text;
}

}  // namespace

Normalised normalise(std::string_view bytes) {
  using std::string_view_literals::operator""sv;
  // UTF-32's marks. The first would pass for UTF-16's.
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) return {"", TextPosition{}};
  const bool bigEndian = bytes.starts_with("\xFE\xFF");
  if (bigEndian || bytes.starts_with("\xFF\xFE")) {
    std::string utf8;
    const bool valid = appendUtf16(utf8, bytes.substr(2), bigEndian);
    Normalised result{withLineFeeds(utf8)};
    if (!valid) result.brokenAt = positionOf(result.text, result.text.size());
    return result;
  }
  return {withLineFeeds(bytes.substr(bytes.starts_with("\xEF\xBB\xBF") ? 3 : 0))};
}

TextPosition positionOf(std::string_view text, std::size_t offset) {
  const std::string_view before = text.substr(0, offset);
  const auto lineFeeds = static_cast<std::size_t>(std::count(before.begin(), before.end(), '\n'));
  return {lineFeeds + 1, decodeUtf8(before.substr(before.rfind('\n') + 1)).size() + 1};
}

std::optional<std::size_t> firstInvalidByte(std::string_view text) {
  for (std::size_t offset = 0; offset < text.size();) {
    const Decoded next = decodeFirst(text.substr(offset));
    if (!next.valid) return offset;
    offset += next.length;
  }
  return std::nullopt;
}

}  // namespace windrose
