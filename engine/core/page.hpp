#pragma once

// One square of 64 by 64 cells of a Grid. Storing all 4,096 would waste memory on a program that uses one row, or one
// cell, of each page. So a page takes one of two forms.
//
// As a table, it stores only the rows and columns that are in use, and an index gives each its position. Rows, columns
// and blocks then cost one word a cell, wherever they lie:
//
//       x = 3 4 5 6 7      index_[4].x = 0    cells_ = a b    width_ = 2
//     y = 1   a     b      index_[7].x = 1             _ c
//     y = 2                index_[1].y = 0
//     y = 3         c      index_[3].y = 1
//
// When that table would be mostly blank, as for scattered cells, the page is instead a list of cells, sorted by row and
// column.
//
// A program that keeps rewriting a large table leaves an old version of each page with every checkpoint. Such tables
// mostly hold flags, digits or text, so an old version whose values all fit in a byte takes a third form: it is packed,
// as a bit for each line in use and then a byte for each cell. A packed page can be read, though more slowly, but not
// written to.

#include <cstddef>
#include <cstdint>
#include <utility>

#include "core/heap.hpp"
#include "core/integer.hpp"

namespace windrose {

/// What a cell holds until it is written.
inline constexpr std::int64_t kBlank = 32;

inline bool isBlank(const Integer& cell) { return cell.word() == Integer(kBlank).word(); }

class Page {
 public:
  static constexpr int kShift = 6;
  static constexpr int kSide = 1 << kShift;

  // How many cells a page may store for each one in use. Code is mostly blanks, yet has to be quick to read.
  static constexpr int kDataSlack = 8;
  static constexpr int kCodeSlack = 256;

  static bool holds(int x, int y) { return ((x | y) & -kSide) == 0; }

  /// `slack` is how many cells the table may have for each one in use.
  explicit Page(int slack = 1) : slack_(static_cast<std::int16_t>(slack)) {}

  /// The cell, or null where nothing is stored.
  [[nodiscard, gnu::always_inline]] const Integer* find(int x, int y) const {
    if (width_ == 0) [[unlikely]] {
      return index_.empty() ? nullptr : findOutsideTable(x, y);
    }
    if ((index_[x].x | index_[y].y) < 0) return nullptr;
    const Integer* cell = &cells_[static_cast<unsigned>(index_[y].y * width_ + index_[x].x)];
    if (cell == nullptr) __builtin_unreachable();
    return cell;
  }
  [[nodiscard, gnu::always_inline]] Integer* find(int x, int y) {
    return const_cast<Integer*>(std::as_const(*this).find(x, y));
  }

  /// Stores a blank where `find` finds nothing. The other cells may move.
  Integer& add(int x, int y);
  /// Stores into one of this page's cells.
  void assign(Integer& cell, Integer value) {
    used_ += (isBlank(cell) ? 1 : 0) - (isBlank(value) ? 1 : 0);
    cell = std::move(value);
  }

  /// A copy that can be written to. This page keeps its values, but may be packed, so references to its cells end.
  [[nodiscard]] Page copyForWriting();

  [[nodiscard]] bool isPacked() const { return cells_.empty() && !index_.empty(); }
  [[nodiscard]] bool isEmpty() const { return used_ == 0; }
  /// Whether this is one well-used row or column, through (x, y), which a program is likely to carry on with.
  [[nodiscard]] bool isLineThrough(int x, int y) const;
  /// Makes this empty page a blank table of the same rows and columns as `other`.
  void shapeLike(const Page& other);
  [[nodiscard]] std::size_t footprint() const;

  /// Calls `visit(x, y, value)` for each cell that is not blank, row by row.
  template <typename Visit>
  void forEach(Visit visit) const {
    if (width_ == 0 && !isPacked()) {
      for (std::size_t i = 0; i < cells_.size(); ++i) {
        if (!isBlank(cells_[i])) visit(index_[i].x, index_[i].y, cells_[i]);
      }
      return;
    }
    const std::uint64_t rows = lines().rows;
    for (int y = 0; y < kSide; ++y) {
      for (int x = 0; (rows >> y & 1) != 0 && x < kSide; ++x) {
        if (const Integer* cell = find(x, y); cell != nullptr && !isBlank(*cell)) visit(x, y, *cell);
      }
    }
  }

 private:
  friend struct GridLayout;

  struct Pair {
    std::int8_t x, y;
  };
  /// A bit for each column and each row.
  struct Lines {
    std::uint64_t columns = 0, rows = 0;
  };

  [[nodiscard]] std::size_t listPosition(int x, int y) const;
  [[nodiscard]] const Integer* findOutsideTable(int x, int y) const;
  [[nodiscard]] Lines lines() const;
  static MeteredVector<Pair> indexFor(Lines lines);
  [[nodiscard]] const unsigned char* packedCells() const;
  [[nodiscard]] bool isWorthPacking() const;
  void pack(const Page& table);
  void unpack(const Page& packed);
  void becomeTable(Lines lines);
  void becomeList();

  MeteredVector<Integer> cells_;
  /// In a table, the cell (x, y) is in column index_[x].x and row index_[y].y, which are -1 for lines left out. In a
  /// list, index_[i] is the place of cells_[i]. A packed page has no `cells_`, and keeps all its bytes here.
  MeteredVector<Pair> index_;
  int used_ = 0;
  std::int16_t width_ = 0;  // Of the table; 0 for the other forms.
  std::int16_t slack_;
};

}  // namespace windrose
