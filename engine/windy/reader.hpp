#pragma once

// What `?` and `&` make of stdin. Each gives nothing while it needs input that has not arrived, and picks up where it
// left off, so input in pieces reads the same as input given at once.

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "core/input.hpp"
#include "core/integer.hpp"

namespace windrose::windy {

/// The next code point; -1 at the end of input or for a bad sequence.
std::optional<std::int32_t> readCharacter(const Input& input, std::uint64_t& position);

class NumberReader {
 public:
  /// The next token's value; -1 if it is no number. A number far over `maxBits` comes back cut short, but still over.
  std::optional<Integer> read(const Input& input, std::uint64_t& position, std::uint64_t maxBits);

 private:
  enum class Token : std::uint8_t { None, Sign, Number, Other };

  std::size_t acceptDigits(std::string_view bytes, std::uint64_t maxBits);
  void accept(char32_t character);

  Token token_ = Token::None;
  bool negative_ = false;
  std::string digits_;
};

}  // namespace windrose::windy
