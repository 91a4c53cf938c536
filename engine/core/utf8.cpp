#include "core/utf8.hpp"

#include <algorithm>
#include <array>
#include <iterator>

namespace windrose {

Decoded decodeFirst(std::string_view bytes) {
  constexpr Decoded kInvalid{kReplacement, 1, false};
  constexpr std::array<char32_t, 5> kMinOfLength{0, 0, 0x80, 0x800, 0x10000};
  const auto lead = static_cast<unsigned char>(bytes[0]);
  if (lead < 0x80) return {lead, 1, true};
  const std::size_t length = announcedLength(bytes[0]);
  if (length == 1 || lead > 0xF7 || bytes.size() < length) return kInvalid;
  char32_t codePoint = lead & (0x7FU >> length);
  for (const char byte : bytes.substr(1, length - 1)) {
    if ((byte & 0xC0) != 0x80) return kInvalid;
    codePoint = codePoint << 6 | (byte & 0x3F);
  }
  return codePoint >= kMinOfLength[length] && isScalar(codePoint) ? Decoded{codePoint, length, true} : kInvalid;
}

std::u32string decodeUtf8(std::string_view bytes) {
  std::u32string text;
  while (!bytes.empty()) {
    const Decoded first = decodeFirst(bytes);
    text += first.codePoint;
    bytes.remove_prefix(first.length);
  }
  return text;
}

void appendUtf8(std::string& text, char32_t scalar) {
  std::array<char, 4> bytes{};
  for (const char *byte = bytes.data(), *end = writeUtf8(bytes.data(), scalar); byte != end; ++byte) text += *byte;
}

std::string encodeUtf8(std::u32string_view scalars) {
  std::string text;
  for (const char32_t scalar : scalars) appendUtf8(text, scalar);
  return text;
}

bool isWhiteSpace(char32_t codePoint) {
  constexpr std::u32string_view kSingles = U" \u0085\u00A0\u1680\u2028\u2029\u202F\u205F\u3000";
  return (codePoint >= 0x09 && codePoint <= 0x0D) || (codePoint >= 0x2000 && codePoint <= 0x200A) ||
         kSingles.find(codePoint) != std::u32string_view::npos;
}

bool isPrintable(char32_t codePoint) {
  static constexpr char32_t kFlips[] = {
#include "core/printable.inc"
  };
  return (std::upper_bound(std::begin(kFlips), std::end(kFlips), codePoint) - std::begin(kFlips)) % 2 == 1;
}

std::string codePointName(std::uint32_t codePoint) {
  std::string digits;
  for (; codePoint != 0 || digits.size() < 4; codePoint >>= 4)
    digits.insert(digits.begin(), "0123456789ABCDEF"[codePoint & 15]);
  return "U+" + digits;
}

}  // namespace windrose
