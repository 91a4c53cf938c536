#pragma once

// Finds the pages of a Grid by their key, which is their column and row among pages. One hash table would do, but then
// each checkpoint would have to copy an entry for every page. So the index is split into shards, each a small hash
// table of a few dozen pages, and copies of an index share a shard until one of them changes it. Neighbouring pages go
// to the same shard, so that a program working in one area makes few shards diverge.

#include <cstddef>
#include <memory>

#include "core/geometry.hpp"
#include "core/heap.hpp"
#include "core/page.hpp"

namespace windrose {

class PageIndex {
 public:
  [[nodiscard]] std::size_t size() const { return size_; }
  /// Null if there is no such page.
  [[nodiscard]] const Page* find(const Point& key) const;
  /// The page, which no copy shares from now on. A missing one is made, with this slack.
  Page& pageForWriting(const Point& key, int slack);
  /// Only for a page that is there.
  void erase(const Point& key);

  /// Calls `visit(key, page)` for each page, in no set order.
  template <typename Visit>
  void forEach(Visit visit) const {
    for (const auto& shard : shards_) {
      for (const Entry& entry : shard->entries) {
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
  struct Shard {
    /// A power of two, at most three quarters of which have a page.
    MeteredVector<Entry> entries = MeteredVector<Entry>(2);
    std::size_t used = 0;

    /// Where `key` is, or else the empty entry where it would go.
    [[nodiscard]] std::size_t indexOf(const Point& key) const;
    Page& add(Entry entry);
    void erase(const Point& key);
  };

  [[nodiscard]] std::size_t shardOf(const Point& key) const;
  Shard& unshareShard(std::size_t index);
  void doubleShards();

  MeteredVector<std::shared_ptr<Shard>> shards_;  // None, or a power of two.
  std::size_t size_ = 0;
};

}  // namespace windrose
