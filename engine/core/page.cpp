#include "core/page.hpp"

#include <algorithm>

namespace windrose {
namespace {

/// Widens one axis to hold `at`, at least doubling it so that filling a page is linear.
void stretch(int& start, int& length, int at) {
  if (length == 0) {
    start = at;
    length = 1;
  } else if (at < start) {
    const int end = start + length;
    start = std::max(0, std::min(at, start - length));
    length = end - start;
  } else if (at >= start + length) {
    length = std::min(Page::kSide - start, std::max(at - start + 1, 2 * length));
  }
}

std::uint16_t keyOf(int x, int y) { return static_cast<std::uint16_t>(y * Page::kSide + x); }

}  // namespace

const Integer* Page::find(int x, int y) const {
  if (!box_.holds(x, y)) return nullptr;
  if (listed_.empty()) return &cells_[box_.indexOf(x, y)];
  const auto place = std::lower_bound(listed_.begin(), listed_.end(), keyOf(x, y));
  return place != listed_.end() && *place == keyOf(x, y) ? &cells_[place - listed_.begin()] : nullptr;
}

Integer& Page::claim(int x, int y, int slack) {
  if (const Integer* cell = find(x, y)) return cells_[cell - cells_.data()];
  Box wider = box_;
  stretch(wider.x, wider.width, x);
  stretch(wider.y, wider.height, y);
  if (wider.area() <= slack * (used_ + 1)) {
    becomeRectangle(wider);
    return cells_[box_.indexOf(x, y)];
  }
  if (listed_.empty()) becomeList();
  box_ = wider;
  const auto index = std::lower_bound(listed_.begin(), listed_.end(), keyOf(x, y)) - listed_.begin();
  listed_.insert(listed_.begin() + index, keyOf(x, y));
  return *cells_.insert(cells_.begin() + index, kBlank);
}

void Page::becomeRectangle(Box box) {
  MeteredVector<Integer> cells(box.area(), kBlank);
  forEach([&](int x, int y, const Integer& value) { cells[box.indexOf(x, y)] = value; });
  cells_ = std::move(cells);
  listed_ = MeteredVector<std::uint16_t>();
  box_ = box;
}

void Page::becomeList() {
  MeteredVector<Integer> cells;
  MeteredVector<std::uint16_t> listed;
  forEach([&](int x, int y, const Integer& value) {
    cells.push_back(value);
    listed.push_back(keyOf(x, y));
  });
  cells_ = std::move(cells);
  listed_ = std::move(listed);
}

std::size_t Page::footprint() const {
  std::size_t bytes = Metered<Page>::bytesFor(1) + bytesOf(cells_) + bytesOf(listed_);
  for (const Integer& cell : cells_) bytes += cell.sharedBytes();
  return bytes;
}

}  // namespace windrose
