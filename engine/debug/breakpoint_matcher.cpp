#include "debug/breakpoint_matcher.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace windrose::debug {
namespace {

using Subject = Clause::Subject;

constexpr std::size_t kMaxRemembered = 2048;

Integer integerOf(std::uint64_t count) { return static_cast<std::int64_t>(count); }

/// Clause::accepts for a value that is small, without the cost of making an Integer of it.
[[gnu::always_inline]] inline bool acceptsSmall(const Clause& clause, std::int64_t value) {
  if (!clause.operand.isSmall()) return clause.accepts(value);
  const std::int64_t operand = clause.operand.small();
  return value < operand ? clause.whenLess : value == operand ? clause.whenEqual : clause.whenGreater;
}

/// Whether the clauses that an event alone decides hold.
bool holdsFor(const Condition& condition, const Event& event) {
  return std::all_of(condition.begin(), condition.end(), [&](const Clause& clause) {
    if (clause.subject == Subject::Pointer) return clause.accepts(integerOf(event.pointer));
    return clause.subject != Subject::Printed || (event.printed && clause.accepts(*event.printed));
  });
}

/// Whether the clauses on a pointer's memory hold. None does for a pointer that is gone.
bool holdsFor(const Condition& condition, const PointerState* pointer) {
  return std::all_of(condition.begin(), condition.end(), [&](const Clause& clause) {
    if (clause.subject == Subject::Depth) return pointer != nullptr && clause.accepts(integerOf(pointer->depth));
    return clause.subject != Subject::Top || (pointer != nullptr && pointer->top && clause.accepts(*pointer->top));
  });
}

/// The condition holds for no small top outside this.
SmallInterval topsOf(const Condition& condition) {
  SmallInterval tops;
  for (const Clause& clause : condition) {
    if (clause.subject != Subject::Top || !clause.operand.isSmall()) continue;
    const std::int64_t gap = clause.whenEqual ? 0 : 1;
    if (!clause.whenLess) tops.low = std::max(tops.low, clause.operand.small() + gap);
    if (!clause.whenGreater) tops.high = std::min(tops.high, clause.operand.small() - gap);
  }
  return tops;
}

}  // namespace

BreakpointMatcher::BreakpointMatcher(std::vector<Breakpoint> breakpoints, bool byLine, const Machine& start)
    : breakpoints_(std::move(breakpoints)), byLine_(byLine), hits_(breakpoints_.size()) {
  for (const Breakpoint& breakpoint : breakpoints_) {
    if (breakpoint.kind == EventKind::Run) {
      watch_.stopCells.push_back(breakpoint.at);
      watch_.stopTops.push_back(topsOf(breakpoint.condition));
    } else {
      watch_.kinds |= Watch::bit(breakpoint.kind);
    }
    if (breakpoint.kind == EventKind::Write) watch_.writeCells.push_back(breakpoint.at);
    for (const Clause& clause : breakpoint.condition) counts_ |= clause.subject == Subject::Hits;
  }
  watch_.sink = [this](const Event& event) { return hear(event); };
  watch_.confirm = [this] {
    if (machine_->tick() != judgedTick_) judge(*machine_);
    return hit_.has_value();
  };
  watch_.letsPass = [this](const Passage& passage) { return letsPass(passage); };
  judge(start);
  hitAtStart_ = std::exchange(hit_, std::nullopt);
  remember(0);
}

const Watch* BreakpointMatcher::watchFor(const Machine& machine) {
  machine_ = &machine;
  return isEmpty() ? nullptr : &watch_;
}

std::uint64_t BreakpointMatcher::beginAt(std::uint64_t tick) {
  events_.clear();
  hit_.reset();
  judgedTick_ = tick;
  if (counts_) std::tie(judgedTick_, hits_) = *std::prev(hitsByTick_.upper_bound(tick));
  return judgedTick_;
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
  // A machine does not ask about the tick that ends its run.
  if (stop != Stop::WantsInput && machine.tick() != judgedTick_ && (stop != Stop::Budget || isMidTick()))
    judge(machine);
  return std::exchange(hit_, std::nullopt);
}

