#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace windrose {

inline constexpr char32_t kReplacement = 0xFFFD;

constexpr bool isScalar(std::int64_t value) {
  return value >= 0 && value <= 0x10FFFF && (value < 0xD800 || value > 0xDFFF);
}

/// How many bytes a sequence that starts with `lead` claims to have; 1 for a byte that starts none.
constexpr std::size_t announcedLength(char lead) {
  const auto byte = static_cast<unsigned char>(lead);
  return byte < 0xC0 ? 1 : byte < 0xE0 ? 2 : byte < 0xF0 ? 3 : 4;
}

struct Decoded {
  char32_t codePoint;
  std::size_t length;
  bool valid;
};

/// The first character of `bytes`, which is not empty. A byte that starts no valid sequence is U+FFFD, of length 1.
Decoded decodeFirst(std::string_view bytes);
/// All of `bytes`, with U+FFFD for each invalid byte.
std::u32string decodeUtf8(std::string_view bytes);

/// Writes up to four bytes, and returns where they end.
inline char* writeUtf8(char* to, char32_t scalar) {
  if (scalar < 0x80) {
    *to = static_cast<char>(scalar);
    return to + 1;
  }
  const int following = scalar < 0x800 ? 1 : scalar < 0x10000 ? 2 : 3;
  *to++ = static_cast<char>(0xFF80U >> following | scalar >> (6 * following));
  for (int i = following - 1; i >= 0; --i) *to++ = static_cast<char>(0x80 | (scalar >> (6 * i) & 0x3F));
  return to;
}
void appendUtf8(std::string& text, char32_t scalar);
std::string encodeUtf8(std::u32string_view scalars);

/// Unicode's White_Space property.
bool isWhiteSpace(char32_t codePoint);
/// Whether a character shows by itself: not a control, format, private or unassigned one, a combining mark, or a space
/// other than U+0020.
bool isPrintable(char32_t codePoint);
/// As in "U+00E9".
std::string codePointName(std::uint32_t codePoint);

}  // namespace windrose
