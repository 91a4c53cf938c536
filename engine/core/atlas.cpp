#include "core/atlas.hpp"

namespace windrose {
namespace {

constexpr std::size_t kPagesPerSheet = 64;

/// The same for each block of 16 by 16 pages. Its low bits choose the sheet.
std::size_t regionOf(const Point& key) {
  const std::uint64_t mixed = (key.x.hash() >> 4) * 0x9E3779B97F4A7C15 + (key.y.hash() >> 4) * 0xC2B2AE3D27D4EB4F;
  return static_cast<std::size_t>((mixed ^ mixed >> 32) * 0x9E3779B97F4A7C15 >> 32);
}

}  // namespace

const Page* Atlas::find(const Point& key) const {
  if (sheets_.empty()) return nullptr;
  const Sheet& sheet = *sheets_[regionOf(key) & (sheets_.size() - 1)];
  const auto entry = sheet.find(key);
  return entry != sheet.end() ? entry->second.get() : nullptr;
}

Page& Atlas::own(const Point& key, int slack) {
  if (sheets_.empty()) sheets_.push_back(makeMetered<Sheet>());
  if (size_ > kPagesPerSheet * sheets_.size()) doubleSheets();
  std::shared_ptr<Page>& page = ownSheet(regionOf(key) & (sheets_.size() - 1))[key];
  if (!page) {
    page = makeMetered<Page>(slack);
    ++size_;
  } else if (page.use_count() > 1) {
    page = makeMetered<Page>(*page);
  }
  return *page;
}

void Atlas::erase(const Point& key) { size_ -= ownSheet(regionOf(key) & (sheets_.size() - 1)).erase(key); }

Atlas::Sheet& Atlas::ownSheet(std::size_t index) {
  std::shared_ptr<Sheet>& sheet = sheets_[index];
  if (sheet.use_count() > 1) sheet = makeMetered<Sheet>(*sheet);
  return *sheet;
}

void Atlas::doubleSheets() {
  const std::size_t half = sheets_.size();
  for (std::size_t index = 0; index < half; ++index) {
    Sheet& upper = *sheets_.emplace_back(makeMetered<Sheet>());
    Sheet& lower = ownSheet(index);
    for (auto entry = lower.begin(); entry != lower.end();) {
      const auto current = entry++;
      if ((regionOf(current->first) & half) != 0) upper.insert(lower.extract(current));
    }
  }
}

std::size_t Atlas::footprint() const {
  constexpr std::size_t kEntryBytes = Metered<Sheet::value_type>::bytesFor(1) + sizeof(void*);
  std::size_t bytes = bytesOf(sheets_);
  for (const auto& sheet : sheets_) bytes += sharedBytesOf<Sheet>() + sheet->bucket_count() * sizeof(void*);
  forEach([&](const Point& key, const Page& page) {
    bytes += kEntryBytes + key.x.sharedBytes() + key.y.sharedBytes() + page.footprint();
  });
  return bytes;
}

}  // namespace windrose
