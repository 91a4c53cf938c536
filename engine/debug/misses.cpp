#include "debug/misses.hpp"

#include <utility>

namespace windrose::debug {
namespace {

constexpr PointerId kMaxPointers = 1 << 16;
constexpr std::size_t kMaxMisses = 256;

}  // namespace

/// Null for a pointer that was born too late to be tracked.
MissFinder::Pointer* MissFinder::find(PointerId id) {
  if (id >= kMaxPointers) return nullptr;
  const auto index = static_cast<std::size_t>(id);
  if (index >= pointers_.size()) pointers_.resize(index + 1);
  return &pointers_[index];
}

void MissFinder::record(const Event& event, std::size_t cell) {
  if (event.kind == EventKind::Split) {
    if (Pointer* child = find(event.participants[0].id)) {
      *child = {.firstTick = event.tick, .heading = event.participants[0].heading, .onPathOf = event.pointer};
    }
    return;
  }
  if (event.kind == EventKind::Merge) {
    finishTick();
    for (const Participant& participant : event.participants) leave(participant.id, participant.heading);
    return;
  }
  if (event.tick - 1 != tick_) finishTick();
  tick_ = event.tick - 1;
  Pointer* pointer = find(event.pointer);
  if (pointer == nullptr) return;
  if (cell >= cells_.size()) cells_.resize(cell + 1);
  cells_[cell].at = event.at;
  leave(event.pointer, event.heading);
  pointer->lastTick = tick_;
  pointer->previousCell = std::exchange(pointer->cell, cell);
  pointer->hasJustTurned = std::exchange(pointer->heading, event.heading) != event.heading;
  arrived_.push_back(event.pointer);
}

/// Notes the heading with which a pointer left its last cell, unless a collision has told it already.
void MissFinder::leave(PointerId id, Heading heading) {
  const Pointer* pointer = find(id);
  if (pointer == nullptr) return;
  Cell& cell = cells_[pointer->cell];
  if (cell.last.pointer == id && cell.out.isStill()) cell.out = heading;
}

void MissFinder::finishTick() {
  for (const PointerId id : arrived_) arrive(id);
  arrived_.clear();
}

void MissFinder::arrive(PointerId id) {
  Pointer& pointer = *find(id);
  Cell& cell = cells_[pointer.cell];
  const Arrival earlier = std::exchange(cell.last, {id, tick_});
  const Heading in = std::exchange(cell.in, pointer.heading);
  const Heading out = std::exchange(cell.out, {});
  if (pointer.cell == 0 || earlier.pointer == kNobody || earlier.pointer == id) {
    if (pointer.hasJustTurned) pointer.onPathOf = kNobody;
    return;
  }
  const Pointer& other = *find(earlier.pointer);
  const bool wasOnItsPath = std::exchange(pointer.onPathOf, earlier.pointer) == earlier.pointer;
  if (other.lastTick < pointer.firstTick) return;
  Miss miss{cell.at, earlier, cell.last};
  if (miss.by() == 1 && other.lastTick == tick_ && other.cell != 0 && other.cell == pointer.previousCell) {
    // Both pointers see a swap, and it is listed once.
    if (id < earlier.pointer) return;
    miss.swappedWith = cells_[other.cell].at;
  } else if (wasOnItsPath && (pointer.heading == in || pointer.heading == out.reversed())) {
    return;
  }
  keepIfCloser(cell, std::move(miss));
}

void MissFinder::keepIfCloser(Cell& cell, Miss miss) {
  if (cell.miss) {
    if (miss.by() < misses_[*cell.miss].by()) misses_[*cell.miss] = std::move(miss);
  } else if (misses_.size() < kMaxMisses) {
    cell.miss = misses_.size();
    misses_.push_back(std::move(miss));
  }
}

std::vector<Miss> MissFinder::finish() {
  finishTick();
  return std::move(misses_);
}

}  // namespace windrose::debug
