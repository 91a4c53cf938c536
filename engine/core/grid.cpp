#include "core/grid.hpp"

namespace windrose {
namespace {

struct Address {
  Point page;
  int x, y;
};

Address addressOf(const Point& at) {
  const auto within = [](const Integer& coordinate) {
    return static_cast<int>(floorModulo(coordinate, Page::kSide).small());
  };
  return {{floorDivide(at.x, Page::kSide), floorDivide(at.y, Page::kSide)}, within(at.x), within(at.y)};
}

const Integer kBlankCell = kBlank;

}  // namespace

const Integer& Grid::lookUp(const Point& at) const {
  const Address address = addressOf(at);
  const auto entry = pages_.find(address.page);
  if (entry == pages_.end()) return kBlankCell;
  remember(at, entry->second);
  const Integer* cell = entry->second->find(address.x, address.y);
  return cell != nullptr ? *cell : kBlankCell;
}

void Grid::store(const Point& at, Integer value, int slack) {
  if (value == kBlank && get(at) == kBlank) return;
  const Address address = addressOf(at);
  std::shared_ptr<Page>& page = pages_[address.page];
  if (!page) page = makeMetered<Page>();
  if (page.use_count() > 1) page = makeMetered<Page>(*page);
  page->assign(page->claim(address.x, address.y, slack), std::move(value));
  if (!page->isBlank()) {
    remember(at, page);
    return;
  }
  if (at.isSmall()) shortcuts_.to(at) = {};
  pages_.erase(address.page);
}

void Grid::remember(const Point& at, const std::shared_ptr<Page>& page) const {
  if (!at.isSmall()) return;
  const Page::Box box = page->box();
  shortcuts_.to(at) = {(at.x.small() & -Page::kSide) + box.x,
                       (at.y.small() & -Page::kSide) + box.y,
                       static_cast<std::uint64_t>(box.width),
                       static_cast<std::uint64_t>(box.height),
                       page->cells(),
                       &page};
}

std::size_t Grid::footprint() const {
  std::size_t bytes = pages_.bucket_count() * sizeof(void*);
  for (const auto& [key, page] : pages_) {
    bytes += Metered<Pages::value_type>::bytesFor(1) + key.x.sharedBytes() + key.y.sharedBytes() + page->footprint();
  }
  return bytes;
}

}  // namespace windrose
