#include "core/grid.hpp"

#include <algorithm>
#include <utility>

namespace windrose {
namespace {

constexpr std::size_t kMostShortcuts = 1 << 15;

const Page kNoPage;

/// The key of the page that holds a cell.
Point keyOf(const Point& at) { return {floorDivide(at.x, Page::kSide), floorDivide(at.y, Page::kSide)}; }

int placeOf(const Integer& coordinate) { return static_cast<int>(floorModulo(coordinate, Page::kSide).small()); }

}  // namespace

const Integer Grid::kBlankCell = kBlank;

Grid::Grid(const Grid& other) : atlas_(other.atlas_) {
  for (Shortcut& shortcut : other.shortcuts_) shortcut.owned = nullptr;
}

const Integer& Grid::lookUp(const Point& at) const {
  const Page* page = atlas_.find(keyOf(at));
  const Integer* cell = page != nullptr ? page->find(placeOf(at.x), placeOf(at.y)) : nullptr;
  return cell != nullptr ? *cell : kBlankCell;
}

const Page& Grid::lookUpNear(std::int64_t x, std::int64_t y) const {
  const Page* page = atlas_.find({x >> Page::kShift, y >> Page::kShift});
  remember(x, y, page != nullptr ? page : &kNoPage, nullptr);
  return *shortcutFor(x, y).page;
}

void Grid::store(const Point& at, Integer value, int slack) {
  if (isBlank(value) && isBlank(get(at))) return;
  Page& page = own(at, slack);
  Integer* cell = page.find(placeOf(at.x), placeOf(at.y));
  page.assign(cell != nullptr ? *cell : page.add(placeOf(at.x), placeOf(at.y)), std::move(value));
  if (!page.isEmpty()) return;
  if (at.isSmall()) shortcutFor(at.x.small(), at.y.small()) = {};
  atlas_.erase(keyOf(at));
}

void Grid::storeNear(std::int64_t x, std::int64_t y, Integer value) { store({x, y}, std::move(value), kDataSlack); }

Page& Grid::own(const Point& at, int slack) {
  if (!at.isSmall()) return atlas_.own(keyOf(at), slack);
  const std::int64_t x = at.x.small();
  const std::int64_t y = at.y.small();
  const Shortcut& known = shortcutFor(x, y);
  if (known.leadsTo(x, y) && known.owned != nullptr) return *known.owned;
  Page& page = atlas_.own({x >> Page::kShift, y >> Page::kShift}, slack);
  if (page.isEmpty()) carryOnLine(page, x, y);
  remember(x, y, &page, &page);
  return page;
}

/// A row or column that runs on from the page before gets its full length at once, and is spared growing by steps.
void Grid::carryOnLine(Page& fresh, std::int64_t x, std::int64_t y) const {
  for (const Heading side : {kWest, kNorth, kEast, kSouth}) {
    const std::int64_t besideX = x + side.dx * Page::kSide;
    const std::int64_t besideY = y + side.dy * Page::kSide;
    const Shortcut& beside = shortcutFor(besideX, besideY);
    if (!beside.leadsTo(besideX, besideY)) continue;
    const int alongX = within(x + side.dx);
    const int alongY = within(y + side.dy);
    if (beside.page->isLineThrough(within(x), within(y)) && beside.page->find(alongX, alongY) != nullptr) {
      fresh.shapeLike(*beside.page);
      return;
    }
  }
}

void Grid::remember(std::int64_t x, std::int64_t y, const Page* page, Page* owned) const {
  // The shortcuts double whenever they have missed as often as there are of them, until they outnumber the pages.
  if (++misses_ > shortcuts_.size() && shortcuts_.size() < std::min(atlas_.size(), kMostShortcuts)) {
    const std::vector<Shortcut> old = std::exchange(shortcuts_, std::vector<Shortcut>(2 * shortcuts_.size()));
    shortcutMask_ = static_cast<std::uint32_t>(shortcuts_.size() - 1);
    misses_ = 0;
    for (const Shortcut& kept : old) {
      if (kept.page != nullptr) shortcutFor(kept.column * Page::kSide, kept.row * Page::kSide) = kept;
    }
  }
  shortcutFor(x, y) = {x >> Page::kShift, y >> Page::kShift, page, owned};
}

}  // namespace windrose
