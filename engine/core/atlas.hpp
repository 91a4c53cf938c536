#pragma once

// The pages of a Grid, by their place. They are filed in sheets of a few dozen neighbours. Copies of an atlas share a
// sheet, as they share a page, until one of them changes it, so a copy costs far less than a word a page.

#include <cstddef>
#include <memory>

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
  /// Only for a page that is there.
  void erase(const Point& key);

  /// Calls `visit(key, page)` for each page, in no set order.
  template <typename Visit>
  void forEach(Visit visit) const {
    for (const auto& sheet : sheets_) {
      for (const Entry& entry : sheet->entries) {
        if (entry.page) visit(entry.key, *entry.page);
      }
    }
  }

  [[nodiscard]] std::size_t footprint() const;

 private:
  struct Entry {
    Point key;
    std::shared_ptr<Page> page;
  };

  /// A flat hash table, with linear probing. The standard one follows several pointers for each look-up, and among
  /// millions of pages each of those misses the cache.
  struct Sheet {
    /// A power of two, at most three quarters of which have a page.
    MeteredVector<Entry> entries = MeteredVector<Entry>(2);
    std::size_t used = 0;

    /// Where `key` is, or else the empty entry where it would go.
    [[nodiscard]] std::size_t indexOf(const Point& key) const;
    Page& add(Entry entry);
    void erase(const Point& key);
  };

  [[nodiscard]] std::size_t sheetOf(const Point& key) const;
  Sheet& ownSheet(std::size_t index);
  void doubleSheets();

  MeteredVector<std::shared_ptr<Sheet>> sheets_;  // None, or a power of two.
  std::size_t size_ = 0;
};

}  // namespace windrose
