#include "windy/collisions.hpp"

#include <algorithm>
#include <bit>

namespace windrose::windy {

const std::vector<CollisionFinder::Group>& CollisionFinder::find(const Ips& ips) {
  const auto count = static_cast<std::uint32_t>(ips.size());
  const int bits = 32 - std::countl_zero(count) + 2;  // At most a quarter full, so most probes end at once.
  const std::size_t mask = (std::size_t{1} << bits) - 1;
  oldestOnCell_.resize(mask + 1);
  std::uint32_t* const table = oldestOnCell_.data();
  std::fill_n(table, mask + 1, 0);
  meetings_.clear();
  const Ip* const first = ips.data();
  for (std::uint32_t index = 0; index < count; ++index) {
    const Ip& ip = first[index];
    if (ip.halted) continue;
    const std::uint64_t mixed = ip.at.x.hash() * 0x9E3779B97F4A7C15 + ip.at.y.hash() * 0xC2B2AE3D27D4EB4F;
    auto slot = static_cast<std::size_t>(mixed >> (64 - bits));
    while (table[slot] != 0 && first[table[slot] - 1].at != ip.at) slot = (slot + 1) & mask;
    if (table[slot] == 0) {
      table[slot] = index + 1;
    } else {
      meetings_.emplace_back(table[slot] - 1, std::uint32_t{index});
    }
  }

  groups_.clear();
  if (meetings_.empty()) return groups_;
  std::sort(meetings_.begin(), meetings_.end());
  members_.clear();
  members_.reserve(2 * meetings_.size());  // The groups point into it, so it must not move.
  for (const auto& [oldest, younger] : meetings_) {
    if (groups_.empty() || groups_.back().front() != oldest) groups_.emplace_back(&members_.emplace_back(oldest), 1);
    members_.push_back(younger);
    groups_.back() = {groups_.back().data(), groups_.back().size() + 1};
  }
  return groups_;
}

Heading mergedWind(const Ips& ips, CollisionFinder::Group group) {
  Heading sum;
  for (const std::uint32_t index : group) sum = sum + ips[index].wind;
  return sum.clamped();
}

void merge(Ips& ips, CollisionFinder::Group group) {
  Ip& oldest = ips[group.front()];
  oldest.wind = mergedWind(ips, group);
  for (const std::uint32_t index : group.subspan(1)) {
    Ip& younger = ips[index];
    oldest.speed = std::max(oldest.speed, younger.speed);
    oldest.stack.join(std::move(younger.stack));
    younger.halted = true;
  }
  oldest.stringMode = false;
  oldest.coasting.restart();
  oldest.halted = oldest.wind.isStill();
}

}  // namespace windrose::windy
