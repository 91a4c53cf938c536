#include "core/grid.hpp"

#include <algorithm>
#include <utility>

namespace windrose {
namespace {

constexpr std::size_t kMaxCacheSize = 1 << 15;

const Page kNoPage;

/// The key of the page that holds a cell.
Point keyOf(const Point& at) { return {floorDivide(at.x, Page::kSide), floorDivide(at.y, Page::kSide)}; }

int offsetInPage(const Integer& coordinate) { return static_cast<int>(floorModulo(coordinate, Page::kSide).small()); }

}  // namespace

const Integer Grid::kBlankCell = kBlank;

Grid::Grid(const Grid& other) : index_(other.index_) {
  for (CacheEntry& cached : other.cache_) cached.writable = nullptr;
}

const Integer& Grid::lookUp(const Point& at) const {
  const Page* page = index_.find(keyOf(at));
  const Integer* cell = page != nullptr ? page->find(offsetInPage(at.x), offsetInPage(at.y)) : nullptr;
  return cell != nullptr ? *cell : kBlankCell;
}

const Page& Grid::lookUpPage(std::int64_t x, std::int64_t y) const {
  const Page* page = index_.find({x >> Page::kShift, y >> Page::kShift});
  addToCache(x, y, page != nullptr ? page : &kNoPage, nullptr);
  return *cacheEntryFor(x, y).page;
}

void Grid::store(const Point& at, Integer value, int slack) {
  if (isBlank(value) && isBlank(get(at))) return;
  Page& page = pageForWriting(at, slack);
  Integer* cell = page.find(offsetInPage(at.x), offsetInPage(at.y));
  page.assign(cell != nullptr ? *cell : page.add(offsetInPage(at.x), offsetInPage(at.y)), std::move(value));
  if (!page.isEmpty()) return;
  if (at.isSmall()) cacheEntryFor(at.x.small(), at.y.small()) = {};
  index_.erase(keyOf(at));
}

void Grid::storeSmall(std::int64_t x, std::int64_t y, Integer value) {
  store({x, y}, std::move(value), Page::kDataSlack);
}

Page& Grid::pageForWriting(const Point& at, int slack) {
  if (!at.isSmall()) return index_.pageForWriting(keyOf(at), slack);
  const std::int64_t x = at.x.small();
  const std::int64_t y = at.y.small();
  const CacheEntry& known = cacheEntryFor(x, y);
  if (known.covers(x, y) && known.writable != nullptr) return *known.writable;
  Page& page = index_.pageForWriting({x >> Page::kShift, y >> Page::kShift}, slack);
  if (page.isEmpty()) shapeLikeNeighbour(page, x, y);
  addToCache(x, y, &page, &page);
  return page;
}

/// A row or column that runs on from the page before gets its full length at once, and is spared growing by steps.
void Grid::shapeLikeNeighbour(Page& fresh, std::int64_t x, std::int64_t y) const {
  for (const Heading side : {kWest, kNorth, kEast, kSouth}) {
    const std::int64_t besideX = x + side.dx * Page::kSide;
    const std::int64_t besideY = y + side.dy * Page::kSide;
    const CacheEntry& beside = cacheEntryFor(besideX, besideY);
    if (!beside.covers(besideX, besideY)) continue;
    const int alongX = within(x + side.dx);
    const int alongY = within(y + side.dy);
    if (beside.page->isLineThrough(within(x), within(y)) && beside.page->find(alongX, alongY) != nullptr) {
      fresh.shapeLike(*beside.page);
      return;
    }
  }
}

void Grid::addToCache(std::int64_t x, std::int64_t y, const Page* page, Page* writable) const {
  // The cache doubles whenever it has missed as often as it has entries, until it has more entries than there are
  // pages.
  if (++misses_ > cache_.size() && cache_.size() < std::min(index_.size(), kMaxCacheSize)) {
    const std::vector<CacheEntry> old = std::exchange(cache_, std::vector<CacheEntry>(2 * cache_.size()));
    cacheMask_ = static_cast<std::uint32_t>(cache_.size() - 1);
    misses_ = 0;
    for (const CacheEntry& kept : old) {
      if (kept.page != nullptr) cacheEntryFor(kept.column * Page::kSide, kept.row * Page::kSide) = kept;
    }
  }
  cacheEntryFor(x, y) = {x >> Page::kShift, y >> Page::kShift, page, writable};
}

}  // namespace windrose
