#include "windy/reader.hpp"

#include "core/utf8.hpp"

namespace windrose::windy {

std::optional<std::int32_t> readCharacter(const Input& input, std::uint64_t& position) {
  const std::string_view bytes = input.from(position);
  const std::size_t length = bytes.empty() ? 1 : announcedLength(bytes[0]);
  if (bytes.size() < length) {
    if (!input.isClosed()) return std::nullopt;
    position += bytes.size();
    return bytes.empty() ? -1 : static_cast<std::int32_t>(kReplacement);
  }
  position += length;
  const Decoded first = decodeFirst(bytes);
  return first.valid || length == 1 ? static_cast<std::int32_t>(first.codePoint) : -1;
}

std::optional<Integer> NumberReader::read(const Input& input, std::uint64_t& position, std::uint64_t maxBits) {
  while (true) {
    const std::optional<std::int32_t> next = readCharacter(input, position);
    if (!next) return std::nullopt;
    if (*next < 0) break;
    if (!isWhiteSpace(*next)) {
      accept(*next, maxBits);
    } else if (token_ != Token::None) {
      break;
    }
  }
  Integer value = token_ == Token::Number ? Integer::parse((negative_ ? "-0" : "0") + digits_) : -1;
  *this = {};
  return value;
}

void NumberReader::accept(char32_t character, std::uint64_t maxBits) {
  if (token_ == Token::None && (character == '+' || character == '-')) {
    token_ = Token::Sign;
    negative_ = character == '-';
  } else if (token_ != Token::Other && character >= '0' && character <= '9') {
    token_ = Token::Number;
    // Each digit is worth more than three bits, so those after this many cannot change the verdict.
    const bool matters = digits_.empty() ? character != '0' : digits_.size() <= maxBits / 3 + 20;
    if (matters) digits_ += static_cast<char>(character);
  } else if (token_ != Token::Number || character != '_') {
    token_ = Token::Other;
  }
}

}  // namespace windrose::windy
