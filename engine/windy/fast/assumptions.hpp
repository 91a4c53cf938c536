#pragma once

// What compiled code takes for granted about the grid. It assumes that the cells it was compiled from are constant, and
// that a variable's cell is touched by nothing but the code that keeps it in a register. A `g` or `p` with computed
// coordinates is guarded: it asks here first, and bails out if it would hit such a cell.
//
// When an assumption is broken, the executor deoptimises by discarding all compiled code. What was learnt about the
// cell is kept, so the same assumption is never made again. A cell can go from constant to variable to plain cell, and
// so costs two recompilations at most.
//
// Breakpoints are compiled into the code as well, so a change to the Watch also counts as a broken assumption.

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/grid.hpp"
#include "core/host_compiler.hpp"
#include "core/watch.hpp"
#include "windy/interpreter.hpp"

namespace windrose::windy::fast {

/// Cell (x, y) uses the byte at (x mod kWidth, y mod kHeight). A clear bit proves that the cell has no such mark, and a
/// set bit may be another cell's. Generated code looks here, since a look at the grid of marks would double the length
/// and the time of each `g` and `p`.
struct MarkFilter {
  static constexpr int kWidth = 128, kHeight = 64;
  static constexpr std::uint8_t kAny = 1, kVariable = 2;
};

class Assumptions final : public WriteListener {
 public:
  static constexpr int kMaxVariables = 256;

  /// A rectangle around some marks, which spares most accesses a look at them.
  struct Bounds {
    std::int64_t left = INT64_MAX, right = INT64_MIN, top = INT64_MAX, bottom = INT64_MIN;

    [[nodiscard]] bool holds(std::int64_t x, std::int64_t y) const {
      return y <= bottom && y >= top && x <= right && x >= left;
    }
    void include(std::int64_t x, std::int64_t y) {
      left = std::min(left, x);
      right = std::max(right, x);
      top = std::min(top, y);
      bottom = std::max(bottom, y);
    }
  };

  /// Takes in what the Watch asks for, which breaks the assumptions if it differs from before.
  void follow(const Watch* watch);
  [[nodiscard]] bool stopsOn(const Point& at) const;
  /// The tops of the stack at which to ask the Watch, on a cell that it stops on.
  [[nodiscard]] SmallInterval stopTopsOn(const Point& at) const;
  [[nodiscard]] bool reportsOutput() const { return reportsOutput_; }
  /// Whether watched cells are written so often that routes should report that themselves, rather than bail out.
  [[nodiscard]] bool reportsWrites() const { return watchedWrites_ == kManyWatchedWrites; }
  [[nodiscard]] bool isWatched(std::int64_t x, std::int64_t y) const {
    return marks_.getSmall(x, y).small() == kWatched;
  }

  /// Assumes that a cell keeps its value. False if it is known not to.
  bool assumeConstant(const Point& at);
  [[nodiscard]] bool isConstant(const Point& at) const { return markOf(at) == kConstant; }
  /// Assumes that only `g` and `p` with constant coordinates touch a cell, and that it stays small, so that it can live
  /// in a register. Gives that variable's number, or nothing if the cell has to stay in the grid.
  std::optional<int> assumeVariable(const Point& at);
  [[nodiscard]] const std::vector<Point>& variables() const { return variables_; }

  /// Whether a `g` with computed coordinates has to go to the interpreter, as the cell is in a register.
  [[nodiscard]] bool forbidsRead(std::int64_t x, std::int64_t y) const {
    return variableBounds_.holds(x, y) && marks_.getSmall(x, y).small() >= kFirstVariable;
  }
  /// The same for a `p`, which may also hit code or a watched cell.
  [[nodiscard]] bool forbidsWrite(std::int64_t x, std::int64_t y) const {
    return bounds_.holds(x, y) && !isBlank(marks_.getSmall(x, y));
  }
  /// As `forbidsWrite`, for code that keeps no variables in registers.
  [[nodiscard]] bool guards(std::int64_t x, std::int64_t y) const {
    return bounds_.holds(x, y) && marks_.getSmall(x, y).small() < kBlank;
  }

  [[nodiscard]] const Bounds& bounds() const { return bounds_; }
  [[nodiscard]] const Bounds& variableBounds() const { return variableBounds_; }
  /// See MarkFilter. It is kept only where code is generated.
  [[nodiscard]] const std::uint8_t* filter() const { return filter_.data(); }

  void onWrite(const Point& at) override;
  /// Learns that a cell, if it is a variable, cannot be one.
  void keepInGrid(const Point& at);

  /// Code compiled so far must not run again.
  [[nodiscard]] bool areBroken() const { return broken_; }
  /// Starts afresh, but for what was learnt.
  void reset();

 private:
  // What `marks_` holds for a cell; variables count up from the last. The marks of guarded cells lie below kUnmarked.
  static constexpr std::int64_t kConstant = 0, kWatched = 1, kUnmarked = kBlank, kFirstVariable = kBlank + 1;
  // What `learned_` holds.
  static constexpr std::int64_t kChanges = 0, kStaysInGrid = 1;
  static constexpr int kManyWatchedWrites = 16;

  [[nodiscard]] std::int64_t markOf(const Point& at) const { return marks_.get(at).small(); }
  void mark(const Point& at, std::int64_t mark);

  Grid marks_;
  Bounds bounds_, variableBounds_;
  std::array<std::uint8_t, kIsWebAssembly ? MarkFilter::kWidth * MarkFilter::kHeight : 0> filter_{};
  std::vector<Point> variables_;
  Grid learned_;
  bool broken_ = false;

  std::vector<Point> stopCells_, writeCells_;
  std::vector<SmallInterval> stopTops_;
  bool reportsOutput_ = false;
  int watchedWrites_ = 0;
};

}  // namespace windrose::windy::fast
