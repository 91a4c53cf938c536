#include "debug/narrator.hpp"

#include <algorithm>

namespace windrose::debug {
namespace {

constexpr std::size_t kMostNamed = 6;

std::string counted(std::uint64_t count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

std::string withGlyph(const Integer& value) {
  const std::string glyph = glyphOf(value);
  return glyph.empty() ? value.abbreviated() : value.abbreviated() + " '" + glyph + "'";
}

template <typename Describe>
std::string listed(const std::vector<Party>& parties, const char* between, const char* beforeLast, Describe describe) {
  std::string text;
  for (std::size_t i = 0; i < std::min(parties.size(), kMostNamed); ++i) {
    text += i == 0 ? "" : i + 1 == parties.size() ? beforeLast : between;
    text += describe(parties[i]);
  }
  if (parties.size() > kMostNamed) text += beforeLast + std::to_string(parties.size() - kMostNamed) + " more";
  return text;
}

}  // namespace

Narrator::Narrator(const Machine& start, bool byLine) : byLine_(byLine) {
  if (start.pointerCount() == 0) return;
  const PointerView first = start.pointer(0);
  const std::string number = std::to_string(first.id);
  numbered_ = first.name.ends_with(number);
  noun_ = first.name.substr(0, first.name.size() - (numbered_ ? number.size() : 0));
}

std::string Narrator::place(const Point& at) const { return byLine_ ? "line " + at.y.toString() : at.toString(); }

std::string Narrator::tell(const Event& event) const {
  const std::string who = name(event.pointer);
  const std::string where = place(event.at);
  switch (event.kind) {
    case EventKind::Run: return who + " is about to run " + where + ".";
    case EventKind::Write: return who + " wrote " + withGlyph(event.value) + " to " + where + ".";
    case EventKind::Output: return who + " printed " + counted(event.value.small(), "byte") + " at " + where + ".";
    case EventKind::Split:
      return who + " split at " + where + ": " + name(event.parties[0].id) + " heads " +
             std::string(event.parties[0].heading.name()) + ".";
    case EventKind::Merge: return tellMerge(event);
    case EventKind::Halt: break;
  }
  return who + " halted at " + where + ".";
}

std::string Narrator::tellMerge(const Event& event) const {
  Heading sum;
  std::size_t values = 0;
  for (const Party& party : event.parties) {
    sum = sum + party.heading;
    values += party.stackDepth;
  }
  std::string text = listed(event.parties, ", ", " and ", [&](const Party& party) { return name(party.id); });
  text += " collided at " + place(event.at) + ". Their winds ";
  text += listed(event.parties, " + ", " + ", [](const Party& party) { return party.heading.arrow(); });
  text += " add up to " + Point{sum.dx, sum.dy}.toString() + ", so ";
  if (event.heading.isStill()) {
    text += event.parties.size() == 2 ? "both died" : "all died";
    return text +
           (values == 0 ? ", with empty stacks." : ", and their stacks (" + counted(values, "value") + ") went too.");
  }
  text += name(event.pointer) + " goes on " + std::string(event.heading.name()) + ". ";
  if (values == 0) return text + "Their stacks were empty.";
  return text + "Its stack holds, from the bottom, " +
         listed(event.parties, ", ", " and ",
                [&](const Party& party) { return counted(party.stackDepth, "value") + " of " + name(party.id); }) +
         ".";
}

}  // namespace windrose::debug
