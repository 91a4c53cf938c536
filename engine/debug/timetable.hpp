#pragma once

// What each pointer ran in each tick of a stretch of the run.

#include <cstdint>
#include <string>
#include <vector>

#include "debug/turn_replay.hpp"

namespace windrose::debug {

struct Timetable {
  struct Entry {
    std::uint64_t tick;
    PointerId pointer;
    Point at;
    std::string glyph;
    /// Three slots before the turn, from the top of the stack or the slot in use.
    MemoryView top;
  };

  std::uint64_t from = 0, until = 0;
  /// The first 16 to take a turn. Only these have entries.
  std::vector<PointerId> pointers;
  std::size_t morePointers = 0;
  /// In the order of the turns.
  std::vector<Entry> entries;
};

/// It stops short of `count` ticks at the frontier, or if they are very costly.
Timetable makeTimetable(Past past, std::uint64_t from, std::uint64_t count);

}  // namespace windrose::debug
