// Each step here is one of fieldsOf in web/src/links/link.ts, and tests/link.test.js holds the two to the same results.

#include "cli/links/fragment.hpp"

#include <algorithm>
#include <charconv>
#include <optional>

#include "core/utf8.hpp"

namespace windrose::cli {
namespace {

constexpr std::size_t kNone = std::string_view::npos;

std::optional<char> hexByte(std::string_view text) {
  unsigned char byte = 0;
  if (text.size() < 2 || std::from_chars(text.data(), text.data() + 2, byte, 16).ptr != text.data() + 2)
    return std::nullopt;
  return static_cast<char>(byte);
}

/// The percent sign of an escape may itself have been escaped, any number of times.
std::string withoutEscapes(std::string_view text) {
  std::string bytes;
  while (!text.empty()) {
    bytes += text.front();
    text.remove_prefix(1);
    for (std::optional<char> byte; bytes.back() == '%' && (byte = hexByte(text)); text.remove_prefix(2))
      bytes.back() = *byte;
  }
  return bytes;
}

/// Drops blanks, invisible break marks, the quoting of wrapped lines, and Markdown's escapes.
std::u32string withoutLayout(std::u32string_view text) {
  std::u32string kept;
  bool startsLine = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char32_t character = text[at];
    const bool isBlank = isWhiteSpace(character);
    startsLine = character == '\r' || character == '\n' || (startsLine && (isBlank || character == '>'));
    const bool escapes = character == '\\' && text.substr(at + 1, 1).find_first_of(U"_~-") != kNone;
    const bool isInvisible = character >= 0xA0 && !isPrintable(character);
    if (!startsLine && !isBlank && !escapes && !isInvisible) kept += character;
  }
  return kept;
}

std::u32string_view withoutPunctuation(std::u32string_view text) {
  constexpr std::size_t kMost = 16;
  const auto endsWord = [](char32_t c) {
    return c == '_' || c == '-' || (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
  };
  std::size_t end = text.find_last_not_of(U".,;)>]*!?'\"»’”›。、，") + 1;
  if (end == 0 || !endsWord(text[end - 1]) || text.size() - end > kMost)
    end = std::max(text.find_last_not_of(U".,;)>]") + 1, text.size() - std::min(text.size(), kMost));
  return text.substr(0, end);
}

std::u32string withoutTags(std::u32string_view text) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of('#')));
  std::u32string kept;
  for (std::size_t tag = 0; (tag = text.find(U"?utm_")) != kNone;) {
    kept += text.substr(0, tag);
    text.remove_prefix(std::min(text.size(), text.find('&', tag)));
  }
  return kept.append(text);
}

}  // namespace

Fields fieldsOf(std::string_view fragment) {
  const std::string text =
      encodeUtf8(withoutPunctuation(withoutTags(withoutLayout(decodeUtf8(withoutEscapes(fragment))))));
  Fields fields;
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view pair = rest.substr(0, rest.find('&'));
    if (const std::size_t equals = pair.find('='); equals != kNone)
      fields[std::string(pair.substr(0, equals))] = pair.substr(equals + 1);
    rest.remove_prefix(pair.size());
    rest.remove_prefix(rest.starts_with("&amp;") ? 5 : std::min<std::size_t>(1, rest.size()));
  }
  return fields;
}

}  // namespace windrose::cli
