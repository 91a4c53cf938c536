#include "windmill/text.hpp"

#include <algorithm>

#include "core/utf8.hpp"

namespace windrose::windmill {

std::size_t spaceLength(std::string_view text) {
  if (text.empty()) return 0;
  const Decoded first = decodeFirst(text);
  // JavaScript's spaces are Unicode's, but for these two.
  const bool isSpace = first.codePoint == 0xFEFF || (isWhiteSpace(first.codePoint) && first.codePoint != 0x85);
  return isSpace ? first.length : 0;
}

std::size_t skipSpaces(std::string_view text, std::size_t offset) {
  while (const std::size_t length = spaceLength(text.substr(offset))) offset += length;
  return offset;
}

std::string_view trimEnd(std::string_view text) {
  for (std::size_t length = 1; length <= std::min<std::size_t>(3, text.size()); ++length) {
    if (spaceLength(text.substr(text.size() - length)) != length) continue;
    text.remove_suffix(length);
    length = 0;
  }
  return text;
}

std::size_t nameLength(std::string_view text) {
  if (!text.empty() && isDigit(text[0])) return 0;
  const auto fits = [](char c) { return isDigit(c) || c == '_' || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z'); };
  return static_cast<std::size_t>(std::find_if_not(text.begin(), text.end(), fits) - text.begin());
}

std::string lowerCase(std::string_view name) {
  std::string lower(name);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter += 'a' - 'A';
  }
  return lower;
}

std::size_t countCodePoints(std::string_view text) {
  return static_cast<std::size_t>(std::count_if(text.begin(), text.end(), [](char c) { return (c & 0xC0) != 0x80; }));
}

int compareAsUtf16(std::string_view a, std::string_view b) {
  const auto [inA, inB] = std::mismatch(a.begin(), a.end(), b.begin(), b.end());
  // The order is that of the bytes, except that U+E000 to U+FFFF come after the characters that need surrogates.
  const auto rank = [](char character) {
    const int byte = static_cast<unsigned char>(character);
    return byte == 0xEE || byte == 0xEF ? byte + 0x100 : byte;
  };
  return (inA == a.end() ? -1 : rank(*inA)) - (inB == b.end() ? -1 : rank(*inB));
}

}  // namespace windrose::windmill
