#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "core/heap.hpp"
#include "windy/ip.hpp"

namespace windrose::windy {

/// Finds the IPs that share a cell, in linear time. It keeps its buffers, so a usual tick allocates nothing.
class CollisionFinder {
 public:
  /// Indexes into the list of IPs, oldest first.
  using Group = std::span<const std::uint32_t>;

  /// Whether `find` is worth calling. A few IPs are quicker to compare in pairs.
  static bool isWorthTrying(const Ips& ips) {
    constexpr std::ptrdiff_t kFew = 6;
    if (ips.end() - ips.begin() > kFew) return true;
    for (auto younger = ips.begin() + 1; younger < ips.end(); ++younger) {
      for (auto older = ips.begin(); older != younger; ++older) {
        if (older->at == younger->at) return true;
      }
    }
    return false;
  }

  /// Each cell's IPs, where there are two or more. Halted IPs collide with nothing. The result lasts until the next
  /// call.
  const std::vector<Group>& find(const Ips& ips);

 private:
  MeteredVector<std::uint32_t> oldestOnCell_;  // An open-addressed table of index + 1.
  MeteredVector<std::pair<std::uint32_t, std::uint32_t>> meetings_;
  MeteredVector<std::uint32_t> members_;
  std::vector<Group> groups_;
};

/// The wind in which a group of IPs goes on as one. It is still if their winds cancel.
Heading mergedWind(const Ips& ips, CollisionFinder::Group group);

/// Merges a group of IPs into its oldest IP and halts the rest, or all of them if their winds cancel.
void merge(Ips& ips, CollisionFinder::Group group);

}  // namespace windrose::windy
