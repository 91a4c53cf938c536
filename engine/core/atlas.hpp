#pragma once

// The pages of a Grid, by their place. They are filed in sheets of a few dozen neighbours. Copies of an atlas share a
// sheet, as they share a page, until one of them changes it, so a copy costs far less than a word a page.

#include <cstddef>
#include <memory>
#include <unordered_map>

#include "core/geometry.hpp"
#include "core/heap.hpp"
#include "core/page.hpp"

namespace windrose {

class Atlas {
 public:
  [[nodiscard]] std::size_t size() const { return size_; }
  /// Null if there is no such page.
  [[nodiscard]] const Page* find(const Point& key) const;
  /// The page, which no copy shares from now on. A missing one is made, with this slack.
  Page& own(const Point& key, int slack);
  void erase(const Point& key);

  /// Calls `visit(key, page)` for each page, in no set order.
  template <typename Visit>
  void forEach(Visit visit) const {
    for (const auto& sheet : sheets_) {
      for (const auto& [key, page] : *sheet) visit(key, *page);
    }
  }

  [[nodiscard]] std::size_t footprint() const;

 private:
  using Sheet = std::unordered_map<Point, std::shared_ptr<Page>, PointHash, std::equal_to<>,
                                   Metered<std::pair<const Point, std::shared_ptr<Page>>>>;

  Sheet& ownSheet(std::size_t index);
  void doubleSheets();

  MeteredVector<std::shared_ptr<Sheet>> sheets_;  // None, or a power of two.
  std::size_t size_ = 0;
};

}  // namespace windrose
