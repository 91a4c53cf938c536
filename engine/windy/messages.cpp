#include "windy/messages.hpp"

#include <array>
#include <charconv>

#include "core/utf8.hpp"

namespace windrose::windy {
namespace {

std::string escaped(std::uint32_t value) {
  switch (value) {
    case '\0': return "\\0";
    case '\t': return "\\t";
    case '\n': return "\\n";
    case '\r': return "\\r";
    case '\'': return "\\'";
    default: break;
  }
  if (!isScalar(value)) return "?";
  if (isPrintable(value)) return encodeUtf8(std::u32string(1, value));
  std::array<char, 8> hex{};
  return "\\u{" + std::string(hex.data(), std::to_chars(hex.data(), hex.data() + hex.size(), value, 16).ptr) + "}";
}

}  // namespace

std::string quotedGlyph(std::uint32_t value) { return "'" + escaped(value) + "' (" + codePointName(value) + ")"; }

std::string unknownGlyphWarning(std::uint32_t value) {
  return "windy: warning: unknown glyph " + quotedGlyph(value) + " treated as NOP\n";
}

std::string shiftRemark(char32_t character) {
  return (character == '\t' ? "tab (" : "variation selector (") + codePointName(character) +
         ") is one cell, so the cells after it may not be where they seem";
}

std::string trapMessage(std::size_t ipIndex, const Point& at) {
  return "windy: trap: calm in still air (CALM at speed 1, IP #" + std::to_string(ipIndex) + " at " + at.toString() +
         ")\n";
}

}  // namespace windrose::windy
