#include "debug/event_formatter.hpp"

namespace windrose::debug {
namespace {

std::string withGlyph(const Integer& value) {
  const std::string glyph = glyphOf(value);
  return glyph.empty() ? value.abbreviated() : value.abbreviated() + " '" + glyph + "'";
}

}  // namespace

EventFormatter::EventFormatter(const Language& language)
    : pointers_(language.pointers), explainMerge_(language.explainMerge), byLine_(language.layout == Layout::Lines) {}

std::string EventFormatter::place(const Point& at) const { return byLine_ ? "line " + at.y.toString() : at.toString(); }

std::string EventFormatter::describe(const Event& event) const {
  const std::string who = name(event.pointer);
  const std::string where = place(event.at);
  switch (event.kind) {
    case EventKind::Run: return who + " is about to run " + where + ".";
    case EventKind::Write: return who + " wrote " + withGlyph(event.value) + " to " + where + ".";
    case EventKind::Output:
      return who + " printed " + event.value.toString() + (event.value == 1 ? " byte at " : " bytes at ") + where + ".";
    case EventKind::Split:
      return who + " split at " + where + ": " + name(event.participants[0].id) + " heads " +
             std::string(event.participants[0].heading.name()) + ".";
    case EventKind::Merge: return explainMerge_(event);
    case EventKind::Halt: break;
  }
  return who + " halted at " + where + ".";
}

}  // namespace windrose::debug
