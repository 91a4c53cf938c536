#include "windy/collisions.hpp"

#include <algorithm>

namespace windrose::windy {

const std::vector<CollisionFinder::Crowd>& CollisionFinder::find(const Ips& ips) {
  std::size_t slots = 8;
  while (slots < 4 * ips.size()) slots *= 2;
  oldestOnCell_.assign(slots, 0);
  meetings_.clear();
  for (std::uint32_t index = 0; index < ips.size(); ++index) {
    if (ips[index].halted) continue;
    std::size_t slot = PointHash()(ips[index].at) & (slots - 1);
    while (oldestOnCell_[slot] != 0 && ips[oldestOnCell_[slot] - 1].at != ips[index].at)
      slot = (slot + 1) & (slots - 1);
    if (oldestOnCell_[slot] == 0) {
      oldestOnCell_[slot] = index + 1;
    } else {
      meetings_.emplace_back(oldestOnCell_[slot] - 1, index);
    }
  }

  crowds_.clear();
  if (meetings_.empty()) return crowds_;
  std::sort(meetings_.begin(), meetings_.end());
  members_.clear();
  members_.reserve(2 * meetings_.size());  // The crowds point into it, so it must not move.
  for (const auto& [oldest, younger] : meetings_) {
    if (crowds_.empty() || crowds_.back().front() != oldest) crowds_.emplace_back(&members_.emplace_back(oldest), 1);
    members_.push_back(younger);
    crowds_.back() = {crowds_.back().data(), crowds_.back().size() + 1};
  }
  return crowds_;
}

void merge(Ips& ips, CollisionFinder::Crowd crowd) {
  Ip& oldest = ips[crowd.front()];
  Heading sum = oldest.wind;
  for (const std::uint32_t index : crowd.subspan(1)) {
    Ip& younger = ips[index];
    sum = {sum.dx + younger.wind.dx, sum.dy + younger.wind.dy};
    oldest.speed = std::max(oldest.speed, younger.speed);
    oldest.stack.join(std::move(younger.stack));
    younger.halted = true;
  }
  oldest.wind = {std::clamp(sum.dx, -1, 1), std::clamp(sum.dy, -1, 1)};
  oldest.stringMode = false;
  oldest.halted = oldest.wind.isStill();
}

}  // namespace windrose::windy
