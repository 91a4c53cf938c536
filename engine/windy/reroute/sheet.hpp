#pragma once

// A program's text as a rectangle of cells that can be written, and turned back into text. Unlike SourceGrid it leaves
// out a `#!` line, so its coordinates are those that `g` and `p` use.

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "core/edit.hpp"
#include "windy/opcodes.hpp"

namespace windrose::windy::reroute {

/// One T for each cell of a rectangle whose corner is (0, 0).
template <typename T>
class Plane {
 public:
  Plane() = default;
  Plane(int width, int height, const T& value = {})
      : width_(width), height_(height), cells_(static_cast<std::size_t>(width) * height, value) {}

  [[nodiscard]] int width() const { return width_; }
  [[nodiscard]] int height() const { return height_; }
  [[nodiscard]] int area() const { return width_ * height_; }
  [[nodiscard]] bool contains(Spot at) const { return at.x >= 0 && at.x < width_ && at.y >= 0 && at.y < height_; }
  T& operator[](Spot at) { return cells_[at.y * width_ + at.x]; }
  const T& operator[](Spot at) const { return cells_[at.y * width_ + at.x]; }

  /// Calls `visit` with each cell of `block` that is on the plane, row by row.
  template <typename Visit>
  void forEachIn(const Block& block, Visit visit) const {
    for (int y = std::max(block.y, 0); y < std::min(block.y + block.height, height_); ++y) {
      for (int x = std::max(block.x, 0); x < std::min(block.x + block.width, width_); ++x) visit(Spot{x, y});
    }
  }
  template <typename Visit>
  void forEach(Visit visit) const {
    forEachIn({0, 0, width_, height_}, visit);
  }

 private:
  int width_ = 0, height_ = 0;
  std::vector<T> cells_;
};

/// Whether a plane of this size is small enough to edit.
constexpr bool isWithinReach(std::int64_t width, std::int64_t height) { return width * height <= 1 << 21; }
inline constexpr std::string_view kTooLarge = "the program would span more than two million cells";

/// A side that is longer than that of any plane.
inline constexpr int kEndless = 1 << 24;

struct Sheet {
  /// `reach` is a cell that the sheet must hold even if the text does not. If that is too large, there are no glyphs.
  Sheet(std::string_view text, Version dialect, Spot reach = {});

  [[nodiscard]] Op opAt(Spot at) const { return decode(glyphs[at], version); }
  /// The text of `edited`, which is padded to at least `size` columns and rows.
  [[nodiscard]] std::string textOf(const Plane<char32_t>& edited, Spot size = {}) const;

  Version version;
  /// With its line end; empty if there is none.
  std::string shebang;
  std::vector<std::u32string> lines;
  bool endsWithNewline = false;
  /// Of the longest line.
  int textWidth = 0;
  Plane<char32_t> glyphs;
};

/// As in "(3, 4)".
std::string nameOf(Spot at);
/// As in "(3, 4) heading east".
std::string nameOf(const Way& way);
/// As in "'7' at (3, 4)".
std::string nameOf(char32_t glyph, Spot at);

}  // namespace windrose::windy::reroute
