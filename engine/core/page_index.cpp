#include "core/page_index.hpp"

#include <utility>

namespace windrose {
namespace {

constexpr std::size_t kPagesPerShard = 64;

/// The same for each block of 16 by 16 pages. Its low bits choose the shard.
std::size_t regionOf(const Point& key) {
  const std::uint64_t mixed = (key.x.hash() >> 4) * 0x9E3779B97F4A7C15 + (key.y.hash() >> 4) * 0xC2B2AE3D27D4EB4F;
  return static_cast<std::size_t>((mixed ^ mixed >> 32) * 0x9E3779B97F4A7C15 >> 32);
}

}  // namespace

std::size_t PageIndex::Shard::indexOf(const Point& key) const {
  const std::size_t mask = entries.size() - 1;
  std::size_t index = PointHash()(key) & mask;
  while (entries[index].page && entries[index].key != key) index = (index + 1) & mask;
  return index;
}

Page& PageIndex::Shard::add(Entry entry) {
  if (4 * ++used > 3 * entries.size()) {
    for (Entry& old : std::exchange(entries, MeteredVector<Entry>(2 * entries.size()))) {
      if (old.page) entries[indexOf(old.key)] = std::move(old);
    }
  }
  Entry& place = entries[indexOf(entry.key)];
  place = std::move(entry);
  return *place.page;
}

void PageIndex::Shard::erase(const Point& key) {
  const std::size_t mask = entries.size() - 1;
  const std::size_t gap = indexOf(key);
  entries[gap] = {};
  --used;
  // A look-up stops at a gap, so those after it are filed again.
  for (std::size_t index = (gap + 1) & mask; entries[index].page; index = (index + 1) & mask) {
    Entry entry = std::exchange(entries[index], {});
    const std::size_t place = indexOf(entry.key);
    entries[place] = std::move(entry);
  }
}

const Page* PageIndex::find(const Point& key) const {
  if (shards_.empty()) return nullptr;
  const Shard& shard = *shards_[shardOf(key)];
  return shard.entries[shard.indexOf(key)].page.get();
}

Page& PageIndex::pageForWriting(const Point& key, int slack) {
  if (shards_.empty()) shards_.push_back(makeMetered<Shard>());
  if (size_ > kPagesPerShard * shards_.size()) doubleShards();
  Shard& shard = unshareShard(shardOf(key));
  std::shared_ptr<Page>& page = shard.entries[shard.indexOf(key)].page;
  if (!page) {
    ++size_;
    return shard.add({key, makeMetered<Page>(slack)});
  }
  if (page.use_count() > 1 || page->isPacked()) {
    const std::size_t before = heapBytes;
    std::shared_ptr<Page> copy = makeMetered<Page>(page->copyForWriting());
    copiedBytes += heapBytes - before;
    page = std::move(copy);
  }
  return *page;
}

void PageIndex::erase(const Point& key) {
  unshareShard(shardOf(key)).erase(key);
  --size_;
}

std::size_t PageIndex::shardOf(const Point& key) const { return regionOf(key) & (shards_.size() - 1); }

PageIndex::Shard& PageIndex::unshareShard(std::size_t index) {
  std::shared_ptr<Shard>& shard = shards_[index];
  if (shard.use_count() > 1) {
    shard = makeMetered<Shard>(*shard);
    copiedBytes += bytesOf(shard->entries);
  }
  return *shard;
}

void PageIndex::doubleShards() {
  const std::size_t half = shards_.size();
  while (shards_.size() < 2 * half) shards_.push_back(makeMetered<Shard>());
  for (std::size_t index = 0; index < half; ++index) {
    Shard whole = std::exchange(unshareShard(index), {});
    for (Entry& entry : whole.entries) {
      if (!entry.page) continue;
      Shard& shard = *shards_[shardOf(entry.key)];
      shard.add(std::move(entry));
    }
  }
}

std::size_t PageIndex::footprint() const {
  std::size_t bytes = bytesOf(shards_);
  for (const auto& shard : shards_) bytes += sharedBytesOf<Shard>() + bytesOf(shard->entries);
  forEach([&](const Point& key, const Page& page) {
    bytes += key.x.sharedBytes() + key.y.sharedBytes() + page.footprint();
  });
  return bytes;
}

}  // namespace windrose
