#include "windmill/number.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <limits>

#include "windmill/text.hpp"

namespace windrose::windmill {
namespace {

constexpr double kNan = std::numeric_limits<double>::quiet_NaN();
constexpr double kInfinity = std::numeric_limits<double>::infinity();

int digitValue(char character) {
  if (isDigit(character)) return character - '0';
  return (character | 0x20) >= 'a' && (character | 0x20) <= 'f' ? (character | 0x20) - 'a' + 10 : 16;
}

/// Reads digits of `bits` bits each.
Numeral readDigits(std::string_view text, int bits) {
  std::uint64_t mantissa = 0;
  int exponent = 0;
  std::size_t length = 0;
  for (; length < text.size() && digitValue(text[length]) >> bits == 0; ++length) {
    const auto digit = static_cast<std::uint64_t>(digitValue(text[length]));
    if (mantissa >> 59 == 0) {
      mantissa = mantissa << bits | digit;
    } else {
      // A digit beyond a double's precision only breaks a tie in rounding, for which the lowest bit stands.
      mantissa |= digit != 0 ? 1 : 0;
      exponent = std::min(exponent + bits, 2000);
    }
  }
  return {std::ldexp(static_cast<double>(mantissa), exponent), length};
}

Numeral readPrefixed(std::string_view text) {
  if (text.size() < 3 || text[0] != '0') return {};
  const int letter = text[1] | 0x20;
  if (letter != 'x' && letter != 'o' && letter != 'b') return {};
  const Numeral digits = readDigits(text.substr(2), letter == 'x' ? 4 : letter == 'o' ? 3 : 1);
  return {digits.value, digits.length == 0 ? 0 : digits.length + 2};
}

Numeral readDecimal(std::string_view text) {
  const auto at = [&](std::size_t offset) { return offset < text.size() ? text[offset] : '\0'; };
  const auto pastDigits = [&](std::size_t offset) {
    while (isDigit(at(offset))) ++offset;
    return offset;
  };
  if (!isDigit(at(at(0) == '.' ? 1 : 0))) return {};
  std::size_t end = pastDigits(0);
  if (at(end) == '.') end = pastDigits(end + 1);
  if (at(end) == 'e' || at(end) == 'E') {
    const std::size_t exponent = end + (at(end + 1) == '+' || at(end + 1) == '-' ? 2 : 1);
    if (isDigit(at(exponent))) end = pastDigits(exponent);
  }
  return {std::strtod(std::string(text.substr(0, end)).c_str(), nullptr), end};
}

using Buffer = std::array<char, 32>;

/// The value `digits` × 10^`exponent`.
struct Decimal {
  std::uint64_t digits = 0;
  int exponent = 0;

  [[nodiscard]] double toDouble() const {
    Buffer text{};
    std::snprintf(text.data(), text.size(), "%llue%d", static_cast<unsigned long long>(digits), exponent);
    return std::strtod(text.data(), nullptr);
  }
};

Decimal rounded(double number, int precision) {
  Buffer text{};
  std::snprintf(text.data(), text.size(), "%.*e", precision - 1, number);
  Decimal decimal;
  const char* next = text.data();
  for (; *next != 'e'; ++next) {
    if (isDigit(*next)) decimal.digits = decimal.digits * 10 + digitValue(*next);
  }
  decimal.exponent = std::atoi(next + 1) - precision + 1;
  return decimal;
}

/// For a positive number; the digits may end in zeros. Older libc++ has no std::to_chars for doubles, so this tries
/// each precision in turn. Fifteen digits always survive a normal double, so any shorter form is found among them.
Decimal shortest(double number) {
  if (number < 0x1p53 && number == std::trunc(number)) return {static_cast<std::uint64_t>(number)};
  for (int precision = std::isnormal(number) ? 15 : 1; precision < 17; ++precision) {
    const Decimal nearest = rounded(number, precision);
    if (nearest.toDouble() == number) return nearest;
    // Doubles lie further apart above a power of two than below it, so there the next decimal up may still do.
    const Decimal above{nearest.digits + 1, nearest.exponent};
    if (int unused = 0; std::frexp(number, &unused) == 0.5 && above.toDouble() == number) return above;
  }
  return rounded(number, 17);
}

}  // namespace

Numeral readLiteral(std::string_view text) {
  if (const Numeral prefixed = readPrefixed(text); prefixed.length > 0) return prefixed;
  const Numeral decimal = readDecimal(text);
  const Numeral octal = readDigits(text, 3);
  return text.starts_with('0') && octal.length == decimal.length ? octal : decimal;
}

double toNumber(std::string_view text) {
  text = trimEnd(text.substr(skipSpaces(text, 0)));
  if (const Numeral prefixed = readPrefixed(text); prefixed.length == text.size()) return prefixed.value;
  const double sign = text[0] == '-' ? -1 : 1;
  if (text[0] == '-' || text[0] == '+') text.remove_prefix(1);
  if (text == "Infinity") return sign * kInfinity;
  const Numeral decimal = readDecimal(text);
  return !text.empty() && decimal.length == text.size() ? sign * decimal.value : kNan;
}

std::int32_t toInt32(double number) {
  if (!std::isfinite(number)) return 0;
  if (std::abs(number) >= 0x1p63) number = std::fmod(number, 0x1p32);
  return static_cast<std::int32_t>(static_cast<std::int64_t>(number));
}

void appendNumber(std::string& text, double number) {
  if (number < 0) text += '-';
  if (!std::isfinite(number) || number == 0) {
    text += number == 0 ? "0" : std::isnan(number) ? "NaN" : "Infinity";
    return;
  }
  const Decimal decimal = shortest(std::abs(number));
  Buffer buffer{};
  const char* end = std::to_chars(buffer.data(), buffer.data() + buffer.size(), decimal.digits).ptr;
  std::string_view digits(buffer.data(), static_cast<std::size_t>(end - buffer.data()));
  const int point = static_cast<int>(digits.size()) + decimal.exponent;
  digits = digits.substr(0, digits.find_last_not_of('0') + 1);
  const auto count = static_cast<int>(digits.size());

  if (point > 21 || point <= -6) {
    text.append(digits.substr(0, 1)).append(count > 1 ? "." : "").append(digits.substr(1));
    text.append(point > 0 ? "e+" : "e").append(std::to_string(point - 1));
  } else if (point >= count) {
    text.append(digits).append(point - count, '0');
  } else if (point > 0) {
    text.append(digits.substr(0, point)).append(".").append(digits.substr(point));
  } else {
    text.append("0.").append(-point, '0').append(digits);
  }
}

void appendPrinted(std::string& text, double number) {
  if (number == 0 && std::signbit(number)) text += '-';
  appendNumber(text, number);
}

}  // namespace windrose::windmill
