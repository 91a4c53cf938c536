#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <unordered_map>
#include <vector>

#include "debug/timeline.hpp"

namespace windrose::debug {

/// What led up to the present, found by running its last few ticks again. It is empty where that would take long.
class Recent {
 public:
  /// Trails reach back this many ticks, or fewer when there are many pointers.
  static constexpr std::uint64_t kTrailTicks = 24;

  explicit Recent(Timeline& timeline);

  /// The Run events of the last ticks, oldest first.
  [[nodiscard]] const std::vector<Event>& trail() const { return trail_; }
  /// The other events of the last tick: its first few, if there were many.
  [[nodiscard]] const std::vector<Event>& events() const { return events_; }
  /// For each slot of `memory`, a window on that pointer's memory now, whether the last tick changed it.
  [[nodiscard]] std::vector<bool> changes(PointerId pointer, const MemoryView& memory) const;

 private:
  std::vector<Event> trail_;
  std::vector<Event> events_;
  /// One tick before the present.
  std::optional<Replay> before_;
  std::unordered_map<PointerId, std::size_t> indexBefore_;
};

}  // namespace windrose::debug
