#include "windy/messages.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "core/utf8.hpp"

namespace windrose::windy {
namespace {

std::string escaped(std::uint32_t value) {
  switch (value) {
    case '\0': return "\\0";
    case '\t': return "\\t";
    case '\n': return "\\n";
    case '\r': return "\\r";
    case '\'': return "\\'";
    default: break;
  }
  if (!isScalar(value)) return "?";
  if (isPrintable(value)) return encodeUtf8(std::u32string(1, value));
  std::array<char, 8> hex{};
  return "\\u{" + std::string(hex.data(), std::to_chars(hex.data(), hex.data() + hex.size(), value, 16).ptr) + "}";
}

std::string countOfValues(std::size_t count) { return std::to_string(count) + (count == 1 ? " value" : " values"); }

/// Describes the first few participants, and counts the rest.
std::string listed(const std::vector<Participant>& participants, const char* between, const char* beforeLast,
                   std::string (*describe)(const Participant&)) {
  constexpr std::size_t kMaxNamed = 6;
  std::string text;
  for (std::size_t i = 0; i < std::min(participants.size(), kMaxNamed); ++i) {
    text += i == 0 ? "" : i + 1 == participants.size() ? beforeLast : between;
    text += describe(participants[i]);
  }
  if (participants.size() > kMaxNamed) text += beforeLast + std::to_string(participants.size() - kMaxNamed) + " more";
  return text;
}

}  // namespace

std::string quotedGlyph(std::uint32_t value) { return "'" + escaped(value) + "' (" + codePointName(value) + ")"; }

std::string unknownGlyphWarning(std::uint32_t value) {
  return "windy: warning: unknown glyph " + quotedGlyph(value) + " treated as NOP\n";
}

std::string shiftRemark(char32_t character) {
  return (character == '\t' ? "tab (" : "variation selector (") + codePointName(character) +
         ") is one cell, so the cells after it may not be where they seem";
}

std::string trapMessage(std::size_t ipIndex, const Point& at) {
  return "windy: trap: calm in still air (CALM at speed 1, IP #" + std::to_string(ipIndex) + " at " + at.toString() +
         ")\n";
}

std::string explainCollision(const Event& merge) {
  Heading sum;
  std::size_t values = 0;
  for (const Participant& participant : merge.participants) {
    sum = sum + participant.heading;
    values += participant.stackDepth;
  }
  std::string text =
      listed(merge.participants, ", ", " and ", [](const Participant& ip) { return kPointerNaming.nameOf(ip.id); });
  text += " collided at " + merge.at.toString() + ". Their winds ";
  text +=
      listed(merge.participants, " + ", " + ", [](const Participant& ip) { return std::string(ip.heading.arrow()); });
  text += " add up to " + Point{sum.dx, sum.dy}.toString() + ", so ";
  if (merge.heading.isStill()) {
    text += merge.participants.size() == 2 ? "both died" : "all died";
    return text +
           (values == 0 ? ", with empty stacks." : ", and their stacks (" + countOfValues(values) + ") went too.");
  }
  text += kPointerNaming.nameOf(merge.pointer) + " goes on " + std::string(merge.heading.name()) + ". ";
  if (values == 0) return text + "Their stacks were empty.";
  const auto shareOf = [](const Participant& ip) {
    return countOfValues(ip.stackDepth) + " of " + kPointerNaming.nameOf(ip.id);
  };
  return text + "Its stack holds, from the bottom, " + listed(merge.participants, ", ", " and ", shareOf) + ".";
}

}  // namespace windrose::windy
