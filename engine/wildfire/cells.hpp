#pragma once

// The cells of a program, and what the fire has done to them. A planted cell is always the next to burn, so its
// character travels with the fire; all that a cell has to remember is a mark.

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>

#include "core/geometry.hpp"
#include "core/grid.hpp"
#include "core/heap.hpp"

namespace windrose::wildfire {

inline constexpr char32_t kBlankCell = U' ';

/// A column and a line, from 1.
struct Position {
  std::int64_t x = 0;
  std::int64_t y = 0;

  [[nodiscard]] Point point() const { return {x, y}; }
  friend Position operator+(Position at, Heading heading) { return {at.x + heading.dx, at.y + heading.dy}; }
  bool operator==(const Position&) const = default;
};

enum class Mark : std::uint8_t { None, Ash, Planted };

class Cells {
 public:
  explicit Cells(std::string_view text);

  [[nodiscard]] bool isEmpty() const { return text_->cells.empty(); }
  /// The last cell of the source, in reading order, that holds `character`.
  [[nodiscard]] std::optional<Position> findLast(char32_t character) const;

  /// The source's character, or a blank once the cell is marked.
  [[nodiscard]] char32_t fuelAt(Position at) const {
    const std::size_t index = indexOf(at);
    return index == kOutside || markOf(index) != Mark::None ? kBlankCell : text_->cells[index];
  }
  [[nodiscard]] Mark markAt(Position at) const;
  void mark(Position at, Mark mark);

  [[nodiscard]] std::size_t footprint() const;

 private:
  static constexpr std::size_t kOutside = SIZE_MAX;
  static constexpr std::size_t kChunkSize = 4096;

  struct Text {
    MeteredVector<char32_t> cells;
    /// Where each line starts in `cells`, and then where the last one ends.
    MeteredVector<std::uint32_t> starts;
  };
  using Chunk = std::array<Mark, kChunkSize>;

  [[nodiscard]] std::size_t indexOf(Position at) const {
    if (at.x < 1 || at.y < 1 || at.y >= static_cast<std::int64_t>(text_->starts.size())) return kOutside;
    const auto line = static_cast<std::size_t>(at.y);
    const std::int64_t index = text_->starts[line - 1] + at.x - 1;
    return index < text_->starts[line] ? static_cast<std::size_t>(index) : kOutside;
  }
  [[nodiscard]] Mark markOf(std::size_t index) const { return (*chunks_[index / kChunkSize])[index % kChunkSize]; }

  std::shared_ptr<const Text> text_;
  /// A mark for each cell of the text. Copies share a chunk until one of them marks it.
  MeteredVector<std::shared_ptr<Chunk>> chunks_;
  /// The marks beyond the text, where only planting takes the fire.
  Grid outside_;
};

}  // namespace windrose::wildfire
