#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace windrose::windmill {

enum class TokenKind : std::uint8_t {
  End,
  Number,
  String,
  Name,
  Symbol,  ///< An operator, or any other character.
  Broken,  ///< A string or a comment in error. It starts at the character to blame.
};

struct Token {
  TokenKind kind = TokenKind::End;
  /// In bytes, within the line.
  std::size_t offset = 0;
  std::string_view spelling;
  double number = 0;
  /// A string's value, or what is wrong with a broken token.
  std::string text;

  [[nodiscard]] std::size_t end() const { return offset + spelling.size(); }
};

/// The first token of `line` from `offset` on, past spaces and comments.
Token tokenAt(std::string_view line, std::size_t offset);

}  // namespace windrose::windmill