std::optional<Hit> BreakpointMatcher::checkAgain(const Machine& machine) {
  // The counts include this tick already. A first test shows how much it adds to them, so that the second can start
  // from the counts of the tick before.
  const std::vector<std::uint64_t> counted = hits_;
  judge(machine);
  for (std::size_t i = 0; i < hits_.size(); ++i) hits_[i] = counted[i] - (hits_[i] - counted[i]);
  judge(machine);
  return std::exchange(hit_, std::nullopt);
}

bool BreakpointMatcher::hear(const Event& event) {
  const bool mayHit = std::any_of(breakpoints_.begin(), breakpoints_.end(), [&](const Breakpoint& breakpoint) {
    return concerns(breakpoint, event) && holdsFor(breakpoint.condition, event);
  });
  if (mayHit) events_.push_back(event);
  return mayHit;
}

/// It runs in every lap of a compiled loop, so it keeps to plain numbers.
bool BreakpointMatcher::letsPass(const Passage& passage) {
  if (passage.tick == judgedTick_) return true;
  // The only pointer has had one turn, and so one event at most.
  const Event* event = events_.empty() ? nullptr : &events_.back();
  std::uint64_t* counted = nullptr;
  std::uint64_t* hits = hits_.data();
  for (const Breakpoint& breakpoint : breakpoints_) {
    bool isCounted = breakpoint.kind == EventKind::Run
                         ? breakpoint.at.x.word() == 2 * passage.x && breakpoint.at.y.word() == 2 * passage.y
                         : event != nullptr && concerns(breakpoint, *event);
    bool isHit = true;
    for (auto clause = breakpoint.condition.begin(); isCounted && clause != breakpoint.condition.end(); ++clause) {
      switch (clause->subject) {
        case Subject::Top: isCounted = acceptsSmall(*clause, passage.top); break;
        case Subject::Depth: isCounted = acceptsSmall(*clause, passage.depth); break;
        case Subject::Pointer: isCounted = acceptsSmall(*clause, static_cast<std::int64_t>(passage.pointer)); break;
        case Subject::Printed:
          isCounted =
              event != nullptr && breakpoint.kind == event->kind && event->printed && clause->accepts(*event->printed);
          break;
        case Subject::Hits: isHit = isHit && acceptsSmall(*clause, static_cast<std::int64_t>(*hits + 1));
      }
    }
    // Nothing may be counted unless the pointer passes, so two counts in one tick are left to `judge`.
    if (isCounted && (isHit || counted != nullptr)) return false;
    if (isCounted) counted = hits;
    ++hits;
  }
  if (counted != nullptr) ++*counted;
  events_.clear();
  judgedTick_ = passage.tick;
  return true;
}

void BreakpointMatcher::judge(const Machine& machine) {
  judgedTick_ = machine.tick();
  hit_.reset();
  const auto consider = [&](const Event& event, const PointerState* pointer) {
    for (std::size_t i = 0; i < breakpoints_.size(); ++i) {
      const Condition& condition = breakpoints_[i].condition;
      if (!concerns(breakpoints_[i], event) || !holdsFor(condition, event) || !holdsFor(condition, pointer)) continue;
      // Every breakpoint is counted, even after another has been hit.
      if (countHit(i) && !hit_) hit_ = {i, event};
    }
  };
  for (const Event& event : events_) {
    // Looking for a pointer that has halted could take a search of them all. Only the last may still be listed.
    const bool isGone = event.kind == EventKind::Halt && !machine.ending();
    const std::optional<std::size_t> index = isGone ? std::nullopt : machine.indexOf(event.pointer);
    const PointerState pointer = index ? machine.pointerState(*index) : PointerState();
    consider(event, index ? &pointer : nullptr);
  }
  events_.clear();
  const Range due = watch_.stopCells.empty() ? Range() : machine.duePointers();
  for (std::size_t index = due.from; index < due.from + due.count; ++index) {
    const PointerState pointer = machine.pointerState(index);
    if (byLine_ || watch_.stopsOn(pointer.at))
      consider({EventKind::Run, judgedTick_, pointer.id, pointer.at, pointer.heading}, &pointer);
  }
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
