#pragma once

// A plane of integers with no edge, in which every cell is blank until it is written. The plane is cut into pages of 64
// by 64 cells, and only pages that hold something exist. A coordinate splits like this:
//
//     [ which page: all the higher bits, of any number ] [ the offset in that page: 6 bits ]
//
// A PageIndex finds the pages. Copying a grid copies no cell: the copies share each page until one of them writes to
// it, and that one then takes its own copy of the page.
//
// Nearly every access is close to a recent one, so a small direct-mapped cache of pages stands in front of the index.
// An entry also records whether the page is known to be unshared, in which case a write needs no further check. Copying
// a grid clears those records. Coordinates too large for a small Integer always go to the index.

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/geometry.hpp"
#include "core/page.hpp"
#include "core/page_index.hpp"

namespace windrose {

class Grid {
 public:
  static const Integer kBlankCell;

  /// Where a coordinate falls on its page.
  static int within(std::int64_t coordinate) { return static_cast<int>(coordinate & (Page::kSide - 1)); }

  Grid() = default;
  Grid(const Grid& other);
  Grid(Grid&& other) noexcept = default;
  Grid& operator=(const Grid& other) { return *this = Grid(other); }
  Grid& operator=(Grid&& other) noexcept = default;

  /// The reference lasts until the next write, to this grid or to a copy of it.
  [[nodiscard, gnu::always_inline]] const Integer& get(const Point& at) const {
    if (at.isSmall()) [[likely]] {
      return getSmall(at.x.small(), at.y.small());
    }
    return lookUp(at);
  }

  /// As `get`, for coordinates that are small.
  [[nodiscard, gnu::always_inline]] const Integer& getSmall(std::int64_t x, std::int64_t y) const {
    const Integer* cell = pageAt(x, y).find(within(x), within(y));
    return cell != nullptr ? *cell : kBlankCell;
  }

  /// The page that holds a cell with small coordinates, for reading many of its neighbours. It lasts until the next
  /// write.
  [[nodiscard, gnu::always_inline]] const Page& pageAt(std::int64_t x, std::int64_t y) const {
    const CacheEntry& cached = cacheEntryFor(x, y);
    if (cached.covers(x, y)) [[likely]] {
      return *cached.page;
    }
    return lookUpPage(x, y);
  }

  void put(const Point& at, Integer value) {
    if (at.isSmall()) {
      putSmall(at.x.small(), at.y.small(), std::move(value));
    } else {
      store(at, std::move(value), Page::kDataSlack);
    }
  }

  /// As `put`, for coordinates that are small.
  [[gnu::always_inline]] void putSmall(std::int64_t x, std::int64_t y, Integer value) {
    const CacheEntry& cached = cacheEntryFor(x, y);
    if (cached.covers(x, y) && cached.writable != nullptr) [[likely]] {
      if (Integer* cell = cached.writable->find(within(x), within(y)); cell != nullptr && !isBlank(value)) [[likely]] {
        cached.writable->assign(*cell, std::move(value));
        return;
      }
    }
    storeSmall(x, y, std::move(value));
  }

  /// As `put`, for a program's text.
  void load(const Point& at, Integer value) { store(at, std::move(value), Page::kCodeSlack); }

  /// Calls `visit(point, value)` for each cell that is not blank, in no set order.
  template <typename Visit>
  void forEach(Visit visit) const {
    index_.forEach([&](const Point& key, const Page& page) {
      const Point corner{key.x * Page::kSide, key.y * Page::kSide};
      page.forEach([&](int x, int y, const Integer& value) { visit(corner + Point{x, y}, value); });
    });
  }

  [[nodiscard]] std::size_t pageCount() const { return index_.size(); }
  [[nodiscard]] std::size_t footprint() const { return index_.footprint(); }

 private:
  friend struct GridLayout;

  static constexpr std::size_t kMinCacheSize = 16;
  static constexpr std::uint32_t kRowFactor = 0x9E3779B5;

  /// A page that was used lately.
  struct CacheEntry {
    std::int64_t column = INT64_MAX, row = 0;
    /// An empty page stands in for a missing one.
    const Page* page = nullptr;
    /// The same page, if it is known that no copy of the grid shares it.
    Page* writable = nullptr;

    [[nodiscard]] bool covers(std::int64_t x, std::int64_t y) const {
      return column == x >> Page::kShift && row == y >> Page::kShift;
    }
  };

  [[nodiscard]] CacheEntry& cacheEntryFor(std::int64_t x, std::int64_t y) const {
    const auto column = static_cast<std::uint32_t>(x >> Page::kShift);
    const auto row = static_cast<std::uint32_t>(y >> Page::kShift);
    return cache_[(column + row * kRowFactor) & cacheMask_];
  }

  [[nodiscard]] const Integer& lookUp(const Point& at) const;
  [[nodiscard]] const Page& lookUpPage(std::int64_t x, std::int64_t y) const;
  void store(const Point& at, Integer value, int slack);
  void storeSmall(std::int64_t x, std::int64_t y, Integer value);
  Page& pageForWriting(const Point& at, int slack);
  void shapeLikeNeighbour(Page& fresh, std::int64_t x, std::int64_t y) const;
  void addToCache(std::int64_t x, std::int64_t y, const Page* page, Page* writable) const;

  PageIndex index_;
  // Mutable, because reading fills the cache, and being copied makes its pages shared.
  mutable std::vector<CacheEntry> cache_ = std::vector<CacheEntry>(kMinCacheSize);
  mutable std::uint32_t cacheMask_ = kMinCacheSize - 1;
  mutable std::size_t misses_ = 0;
};

}  // namespace windrose
