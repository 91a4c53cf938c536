// integer.test.js holds the arithmetic itself against JavaScript's.

#include "core/heap.hpp"
#include "testing/test_run.hpp"

namespace windrose {
namespace {

TEST_CASE("integer: a value is a word exactly when it fits in 63 bits") {
  const Integer top = Integer::kSmallMax;
  const Integer bottom = Integer::kSmallMin;
  CHECK(top.isSmall());
  CHECK(bottom.isSmall());
  CHECK_FALSE((top + 1).isSmall());
  CHECK_FALSE((bottom - 1).isSmall());
  CHECK((top + 1 - 1).isSmall());
  CHECK((0 - (top + 1)).isSmall());
  CHECK(floorDivide(bottom, -1) == top + 1);
  CHECK(floorDivide(top * top, top).isSmall());
  CHECK((top * top * 0).isZero());
  CHECK(Integer(INT64_MIN).toString() == "-9223372036854775808");
}

TEST_CASE("integer: equal values hash alike, however they were made") {
  const Integer parsed = Integer::parse("-000100000000000000000000");
  const Integer product = Integer(-10'000'000'000) * 10'000'000'000;
  CHECK(parsed == product);
  CHECK(parsed.hash() == product.hash());
  CHECK(Integer::parse("-" + std::string(500, '0')).isZero());
}

TEST_CASE("integer: bits counts the magnitude") {
  CHECK(Integer(0).bits() == 0);
  CHECK(Integer(-4).bits() == 3);
  CHECK(Integer::parse("18446744073709551615").bits() == 64);
  CHECK(Integer::parse("-18446744073709551616").bits() == 65);
}

TEST_CASE("integer: copies share a big value, and the last one frees it") {
  const std::size_t before = heapBytes;
  {
    const Integer value = Integer::parse(std::string(5000, '7'));
    const std::size_t held = heapBytes - before;
    CHECK(value.sharedBytes() == held);
    const std::vector<Integer> copies(3, value);
    CHECK(heapBytes - before == held);
    CHECK(copies[0].sharedBytes() == held / 4);
  }
  CHECK(heapBytes == before);
}

TEST_CASE("integer: a long value is abbreviated to its ends and its length") {
  CHECK(Integer::parse(std::string(60, '9')).abbreviated() == std::string(60, '9'));
  for (const std::size_t length : {62, 63, 100, 166, 167, 168, 200, 1000, 30'001}) {
    std::string mixed;
    for (std::size_t digit = 1; mixed.size() < length; ++digit) mixed += std::to_string(digit * length);
    mixed.resize(length);
    const std::string zeros(length - 2, '0');
    for (const std::string& digits : {mixed, std::string(length, '9'), "1" + zeros + "0", "4" + zeros + "1"}) {
      const std::string expected =
          digits.substr(0, 12) + "…" + digits.substr(length - 12) + " (" + std::to_string(length) + " digits)";
      CHECK(Integer::parse(digits).abbreviated() == expected);
      CHECK(Integer::parse("-" + digits).abbreviated() == "-" + expected);
    }
  }
}

}  // namespace
}  // namespace windrose
