#pragma once

// The visits of pointers to a cell, with their memory before and after. They are found by a replay from tick 0.

#include <cstdint>
#include <optional>
#include <vector>

#include "debug/turn_replay.hpp"

namespace windrose::debug {

struct Visit {
  /// The tick at which the pointer stands on the cell, about to run it.
  std::uint64_t tick = 0;
  PointerId pointer = 0;
  Point at;
  Turn turn;
  /// The top eight values of a stack, or the eight slots around the one in use. `after` is taken before any collision
  /// that ends the tick.
  MemoryView before, after;
  /// Still if the pointer did not leave.
  Heading leaves;
  /// False for a pointer that stands there at the frontier.
  bool hasRun = false;
};

struct VisitQuery {
  Point cell;
  /// Which of the visits to list.
  std::uint64_t from = 0, count = 0;
  /// A pointer that is about to run the cell at the frontier counts too.
  bool includesFrontier = false;
  std::uint64_t work = TurnReplay::kUnlimited;
};

struct Visits {
  std::uint64_t total = 0;
  std::vector<Visit> listed;
  /// Where the work ran out, if it did.
  std::optional<std::uint64_t> until;
};

Visits findVisits(Past past, const VisitQuery& query);
/// The turn that a pointer took from `tick`, which is before the frontier.
std::optional<Visit> findTurn(Past past, std::uint64_t tick, PointerId pointer);

/// A value of a stack of integers; zero where the stack runs out.
inline Integer valueAt(const MemoryView& stack, std::size_t slot) {
  return slot < stack.slots.size() ? std::get<Integer>(stack.slots[slot].value) : 0;
}

}  // namespace windrose::debug
