#include "core/utf8.hpp"

#include "testing/test_run.hpp"

namespace windrose {
namespace {

TEST_CASE("utf8: a scalar comes back from its bytes, at each end of each length") {
  const std::u32string scalars{0, 0x7F, 0x80, 0x7FF, 0x800, 0xD7FF, 0xE000, 0xFFFF, 0x10000, 0x10FFFF};
  CHECK(encodeUtf8(scalars).size() == 2 * 1 + 2 * 2 + 4 * 3 + 2 * 4);
  CHECK((decodeUtf8(encodeUtf8(scalars)) == scalars));
  CHECK(encodeUtf8(U"é→🌬") == "é→🌬");
}

TEST_CASE("utf8: each byte of a stray, cut, overlong, surrogate or too large sequence is U+FFFD") {
  for (const std::string bytes : {"\x80", "\xE2\x86", "\xC0\x80", "\xE0\x9F\xBF", "\xF0\x8F\xBF\xBF", "\xED\xA0\x80",
                                  "\xF4\x90\x80\x80", "\xF8\x90\x80\x80"}) {
    CHECK_FALSE(decodeFirst(bytes).valid);
    CHECK((decodeUtf8(bytes + "a") == std::u32string(bytes.size(), kReplacement) + U"a"));
  }
}

TEST_CASE("utf8: white space is Unicode's, not C's") {
  for (const char32_t space : std::u32string(U" \t\v\u0085\u00A0\u2028\u3000")) CHECK(isWhiteSpace(space));
  for (const char32_t other : std::u32string(U"a\x1C\u200B\uFEFF")) CHECK_FALSE(isWhiteSpace(other));
}

TEST_CASE("utf8: a printable character shows by itself") {
  for (const char32_t shown : std::u32string(U" ~é→한🌬")) CHECK(isPrintable(shown));
  for (const char32_t other : std::u32string(U"\n\x7F\u00A0\u0301\u200D\uFE0F\uE000\U0010FFFF"))
    CHECK_FALSE(isPrintable(other));
}

TEST_CASE("utf8: a code point's name has at least four digits") {
  CHECK(codePointName(0xE9) == "U+00E9");
  CHECK(codePointName(0x1F32C) == "U+1F32C");
}

}  // namespace
}  // namespace windrose
