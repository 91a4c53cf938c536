#pragma once

// A plane of integers with no edge. Only pages that hold something exist, and copies of a grid share each page until
// one of them writes to it.

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/atlas.hpp"
#include "core/geometry.hpp"
#include "core/page.hpp"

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

  /// The reference lasts until the next write.
  [[nodiscard, gnu::always_inline]] const Integer& get(const Point& at) const {
    if (at.isSmall()) [[likely]] {
      return getNear(at.x.small(), at.y.small());
    }
    return lookUp(at);
  }

  /// As `get`, for coordinates that are small.
  [[nodiscard, gnu::always_inline]] const Integer& getNear(std::int64_t x, std::int64_t y) const {
    const Integer* cell = pageNear(x, y).find(within(x), within(y));
    return cell != nullptr ? *cell : kBlankCell;
  }

  /// The page that holds a cell with small coordinates, for reading many of its neighbours. It lasts until the next
  /// write.
  [[nodiscard, gnu::always_inline]] const Page& pageNear(std::int64_t x, std::int64_t y) const {
    const Shortcut& shortcut = shortcutFor(x, y);
    if (shortcut.leadsTo(x, y)) [[likely]] {
      return *shortcut.page;
    }
    return lookUpNear(x, y);
  }

  void put(const Point& at, Integer value) {
    if (at.isSmall()) {
      putNear(at.x.small(), at.y.small(), std::move(value));
    } else {
      store(at, std::move(value), kDataSlack);
    }
  }

  /// As `put`, for coordinates that are small.
  [[gnu::always_inline]] void putNear(std::int64_t x, std::int64_t y, Integer value) {
    const Shortcut& shortcut = shortcutFor(x, y);
    if (shortcut.leadsTo(x, y) && shortcut.owned != nullptr) [[likely]] {
      if (Integer* cell = shortcut.owned->find(within(x), within(y)); cell != nullptr && !isBlank(value)) [[likely]] {
        shortcut.owned->assign(*cell, std::move(value));
        return;
      }
    }
    storeNear(x, y, std::move(value));
  }

  /// As `put`, for a program's text: code is mostly blanks, yet has to be quick to read.
  void load(const Point& at, Integer value) { store(at, std::move(value), kCodeSlack); }

  /// Calls `visit(point, value)` for each cell that is not blank, in no set order.
  template <typename Visit>
  void forEach(Visit visit) const {
    atlas_.forEach([&](const Point& key, const Page& page) {
      const Point corner{key.x * Page::kSide, key.y * Page::kSide};
      page.forEach([&](int x, int y, const Integer& value) { visit(corner + Point{x, y}, value); });
    });
  }

  [[nodiscard]] std::size_t pageCount() const { return atlas_.size(); }
  [[nodiscard]] std::size_t footprint() const { return atlas_.footprint(); }

 private:
  static constexpr int kDataSlack = 8;
  static constexpr int kCodeSlack = 256;
  static constexpr std::size_t kLeastShortcuts = 16;

  /// A page that was used lately.
  struct Shortcut {
    std::int64_t column = INT64_MAX, row = 0;
    /// An empty page stands in for a missing one.
    const Page* page = nullptr;
    /// The same page, if it is known that no copy of the grid shares it.
    Page* owned = nullptr;

    [[nodiscard]] bool leadsTo(std::int64_t x, std::int64_t y) const {
      return column == x >> Page::kShift && row == y >> Page::kShift;
    }
  };

  [[nodiscard]] Shortcut& shortcutFor(std::int64_t x, std::int64_t y) const {
    const auto column = static_cast<std::uint32_t>(x >> Page::kShift);
    const auto row = static_cast<std::uint32_t>(y >> Page::kShift);
    return shortcuts_[(column + row * 0x9E3779B5) & shortcutMask_];
  }

  [[nodiscard]] const Integer& lookUp(const Point& at) const;
  [[nodiscard]] const Page& lookUpNear(std::int64_t x, std::int64_t y) const;
  void store(const Point& at, Integer value, int slack);
  void storeNear(std::int64_t x, std::int64_t y, Integer value);
  Page& own(const Point& at, int slack);
  void carryOnLine(Page& fresh, std::int64_t x, std::int64_t y) const;
  void remember(std::int64_t x, std::int64_t y, const Page* page, Page* owned) const;

  Atlas atlas_;
  // Mutable, as reading leaves a shortcut and being copied takes ownership away.
  mutable std::vector<Shortcut> shortcuts_ = std::vector<Shortcut>(kLeastShortcuts);
  mutable std::uint32_t shortcutMask_ = kLeastShortcuts - 1;
  mutable std::size_t misses_ = 0;
};

}  // namespace windrose
