#pragma once

// One square of a Grid. It stores a rectangle that just covers its cells, so a row, a column or a block costs a word a
// cell; when that rectangle would be mostly blank it stores a sorted list instead, so scattered cells stay cheap too.

#include <cstddef>
#include <cstdint>

#include "core/heap.hpp"
#include "core/integer.hpp"

namespace windrose {

/// What a cell holds until it is written.
inline constexpr std::int64_t kBlank = 32;

class Page {
 public:
  static constexpr int kShift = 6;
  static constexpr int kSide = 1 << kShift;

  struct Box {
    int x = 0, y = 0, width = 0, height = 0;
    [[nodiscard]] int area() const { return width * height; }
    [[nodiscard]] bool holds(int atX, int atY) const {
      return atX >= x && atX < x + width && atY >= y && atY < y + height;
    }
    [[nodiscard]] int indexOf(int atX, int atY) const { return (atY - y) * width + atX - x; }
  };

  /// The cell, or null where nothing is stored.
  [[nodiscard]] const Integer* find(int x, int y) const;
  /// The cell, stored as a blank first if need be. `slack` is how many cells the rectangle may cover for each one in
  /// use.
  Integer& claim(int x, int y, int slack);
  /// Stores into one of this page's cells.
  void assign(Integer& cell, Integer value) {
    used_ += (value == kBlank ? 0 : 1) - (cell == kBlank ? 0 : 1);
    cell = std::move(value);
  }

  [[nodiscard]] bool isBlank() const { return used_ == 0; }
  /// The rectangle that `cells` fills row by row; empty while the page is a list.
  [[nodiscard]] Box box() const { return listed_.empty() ? box_ : Box{}; }
  [[nodiscard]] Integer* cells() { return cells_.data(); }
  [[nodiscard]] std::size_t footprint() const;

  /// Calls `visit(x, y, value)` for each cell that is not blank.
  template <typename Visit>
  void forEach(Visit visit) const {
    for (int i = 0; i < static_cast<int>(cells_.size()); ++i) {
      if (cells_[i] == kBlank) continue;
      if (listed_.empty()) {
        visit(box_.x + i % box_.width, box_.y + i / box_.width, cells_[i]);
      } else {
        visit(listed_[i] % kSide, listed_[i] / kSide, cells_[i]);
      }
    }
  }

 private:
  void becomeRectangle(Box box);
  void becomeList();

  Box box_;  // Covers every stored cell, in both forms.
  int used_ = 0;
  MeteredVector<Integer> cells_;
  MeteredVector<std::uint16_t> listed_;  // In the list form, y * kSide + x of each of cells_, ascending.
};

}  // namespace windrose
