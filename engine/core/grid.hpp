#pragma once

// A plane of integers with no edge. Only pages that hold something exist, and copies of a grid share each page until
// one of them writes to it.

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <unordered_map>

#include "core/geometry.hpp"
#include "core/heap.hpp"
#include "core/page.hpp"

namespace windrose {

class Grid {
 public:
  /// The reference lasts until the next write.
  [[nodiscard]] const Integer& get(const Point& at) const {
    if (at.isSmall()) {
      if (const Integer* cell = shortcuts_.to(at).find(at)) return *cell;
    }
    return lookUp(at);
  }

  void put(const Point& at, Integer value) {
    if (at.isSmall() && value != kBlank) {
      const Shortcut& shortcut = shortcuts_.to(at);
      if (Integer* cell = shortcut.find(at); cell != nullptr && shortcut.page->use_count() == 1) {
        (*shortcut.page)->assign(*cell, std::move(value));
        return;
      }
    }
    store(at, std::move(value), kDataSlack);
  }

  /// As `put`, for a program's text: code is mostly blanks, yet has to be quick to read.
  void load(const Point& at, Integer value) { store(at, std::move(value), kCodeSlack); }

  /// Calls `visit(point, value)` for each cell that is not blank, in no set order.
  template <typename Visit>
  void forEach(Visit visit) const {
    for (const auto& entry : pages_) {
      const Point corner{entry.first.x * Page::kSide, entry.first.y * Page::kSide};
      entry.second->forEach([&](int x, int y, const Integer& value) { visit(corner + Point{x, y}, value); });
    }
  }

  [[nodiscard]] std::size_t footprint() const;

 private:
  static constexpr int kDataSlack = 8;
  static constexpr int kCodeSlack = 256;

  /// The rectangle of a recently used page, in grid coordinates.
  struct Shortcut {
    std::int64_t x = 0, y = 0;
    std::uint64_t width = 0, height = 0;
    Integer* cells = nullptr;
    const std::shared_ptr<Page>* page = nullptr;

    [[nodiscard]] Integer* find(const Point& at) const {
      const auto column = static_cast<std::uint64_t>(at.x.small() - x);
      const auto row = static_cast<std::uint64_t>(at.y.small() - y);
      return column < width && row < height ? cells + row * width + column : nullptr;
    }
  };

  /// They point into one grid's own table, so a copy starts without any.
  class Shortcuts {
   public:
    Shortcuts() = default;
    Shortcuts(const Shortcuts& /*other*/) {}
    Shortcuts& operator=(Shortcuts /*other*/) {
      slots_ = {};
      return *this;
    }
    Shortcut& to(const Point& at) {
      return slots_[((at.x.small() >> Page::kShift) + 5 * (at.y.small() >> Page::kShift)) & (kSlots - 1)];
    }

   private:
    static constexpr int kSlots = 16;
    std::array<Shortcut, kSlots> slots_;
  };

  using Pages = std::unordered_map<Point, std::shared_ptr<Page>, PointHash, std::equal_to<>,
                                   Metered<std::pair<const Point, std::shared_ptr<Page>>>>;

  [[nodiscard]] const Integer& lookUp(const Point& at) const;
  void store(const Point& at, Integer value, int slack);
  void remember(const Point& at, const std::shared_ptr<Page>& page) const;

  Pages pages_;
  mutable Shortcuts shortcuts_;
};

}  // namespace windrose
