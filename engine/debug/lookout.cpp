#include "debug/lookout.hpp"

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
  const auto& text = std::get<std::string>(memory.slots[0].value);
  const std::size_t sign = text.starts_with('-') ? 1 : 0;
  if (text.size() == sign || text.find_first_not_of("0123456789", sign) != std::string::npos) return std::nullopt;
  return Integer::parse(text);
}

Integer integerOf(std::uint64_t count) { return static_cast<std::int64_t>(count); }

}  // namespace

std::optional<std::size_t> indexOf(const Machine& machine, PointerId id) {
  for (std::size_t index = 0; index < machine.pointerCount(); ++index) {
    if (machine.pointer(index).id == id) return index;
  }
  return std::nullopt;
}

Lookout::Lookout(std::vector<Breakpoint> breakpoints, bool byLine, const Machine& start)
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

std::uint64_t Lookout::beginAt(std::uint64_t tick) {
  events_.clear();
  if (!counts_) return tick;
  const auto known = std::prev(hitsByTick_.upper_bound(tick));
  hits_ = known->second;
  return known->first;
}

void Lookout::remember(std::uint64_t tick) {
  if (!counts_) return;
  if (hitsByTick_.size() >= kMaxRemembered) {
    bool drop = true;
    std::erase_if(hitsByTick_, [&](const auto& /*entry*/) { return drop = !drop; });
  }
  hitsByTick_[tick] = hits_;
}

std::optional<Hit> Lookout::check(const Machine& machine, Stop stop) {
  if (stop == Stop::WantsInput || (stop == Stop::Budget && events_.empty())) return std::nullopt;
  std::optional<Hit> hit;
  const auto consider = [&](const Event& event, std::optional<std::size_t> pointerIndex) {
    for (std::size_t i = 0; i < breakpoints_.size(); ++i) {
      // Every breakpoint is tried, even after a hit, to keep its count.
      if (concerns(breakpoints_[i], event) && passes(i, machine, event.pointer, pointerIndex) && !hit) hit = {i, event};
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

bool Lookout::concerns(const Breakpoint& breakpoint, const Event& event) const {
  if (breakpoint.kind != event.kind) return false;
  if (event.kind != EventKind::Run && event.kind != EventKind::Write) return true;
  return breakpoint.at.y == event.at.y && (byLine_ || breakpoint.at.x == event.at.x);
}

bool Lookout::passes(std::size_t breakpoint, const Machine& machine, PointerId pointer,
                     std::optional<std::size_t> index) {
  const Condition& condition = breakpoints_[breakpoint].condition;
  const auto holds = [&](const Clause& clause) {
    if (clause.subject == Subject::Hits) return true;
    if (clause.subject == Subject::Pointer) return clause.accepts(integerOf(pointer));
    if (!index) index = indexOf(machine, pointer);
    if (!index) return false;
    if (clause.subject == Subject::Depth) return clause.accepts(integerOf(machine.memory(*index, {}).size));
    const std::optional<Integer> top = topOf(machine, *index);
    return top && clause.accepts(*top);
  };
  if (!std::all_of(condition.begin(), condition.end(), holds)) return false;
  const Integer hits = integerOf(++hits_[breakpoint]);
  return std::all_of(condition.begin(), condition.end(),
                     [&](const Clause& clause) { return clause.subject != Subject::Hits || clause.accepts(hits); });
}

}  // namespace windrose::debug
