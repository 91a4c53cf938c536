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

std::string EventFormatter::describeMaker(const Visit& visit) const {
  const StackEffect& effect = visit.turn.effect;
  const std::string who = name(visit.pointer);
  const std::string where = place(visit.at);
  if (effect.kind == StackEffect::Kind::Reorder || effect.kind == StackEffect::Kind::Store) {
    return who + " popped 0 from an empty stack at " + where + ".";
  }
  std::string text = who + " made " + withGlyph(valueAt(visit.after, 0)) + " at " + where;
  if (effect.kind == StackEffect::Kind::Load) {
    return text + ", by getting the cell " + place(effect.cell) + ", which nothing had written.";
  }
  for (std::size_t slot = effect.takes; slot-- > 0;) {
    text += slot + 1 == effect.takes ? ", from " : " and ";
    text += slot < visit.before.size ? valueAt(visit.before, slot).abbreviated() : "an empty stack's 0";
  }
  return text + ".";
}

}  // namespace windrose::debug
