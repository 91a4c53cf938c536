#include "core/atlas.hpp"

#include <utility>

namespace windrose {
namespace {

constexpr std::size_t kPagesPerSheet = 64;

/// The same for each block of 16 by 16 pages. Its low bits choose the sheet.
std::size_t regionOf(const Point& key) {
  const std::uint64_t mixed = (key.x.hash() >> 4) * 0x9E3779B97F4A7C15 + (key.y.hash() >> 4) * 0xC2B2AE3D27D4EB4F;
  return static_cast<std::size_t>((mixed ^ mixed >> 32) * 0x9E3779B97F4A7C15 >> 32);
}

}  // namespace

std::size_t Atlas::Sheet::indexOf(const Point& key) const {
  const std::size_t mask = entries.size() - 1;
  std::size_t index = PointHash()(key) & mask;
  while (entries[index].page && entries[index].key != key) index = (index + 1) & mask;
  return index;
}

Page& Atlas::Sheet::add(Entry entry) {
  if (4 * ++used > 3 * entries.size()) {
    for (Entry& old : std::exchange(entries, MeteredVector<Entry>(2 * entries.size()))) {
      if (old.page) entries[indexOf(old.key)] = std::move(old);
    }
  }
  Entry& place = entries[indexOf(entry.key)];
  place = std::move(entry);
  return *place.page;
}

void Atlas::Sheet::erase(const Point& key) {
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

const Page* Atlas::find(const Point& key) const {
  if (sheets_.empty()) return nullptr;
  const Sheet& sheet = *sheets_[sheetOf(key)];
  return sheet.entries[sheet.indexOf(key)].page.get();
}

Page& Atlas::own(const Point& key, int slack) {
  if (sheets_.empty()) sheets_.push_back(makeMetered<Sheet>());
  if (size_ > kPagesPerSheet * sheets_.size()) doubleSheets();
  Sheet& sheet = ownSheet(sheetOf(key));
  std::shared_ptr<Page>& page = sheet.entries[sheet.indexOf(key)].page;
  if (!page) {
    ++size_;
    return sheet.add({key, makeMetered<Page>(slack)});
  }
  if (page.use_count() > 1) page = makeMetered<Page>(*page);
  return *page;
}

void Atlas::erase(const Point& key) {
  ownSheet(sheetOf(key)).erase(key);
  --size_;
}

std::size_t Atlas::sheetOf(const Point& key) const { return regionOf(key) & (sheets_.size() - 1); }

Atlas::Sheet& Atlas::ownSheet(std::size_t index) {
  std::shared_ptr<Sheet>& sheet = sheets_[index];
  if (sheet.use_count() > 1) sheet = makeMetered<Sheet>(*sheet);
  return *sheet;
}

void Atlas::doubleSheets() {
  const std::size_t half = sheets_.size();
  while (sheets_.size() < 2 * half) sheets_.push_back(makeMetered<Sheet>());
  for (std::size_t index = 0; index < half; ++index) {
    Sheet whole = std::exchange(ownSheet(index), {});
    for (Entry& entry : whole.entries) {
      if (!entry.page) continue;
      Sheet& sheet = *sheets_[sheetOf(entry.key)];
      sheet.add(std::move(entry));
    }
  }
}

std::size_t Atlas::footprint() const {
  std::size_t bytes = bytesOf(sheets_);
  for (const auto& sheet : sheets_) bytes += sharedBytesOf<Sheet>() + bytesOf(sheet->entries);
  forEach([&](const Point& key, const Page& page) {
    bytes += key.x.sharedBytes() + key.y.sharedBytes() + page.footprint();
  });
  return bytes;
}

}  // namespace windrose
