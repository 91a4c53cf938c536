#include "windy/reader.hpp"

#include <algorithm>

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
    if (token_ == Token::Number && !digits_.empty()) position += acceptDigits(input.from(position), maxBits);
    const std::optional<std::int32_t> next = readCharacter(input, position);
    if (!next) return std::nullopt;
    if (*next < 0) break;
    if (!isWhiteSpace(*next)) {
      accept(*next);
    } else if (token_ != Token::None) {
      break;
    }
  }
  if (negative_ && !digits_.empty()) digits_.insert(0, 1, '-');
  Integer value = token_ != Token::Number ? -1 : digits_.empty() ? 0 : Integer::parse(digits_);
  *this = {};
  return value;
}

/// Takes the digits that `bytes` starts with, and gives their number.
std::size_t NumberReader::acceptDigits(std::string_view bytes, std::uint64_t maxBits) {
  std::size_t count = 0;
  while (count < bytes.size() && bytes[count] >= '0' && bytes[count] <= '9') ++count;
  // Each digit is worth more than three bits, so those after this many cannot change the verdict.
  const std::uint64_t room = maxBits / 3 + 21 - digits_.size();
  digits_.append(bytes.data(), static_cast<std::size_t>(std::min<std::uint64_t>(count, room)));
  return count;
}

void NumberReader::accept(char32_t character) {
  if (token_ == Token::None && (character == '+' || character == '-')) {
    token_ = Token::Sign;
    negative_ = character == '-';
  } else if (token_ != Token::Other && character >= '0' && character <= '9') {
    token_ = Token::Number;
    // The digits that follow this one go to `acceptDigits`.
    if (character != '0') digits_ += static_cast<char>(character);
  } else if (token_ != Token::Number || character != '_') {
    token_ = Token::Other;
  }
}

}  // namespace windrose::windy
