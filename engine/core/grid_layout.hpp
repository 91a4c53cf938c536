#pragma once

// Where the parts of a Grid lie in memory. Code that is generated at run time reads and writes cells without calling
// the engine, so it repeats what Grid::getSmall, Grid::putSmall and Page::find do when the page is in the cache and is
// a table. A change to those functions has to be made in windy/fast/wasm/cells.cpp as well.

#include <cstddef>
#include <cstdint>

#include "core/grid.hpp"

namespace windrose {

struct GridLayout {
  /// A page's entry in the cache is number `(column + row * kRowFactor) & mask`.
  static constexpr std::uint32_t kRowFactor = Grid::kRowFactor;

  // An entry of the cache.
  static constexpr std::size_t kEntrySize = sizeof(Grid::CacheEntry);
  static constexpr std::size_t kColumn = offsetof(Grid::CacheEntry, column);
  static constexpr std::size_t kRow = offsetof(Grid::CacheEntry, row);
  static constexpr std::size_t kPage = offsetof(Grid::CacheEntry, page);
  static constexpr std::size_t kWritable = offsetof(Grid::CacheEntry, writable);

  // A page. The first two are vectors.
  static constexpr std::size_t kCells = offsetof(Page, cells_);
  static constexpr std::size_t kIndex = offsetof(Page, index_);
  static constexpr std::size_t kUsed = offsetof(Page, used_);
  static constexpr std::size_t kWidth = offsetof(Page, width_);
  static_assert(sizeof(Page::Pair) == 2 && sizeof(Page::used_) == 4 && sizeof(Page::width_) == 2);

  // Both last until the grid is next used.
  static const void* cacheOf(const Grid& grid) { return grid.cache_.data(); }
  static std::uint32_t maskOf(const Grid& grid) { return grid.cacheMask_; }
};

}  // namespace windrose
