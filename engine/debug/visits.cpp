#include "debug/visits.hpp"

#include <algorithm>

#include "debug/breakpoint.hpp"

namespace windrose::debug {
namespace {

constexpr std::size_t kSlots = 8;
/// What Machine::pointer costs, in turns.
constexpr std::uint64_t kViewCost = 4;

MemoryView slotsInUse(TurnReplay& replay, std::size_t index) {
  const MemoryView whole = replay.machine().memory(index, {});
  const std::size_t focus = whole.focus.value_or(0);
  const std::size_t from = std::min(focus - std::min(focus, kSlots / 2), whole.size - std::min(whole.size, kSlots));
  return replay.slots(index, {from, kSlots});
}

/// Fills in how a turn ended. A machine reports a turn only before it happens, so this is called at the next event, or
/// when the replay has stopped.
void finish(Visit& visit, TurnReplay& replay, bool hasHalted) {
  const Machine& machine = replay.machine();
  visit.hasRun = true;
  // If the tick has ended, pointers before this one may have left the list.
  for (std::size_t index = std::min(visit.turn.index + 1, machine.pointerCount()); index-- > 0;) {
    const PointerView pointer = machine.pointer(index);
    if (pointer.id != visit.pointer) continue;
    visit.after = slotsInUse(replay, index);
    const bool hasFailedHere = machine.ending() && machine.ending()->exit == ExitCode::Failed && pointer.at == visit.at;
    if (!hasHalted && !hasFailedHere) visit.leaves = pointer.heading;
    return;
  }
}

/// Replays up to `until`, and lists the turns that `isWanted` picks.
std::vector<Visit> record(TurnReplay& replay, std::uint64_t until, const std::function<bool(const Event&)>& isWanted) {
  std::vector<Visit> visits;
  bool isUnderWay = false;
  replay.run(until, [&](const Event& event) {
    if (event.kind == EventKind::Split) return;  // It comes in the middle of a turn.
    if (std::exchange(isUnderWay, false)) finish(visits.back(), replay, event.kind == EventKind::Halt);
    if (event.kind != EventKind::Run || !isWanted(event)) return;
    visits.push_back({event.tick - 1, event.pointer, event.at, event.turn, slotsInUse(replay, event.turn.index)});
    isUnderWay = true;
  });
  if (isUnderWay) finish(visits.back(), replay, false);
  return visits;
}

}  // namespace

Visits findVisits(Past past, const VisitQuery& query) {
  Visits visits;
  const auto countAt = [&](const Point& at) {
    if (!isSamePlace(at, query.cell, past.byLine)) return false;
    const std::uint64_t earlier = visits.total++;
    return earlier >= query.from && earlier - query.from < query.count;
  };
  const std::uint64_t frontier = past.timeline.frontier();
  TurnReplay replay(past.timeline, 0, query.work);
  visits.listed = record(replay, frontier, [&](const Event& run) { return countAt(run.at); });

  const Machine& machine = replay.machine();
  const bool isOver = machine.ending() && machine.ending()->exit != ExitCode::OutOfSteps;
  const std::size_t standing = query.includesFrontier && !isOver ? machine.pointerCount() : 0;
  if (replay.tick() < frontier || (standing > 1 && !replay.spend(standing * kViewCost))) {
    visits.until = replay.tick();
    return visits;
  }
  for (std::size_t index = 0; index < standing; ++index) {
    const PointerView pointer = machine.pointer(index);
    if (pointer.waiting || !countAt(pointer.at)) continue;
    const MemoryView memory = slotsInUse(replay, index);
    visits.listed.push_back({frontier, pointer.id, pointer.at, {}, memory, memory});
  }
  return visits;
}

std::optional<Visit> findTurn(Past past, std::uint64_t tick, PointerId pointer) {
  TurnReplay replay(past.timeline, tick, TurnReplay::kUnlimited);
  std::vector<Visit> visits = record(replay, tick + 1, [&](const Event& run) { return run.pointer == pointer; });
  if (visits.empty()) return std::nullopt;
  return std::move(visits[0]);
}

}  // namespace windrose::debug
