#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "core/analysis.hpp"
#include "windy/opcodes.hpp"

namespace windrose::windy {

/// A program's text as cells, counted from the start of the text, so that a `#!` line is row 0.
class SourceGrid {
 public:
  /// Cells further out than this are left off. No source within the size limit has any.
  static constexpr int kMaxSide = 1 << 24;

  SourceGrid(std::string_view text, Version version);

  [[nodiscard]] Version version() const { return version_; }
  /// Where the first IP starts.
  [[nodiscard]] Spot start() const { return {0, top_}; }
  [[nodiscard]] int height() const { return static_cast<int>(rowStarts_.size()) - 1; }
  [[nodiscard]] int lengthOf(int row) const { return static_cast<int>(rowStarts_[row + 1] - rowStarts_[row]); }
  /// Whether a cell is in the rectangle around the program. IPs outside all head away from it, so they never come
  /// back and never cancel out.
  [[nodiscard]] bool contains(Spot at) const { return at.x >= 0 && at.x < width_ && at.y >= top_ && at.y < height(); }
  /// Whether every cell of the program is a NOP.
  [[nodiscard]] bool isEmpty() const;
  [[nodiscard]] bool has(Op op) const;

  [[nodiscard]] std::size_t size() const { return glyphs_.size(); }
  /// A number below size() for a cell of any row. All the blanks past the ends of the rows share one.
  [[nodiscard]] std::size_t indexOf(Spot at) const { return at.x < lengthOf(at.y) ? rowStarts_[at.y] + at.x : 0; }
  [[nodiscard]] char32_t glyphAt(Spot at) const { return glyphs_[indexOf(at)]; }
  [[nodiscard]] Op opAt(Spot at) const { return ops_[indexOf(at)]; }

 private:
  Version version_;
  int top_;
  int width_ = 1;
  std::u32string glyphs_ = U" ";
  std::vector<Op> ops_;
  std::vector<std::size_t> rowStarts_;
};

}  // namespace windrose::windy
