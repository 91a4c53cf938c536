#pragma once

// Where the wire leads: all of Wierd that depends on shape alone. The machine and the analysis both steer by it.

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "core/grid.hpp"
#include "wierd/opcodes.hpp"

namespace windrose::wierd {

/// A column and a row, from 1, and a heading.
struct Pose {
  std::int64_t x = 1;
  std::int64_t y = 1;
  /// An index into kHeadings, so that adding 1 turns 45° left.
  int facing = 7;

  [[nodiscard]] Point point() const { return {x, y}; }
  [[nodiscard]] Heading heading() const { return kHeadings[facing]; }
  /// `turn` counts 45° steps, left if positive.
  [[nodiscard]] Pose turned(int turn) const { return {x, y, (facing + turn) & 7}; }
  [[nodiscard]] Pose ahead(int cells = 1) const { return {x + heading().dx * cells, y + heading().dy * cells, facing}; }
  /// As in "row 2, column 5".
  [[nodiscard]] std::string place() const { return "row " + std::to_string(y) + ", column " + std::to_string(x); }
  bool operator==(const Pose&) const = default;
};

/// What the shape at a cell asks of a thread.
struct Bend {
  Op op;
  /// As for Pose::turned.
  int turn = 0;
};

/// A move to another cell, from which `jnc` goes one cell further in the same tick.
struct Hop {
  Pose landing;
  Pose end;
};

class Wire {
 public:
  Wire(std::string_view text, Variant variant);

  [[nodiscard]] Variant variant() const { return variant_; }
  [[nodiscard]] const Grid& cells() const { return cells_; }
  [[nodiscard]] bool has(Pose at) const { return cells_.get(at.point()) != kBlank; }
  /// Gives the value as it is stored.
  std::int32_t put(const Point& at, std::int32_t value);

  [[nodiscard]] Bend bendAt(Pose at) const { return has(at.ahead()) ? Bend{Op::Straight} : corner(at); }
  /// Where a non-zero value sends a thread from an Op::If.
  [[nodiscard]] Hop bounce(Pose at, int turn) const;
  /// Where a thread goes from a dead end, if anywhere.
  [[nodiscard]] std::optional<Hop> jump(Pose at) const;
  /// Where a thread stands after an Op::Fork, on the side of `turn`.
  [[nodiscard]] Pose branch(Pose at, int turn) const {
    return variant_ == Variant::Mvh ? at.turned(turn) : at.turned(turn).ahead();
  }
  /// Whether a jump that lands here is an error.
  [[nodiscard]] bool isIsolated(Pose at) const;

 private:
  [[nodiscard]] bool isOpen(Pose at, int turn) const { return has(at.turned(turn).ahead()); }
  [[nodiscard]] std::optional<int> pick(Pose at) const;
  [[nodiscard]] Bend corner(Pose at) const;
  [[nodiscard]] Hop settle(Pose landing) const;
  [[nodiscard]] std::optional<Pose> firstOfThreeGapCells(Pose at) const;

  Grid cells_;
  Variant variant_;
};

}  // namespace windrose::wierd
