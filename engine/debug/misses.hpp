#pragma once

// Finds where two pointers nearly collide. A miss is an arrival at a cell whose last visitor was another pointer, if
// the two were alive together.
//
// One pointer that follows another, or comes the opposite way along its path, would miss it on every cell of that path.
// So each pointer remembers whose path it is on, and only the cell where it joins that path counts. It leaves the path
// when it turns on a cell of its own. A child starts out on its parent's path.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/watch.hpp"

namespace windrose::debug {

/// At `tick`, `pointer` stands on a cell.
struct Arrival {
  PointerId pointer = 0;
  std::uint64_t tick = 0;
};

struct Miss {
  Point at;
  Arrival first, second;
  /// Set if the two changed places in one tick: where `second` came from, and `first` went.
  std::optional<Point> swappedWith;

  [[nodiscard]] std::uint64_t by() const { return second.tick - first.tick; }
};

class MissFinder {
 public:
  /// Takes each Run, Split and Merge of a run in order. `cell` is a small number that stands for the event's cell, or 0
  /// for a cell to leave out.
  void record(const Event& event, std::size_t cell);
  /// The closest miss at each cell, for 256 cells at most.
  std::vector<Miss> finish();

 private:
  static constexpr PointerId kNobody = UINT64_MAX;

  struct Pointer {
    /// The ticks at which it first and last stood on a cell.
    std::uint64_t firstTick = 0, lastTick = 0;
    /// Its last cell and the one before, and the heading with which it came to the last.
    std::size_t cell = 0, previousCell = 0;
    Heading heading;
    bool hasJustTurned = false;
    PointerId onPathOf = kNobody;
  };

  struct Cell {
    Point at;
    Arrival last{kNobody};
    /// The headings with which its last visitor came and went.
    Heading in, out;
    /// An index into `misses_`.
    std::optional<std::size_t> miss;
  };

  Pointer* find(PointerId id);
  void leave(PointerId id, Heading heading);
  void finishTick();
  void arrive(PointerId id);
  void keepIfCloser(Cell& cell, Miss miss);

  /// By id.
  std::vector<Pointer> pointers_;
  std::vector<Cell> cells_;
  /// Who has run in the tick under way. They are judged at its end, when it is known where each has come to.
  std::vector<PointerId> arrived_;
  std::uint64_t tick_ = 0;
  std::vector<Miss> misses_;
};

}  // namespace windrose::debug
