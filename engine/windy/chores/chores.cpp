#include "windy/chores/chores.hpp"

#include <algorithm>

#include "core/utf8.hpp"
#include "windy/chores/expression.hpp"

namespace windrose::windy {
namespace {

/// In bytes. It keeps a chore quick, and its cells' coordinates within an int.
constexpr std::size_t kMaxValueLength = 20'000;

/// Lays glyphs where an IP will land.
class Pen {
 public:
  Pen(Heading heading, int speed) : heading_(heading), speed_(speed) {}

  void write(std::string_view code) {
    for (const char32_t glyph : decodeUtf8(code)) put(glyph);
  }
  void put(char32_t glyph) {
    result_.cells.push_back({result_.next, glyph});
    result_.next = {result_.next.x + heading_.dx * speed_, result_.next.y + heading_.dy * speed_};
  }
  void turn(Heading heading) {
    heading_ = heading;
    write(heading.arrow());
  }
  void changeSpeed(int speed) {
    while (speed_ != speed) {
      const bool faster = speed_ < speed;
      speed_ += faster ? 1 : -1;
      put(faster ? U'≫' : U'≪');
    }
  }
  Composition finish() { return std::move(result_); }

 private:
  Heading heading_;
  int speed_;
  Composition result_;
};

/// A character that would end the string, break the row or not show is pushed as a number.
void pushReversed(Pen& pen, std::u32string text) {
  std::reverse(text.begin(), text.end());
  bool stringMode = false;
  for (const char32_t character : text) {
    const bool quotable = character != '"' && isPrintable(character);
    if (quotable != stringMode) pen.put('"');
    stringMode = quotable;
    if (quotable) {
      pen.put(character);
    } else {
      pen.write(expressionFor(character));
    }
  }
  if (stringMode) pen.put('"');
}

/// Prints down to a 0 and drops it, by shuttling between an arrow and a branch. Trampolines keep the two directions
/// apart, so it needs speed 1.
void printLoop(Pen& pen, Heading along) {
  pen.turn(along);
  const bool zeroGoesOn = along == kEast || along == kSouth;
  pen.write(zeroGoesOn ? ":#," : ":#·!#,");
  pen.write(along.dx != 0 ? "_$" : "|$");
}

std::string tooLong(std::string_view what) {
  return "The " + std::string(what) + " is too long: the limit is " + std::to_string(kMaxValueLength) + " bytes.";
}

}  // namespace

Composed composeText(std::string_view text, Heading heading, int speed) {
  if (text.empty()) return "The text is empty.";
  if (text.size() > kMaxValueLength) return tooLong("text");
  if (text.find('\0') != std::string_view::npos)
    return "The text holds U+0000, which would end the loop that prints it.";
  Pen pen(heading, speed);
  pen.put('0');
  pushReversed(pen, decodeUtf8(text));
  pen.changeSpeed(1);
  const Heading along = heading.dx != 0 ? Heading{heading.dx, 0} : heading;  // No branch sends an IP diagonally.
  printLoop(pen, along);
  if (along != heading) pen.turn(heading);
  pen.changeSpeed(speed);
  return pen.finish();
}

Composed composeNumber(std::string_view decimal, Heading heading, int speed) {
  if (decimal.size() > kMaxValueLength) return tooLong("number");
  decimal.remove_prefix(std::min(decimal.find_first_not_of(' '), decimal.size()));
  decimal = decimal.substr(0, decimal.find_last_not_of(' ') + 1);
  const bool negative = decimal.starts_with('-');
  if (negative || decimal.starts_with('+')) decimal.remove_prefix(1);
  if (decimal.empty() || decimal.find_first_not_of("0123456789") != std::string_view::npos) {
    return "Expected a whole number in decimal digits, such as 1000 or -42.";
  }
  const Integer magnitude = Integer::parse(decimal);
  Pen pen(heading, speed);
  pen.write(expressionFor(negative ? 0 - magnitude : magnitude));
  return pen.finish();
}

}  // namespace windrose::windy
