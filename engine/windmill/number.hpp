#pragma once

// Numbers to and from text, as in JavaScript.

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace windrose::windmill {

struct Numeral {
  double value = 0;
  /// In bytes; 0 if there is no number.
  std::size_t length = 0;
};

/// The number that `text` starts with, as written in a program, where 010 is octal.
Numeral readLiteral(std::string_view text);
/// The number that a whole string stands for, or NaN.
double toNumber(std::string_view text);
/// Truncated, and wrapped to 32 bits.
std::int32_t toInt32(double number);
/// The fewest digits that read back as `number`. Both zeros are "0".
void appendNumber(std::string& text, double number);
/// As `appendNumber`, but keeps the sign of -0, as printing a number by itself does.
void appendPrinted(std::string& text, double number);

}  // namespace windrose::windmill
