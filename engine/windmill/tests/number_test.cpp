#include "windmill/number.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <cstring>

#include "testing/laws.hpp"

namespace windrose::windmill {
namespace {

std::string textOf(double number) {
  std::string text;
  appendNumber(text, number);
  return text;
}

std::string digitsOf(std::string text) {
  text = text.substr(0, text.find('e'));
  std::erase(text, '.');
  text.erase(0, text.find_first_not_of('0'));
  return text.substr(0, text.find_last_not_of('0') + 1);
}

void checkShortest(double number) {
  std::array<char, 64> text{};
  std::to_chars(text.data(), text.data() + text.size(), number, std::chars_format::scientific);
  CHECK(digitsOf(textOf(number)) == digitsOf(text.data()));
  CHECK(toNumber(textOf(number)) == number);
}

TEST_CASE("Windmill: numbers are laid out as JavaScript does") {
  CHECK(textOf(1e20) == "100000000000000000000");
  CHECK(textOf(1e21) == "1e+21");
  CHECK(textOf(-12.5) == "-12.5");
  CHECK(textOf(1e-6) == "0.000001");
  CHECK(textOf(1.5e-7) == "1.5e-7");
  CHECK(textOf(5e-324) == "5e-324");
  CHECK(textOf(-0.0) == "0");
}

TEST_CASE("Windmill: numbers have the digits that std::to_chars gives") {
  for (int exponent = -1074; exponent < 1024; ++exponent) checkShortest(std::ldexp(1, exponent));
  Random random(3);
  for (int round = 0; round < 5000; ++round) {
    const std::array<std::uint32_t, 2> halves{random.next(), random.next() % 0x7FF00000};
    double number = 0;
    std::memcpy(&number, halves.data(), sizeof number);
    checkShortest(number);
    checkShortest((random.next() + 1.0) / 1000);
  }
}

TEST_CASE("Windmill: long hex numbers round to the nearest double") {
  CHECK(toNumber("0x20000000000001") == 0x1p53);
  CHECK(toNumber("0x2000000000000100000001") == 0x1.0000000000001p85);
  CHECK(std::isinf(toNumber("0x1" + std::string(300, '0'))));
}

TEST_CASE("Windmill: integers wrap at any size") {
  CHECK(toInt32(-1.9) == -1);
  CHECK(toInt32(0x1p31) == INT32_MIN);
  CHECK(toInt32(-0x1p63 - 2048) == -2048);
}

}  // namespace
}  // namespace windrose::windmill
