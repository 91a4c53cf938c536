#include "debug/breakpoint_matcher.hpp"

#include <algorithm>

namespace windrose::debug {
namespace {

using Subject = Clause::Subject;

constexpr std::size_t kMaxRemembered = 2048;

/// Nothing for a value that is no whole number.
std::optional<Integer> topOf(const Machine& machine, std::size_t index) {
  const MemoryView memory = machine.memory(index, {machine.memory(index, {}).focus.value_or(0), 1});
  if (memory.slots.empty()) return 0;
  if (const auto* integer = std::get_if<Integer>(&memory.slots[0].value)) return *integer;
  return memory.slots[0].number;
}

Integer integerOf(std::uint64_t count) { return static_cast<std::int64_t>(count); }

/// Whether the clauses other than those on `hits` hold. `index` is that of the event's pointer, if it is known.
bool holds(const Condition& condition, const Machine& machine, const Event& event, std::optional<std::size_t> index) {
  return std::all_of(condition.begin(), condition.end(), [&](const Clause& clause) {
    if (clause.subject == Subject::Hits) return true;
    if (clause.subject == Subject::Pointer) return clause.accepts(integerOf(event.pointer));
    if (clause.subject == Subject::Printed) return event.printed && clause.accepts(*event.printed);
    if (!index) index = indexOf(machine, event.pointer);
    if (!index) return false;
    if (clause.subject == Subject::Depth) return clause.accepts(integerOf(machine.memory(*index, {}).size));
    const std::optional<Integer> top = topOf(machine, *index);
    return top && clause.accepts(*top);
  });
}

}  // namespace

std::optional<std::size_t> indexOf(const Machine& machine, PointerId id) {
  for (std::size_t index = 0; index < machine.pointerCount(); ++index) {
    if (machine.pointer(index).id == id) return index;
  }
  return std::nullopt;
}

BreakpointMatcher::BreakpointMatcher(std::vector<Breakpoint> breakpoints, bool byLine, const Machine& start)
    : breakpoints_(std::move(breakpoints)), byLine_(byLine), hits_(breakpoints_.size()) {
  for (const Breakpoint& breakpoint : breakpoints_) {
    if (breakpoint.kind == EventKind::Run) {
      watch_.stopCells.push_back(breakpoint.at);
    } else {
      watch_.kinds |= Watch::bit(breakpoint.kind);
    }
    if (breakpoint.kind == EventKind::Write) watch_.writeCells.push_back(breakpoint.at);
    for (const Clause& clause : breakpoint.condition) counts_ |= clause.subject == Subject::Hits;
  }
  watch_.sink = [this](const Event& event) {
    events_.push_back(event);
    return true;
  };
  hitAtStart_ = check(start, Stop::Watched);
  remember(0);
}

std::uint64_t BreakpointMatcher::beginAt(std::uint64_t tick) {
  events_.clear();
  if (!counts_) return tick;
  const auto known = std::prev(hitsByTick_.upper_bound(tick));
  hits_ = known->second;
  return known->first;
}

void BreakpointMatcher::remember(std::uint64_t tick) {
  if (!counts_) return;
  if (hitsByTick_.size() >= kMaxRemembered) {
    bool drop = true;
    std::erase_if(hitsByTick_, [&](const auto& /*entry*/) { return drop = !drop; });
  }
  hitsByTick_[tick] = hits_;
}

std::optional<Hit> BreakpointMatcher::check(const Machine& machine, Stop stop) {
  if (stop == Stop::WantsInput || (stop == Stop::Budget && events_.empty())) return std::nullopt;
  std::optional<Hit> hit;
  const auto consider = [&](const Event& event, std::optional<std::size_t> pointerIndex) {
    for (std::size_t i = 0; i < breakpoints_.size(); ++i) {
      if (!concerns(breakpoints_[i], event) || !holds(breakpoints_[i].condition, machine, event, pointerIndex))
        continue;
      // Every breakpoint is counted, even after another has been hit.
      if (countHit(i) && !hit) hit = {i, event};
    }
  };
  for (const Event& event : events_) consider(event, std::nullopt);
  events_.clear();
  for (std::size_t index = 0; !watch_.stopCells.empty() && index < machine.pointerCount(); ++index) {
    const PointerView pointer = machine.pointer(index);
    if (!pointer.waiting) consider({EventKind::Run, machine.tick(), pointer.id, pointer.at, pointer.heading}, index);
  }
  return hit;
}

std::optional<Hit> BreakpointMatcher::checkAgain(const Machine& machine) {
  // The counts include this tick already. A first check shows how much it adds to them, so that the second can start
  // from the counts of the tick before.
  const std::vector<std::uint64_t> counted = hits_;
  check(machine, Stop::Watched);
  for (std::size_t i = 0; i < hits_.size(); ++i) hits_[i] = counted[i] - (hits_[i] - counted[i]);
  return check(machine, Stop::Watched);
}

bool BreakpointMatcher::concerns(const Breakpoint& breakpoint, const Event& event) const {
  if (breakpoint.kind != event.kind) return false;
  if (event.kind != EventKind::Run && event.kind != EventKind::Write) return true;
  return isSamePlace(breakpoint.at, event.at, byLine_);
}

/// Counts one more hit of a breakpoint, and says whether its clauses on `hits` accept the new count.
bool BreakpointMatcher::countHit(std::size_t breakpoint) {
  const Condition& condition = breakpoints_[breakpoint].condition;
  const Integer hits = integerOf(++hits_[breakpoint]);
  return std::all_of(condition.begin(), condition.end(),
                     [&](const Clause& clause) { return clause.subject != Subject::Hits || clause.accepts(hits); });
}

}  // namespace windrose::debug
