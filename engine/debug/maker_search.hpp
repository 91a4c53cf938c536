#pragma once

// Finds the turn that made a value, by following the value backwards.
//
// At any moment the value has a place: a height on some pointer's stack, counted from the bottom so that pushes and
// pops above it change nothing, or a cell of the grid. Undoing a turn either leaves that place alone, or moves it to
// where the turn took the value from, or shows that the turn made the value.
//
// A machine runs only forwards, so a window of ticks is replayed into a log, and the log is read from its end. If the
// value is older, the window before it comes next. Windows start short and double until a log is large, so the time
// goes with the value's age, and the memory is bounded. While the value lies in a cell, only writes to that cell
// matter, and a machine can look for those at full speed.

#include <cstddef>
#include <cstdint>
#include <memory>

#include "debug/search.hpp"

namespace windrose::debug {

/// A value on a pointer's stack at the present tick.
struct StackSlot {
  PointerId pointer = 0;
  /// 0 is the top.
  std::uint64_t slot = 0;
  /// The slot is of the stack as the pointer's next instruction leaves it.
  bool isAfterNextTurn = false;
};

/// It finds a Run with the tick and the pointer of the turn that made the value, but not its cell. `pointerIndex` is
/// the pointer's place in the present machine.
std::unique_ptr<Search> searchMaker(Timeline& timeline, std::size_t pointerIndex, const StackSlot& value);

}  // namespace windrose::debug
