#include "core/source.hpp"

#include "testing/test_run.hpp"

namespace windrose {
namespace {

using namespace std::string_view_literals;

TEST_CASE("source: CRLF and a lone CR become LF") { CHECK(normalise("a\r\nb\rc\n\r\r\nd").text == "a\nb\nc\n\n\nd"); }

TEST_CASE("source: only a leading BOM is dropped") { CHECK(normalise("\uFEFF\uFEFF@").text == "\uFEFF@"); }

TEST_CASE("source: UTF-16 with a BOM is read in either byte order") {
  CHECK(normalise("\xFF\xFE\x92\x21\r\0\n\0\x3C\xD8\x2C\xDF"sv).text == "→\n🌬");
  CHECK(normalise("\xFE\xFF\x21\x92\0\r\0\n\xD8\x3C\xDF\x2C"sv).text == "→\n🌬");
}

TEST_CASE("source: broken UTF-16 is reported with its place") {
  CHECK(normalise("\xFF\xFE@\0\n\0@\0\x3C\xD8@\0"sv).brokenAt == TextPosition{2, 2});
  CHECK(normalise("\xFF\xFE\x2C\xDF"sv).brokenAt == TextPosition{1, 1});
  CHECK(normalise("\xFF\xFE@\0@"sv).brokenAt == TextPosition{1, 2});
}

TEST_CASE("source: invalid UTF-8 is left for the language to judge") {
  CHECK(normalise("→\xFF").text == "→\xFF");
  CHECK(firstInvalidByte("→\xFF") == 3);
  CHECK_FALSE(firstInvalidByte("→\uFFFD"));
}

TEST_CASE("source: a line feed at the end starts one more line") {
  const auto listed = [](std::string_view text) {
    std::string list;
    for (const std::string_view line : LinesOf(text)) list.append("[").append(line).append("]");
    return list;
  };
  CHECK(listed("") == "[]");
  CHECK(listed("a\n\nb\n") == "[a][][b][]");
}

TEST_CASE("source: a column counts code points from 1") {
  CHECK(positionOf("a\n→🌬b", 9).toString() == "line 2, column 3");
}

}  // namespace
}  // namespace windrose
