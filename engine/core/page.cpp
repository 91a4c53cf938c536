#include "core/page.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

namespace windrose {
namespace {

std::uint64_t bit(int line) { return line >= 0 && line < Page::kSide ? std::uint64_t{1} << line : 0; }

/// Adds the line `at`. Beyond a few, the lines nearest to it come too, doubling the count, so filling a page is linear.
std::uint64_t stretch(std::uint64_t lines, int at) {
  constexpr int kFew = 4;
  if ((lines & bit(at)) != 0) return lines;
  const int count = std::popcount(lines);
  int wanted = count < kFew ? 1 : std::min(count, Page::kSide - count);
  for (int turn = 0; wanted > 0; ++turn) {
    const std::uint64_t line = bit(turn % 2 == 0 ? at - turn / 2 : at + (turn + 1) / 2) & ~lines;
    lines |= line;
    if (line != 0) --wanted;
  }
  return lines;
}

/// A packed page has no Integer to refer to, so it refers to one of these.
const Integer& integerOf(unsigned char byte) {
  static std::array<Integer, 256> integers;
  return integers[byte] = byte;
}

}  // namespace

std::size_t Page::listPosition(int x, int y) const {
  const auto isBefore = [&](Pair place) { return place.y * kSide + place.x < y * kSide + x; };
  return std::partition_point(index_.begin(), index_.end(), isBefore) - index_.begin();
}

const Integer* Page::findOutsideTable(int x, int y) const {
  if (isPacked()) {
    const auto [columns, rows] = lines();
    if ((columns & bit(x)) == 0 || (rows & bit(y)) == 0) return nullptr;
    const int row = std::popcount(rows & (bit(y) - 1));
    return &integerOf(packedCells()[row * std::popcount(columns) + std::popcount(columns & (bit(x) - 1))]);
  }
  const std::size_t i = listPosition(x, y);
  return i < index_.size() && index_[i].x == x && index_[i].y == y ? &cells_[i] : nullptr;
}

Integer& Page::add(int x, int y) {
  // A list is looked over only as it doubles, and while it is short it is smaller than any table's index.
  constexpr std::size_t kMinTable = 32;
  if (width_ != 0 || (std::has_single_bit(cells_.size()) && cells_.size() * slack_ >= kMinTable)) {
    const Lines now = lines();
    const Lines wider{stretch(now.columns, x), stretch(now.rows, y)};
    if (std::popcount(wider.columns) * std::popcount(wider.rows) <= slack_ * (used_ + 1)) {
      becomeTable(wider);
      return *find(x, y);
    }
    if (width_ != 0) becomeList();
  }
  const auto position = static_cast<std::ptrdiff_t>(listPosition(x, y));
  index_.insert(index_.begin() + position, {static_cast<std::int8_t>(x), static_cast<std::int8_t>(y)});
  return *cells_.insert(cells_.begin() + position, kBlank);
}

Page::Lines Page::lines() const {
  Lines lines;
  if (isPacked()) {
    std::memcpy(static_cast<void*>(&lines), index_.data(), sizeof(Lines));
    return lines;
  }
  if (width_ == 0) {
    for (const Pair place : index_) lines = {lines.columns | bit(place.x), lines.rows | bit(place.y)};
    return lines;
  }
  for (int i = kSide - 1; i >= 0; --i) {
    lines = {2 * lines.columns + (index_[i].x >= 0 ? 1 : 0), 2 * lines.rows + (index_[i].y >= 0 ? 1 : 0)};
  }
  return lines;
}

MeteredVector<Page::Pair> Page::indexFor(Lines lines) {
  MeteredVector<Pair> index(kSide, {-1, -1});
  Pair count{0, 0};
  for (int i = 0; i < kSide; ++i) {
    if ((lines.columns & bit(i)) != 0) index[i].x = count.x++;
    if ((lines.rows & bit(i)) != 0) index[i].y = count.y++;
  }
  return index;
}

void Page::becomeTable(Lines lines) {
  MeteredVector<Pair> index = indexFor(lines);
  const int width = std::popcount(lines.columns);
  MeteredVector<Integer> cells(width * std::popcount(lines.rows), kBlank);
  forEach([&](int x, int y, const Integer& value) { cells[index[y].y * width + index[x].x] = value; });
  cells_ = std::move(cells);
  index_ = std::move(index);
  width_ = static_cast<std::int16_t>(width);
}

void Page::becomeList() {
  MeteredVector<Integer> cells;
  MeteredVector<Pair> index;
  forEach([&](int x, int y, const Integer& value) {
    cells.push_back(value);
    index.push_back({static_cast<std::int8_t>(x), static_cast<std::int8_t>(y)});
  });
  cells_ = std::move(cells);
  index_ = std::move(index);
  width_ = 0;
}

Page Page::copyForWriting() {
  if (!isPacked() && !isWorthPacking()) return *this;
  Page copy(slack_);
  copy.used_ = used_;
  if (isPacked()) {
    copy.unpack(*this);
  } else {
    // The copy takes over the table itself, so only the packed bytes are new.
    copy.cells_.swap(cells_);
    copy.index_.swap(index_);
    std::swap(copy.width_, width_);
    pack(copy);
  }
  return copy;
}

const unsigned char* Page::packedCells() const {
  return reinterpret_cast<const unsigned char*>(index_.data()) + sizeof(Lines);
}

bool Page::isWorthPacking() const {
  if (width_ == 0 || slack_ == kCodeSlack) return false;
  Integer::Word bits = 0;
  for (const Integer& cell : cells_) bits |= cell.word();
  return (bits & ~Integer(255).word()) == 0;
}

void Page::pack(const Page& table) {
  const Lines inUse = table.lines();
  index_ = MeteredVector<Pair>((sizeof(Lines) + table.cells_.size() + 1) / sizeof(Pair));
  auto* byte = reinterpret_cast<unsigned char*>(index_.data());
  std::memcpy(byte, &inUse, sizeof(Lines));
  byte += sizeof(Lines);
  for (const Integer& cell : table.cells_) *byte++ = static_cast<unsigned char>(cell.small());
}

void Page::unpack(const Page& packed) {
  const Lines inUse = packed.lines();
  const unsigned char* bytes = packed.packedCells();
  width_ = static_cast<std::int16_t>(std::popcount(inUse.columns));
  index_ = indexFor(inUse);
  cells_ = MeteredVector<Integer>(bytes, bytes + static_cast<std::ptrdiff_t>(width_) * std::popcount(inUse.rows));
}

bool Page::isLineThrough(int x, int y) const {
  return (width_ == 1 || width_ == kSide) && cells_.size() == kSide && used_ >= kSide / 4 && find(x, y) != nullptr;
}

void Page::shapeLike(const Page& other) {
  cells_.assign(other.cells_.size(), kBlank);
  index_ = other.index_;
  width_ = other.width_;
}

std::size_t Page::footprint() const {
  std::size_t bytes = sharedBytesOf<Page>() + bytesOf(cells_) + bytesOf(index_);
  for (const Integer& cell : cells_) bytes += cell.sharedBytes();
  return bytes;
}

}  // namespace windrose
