#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "debug/timeline.hpp"

namespace windrose::debug {

struct Area {
  Point corner;
  int width = 0;
  int height = 0;
  bool operator==(const Area&) const = default;
};

/// How often each cell of an area has run. It counts by replay, so a run pays nothing for it until it is asked for,
/// and afterwards only for the ticks by which the present has moved.
class Heat {
 public:
  /// With `byLine`, all of a line counts in the area's first column.
  Heat(Timeline& timeline, Area area, bool byLine);
  Heat(const Heat&) = delete;

  /// Counts towards the present for about `seconds`.
  void catchUp(double seconds);

  [[nodiscard]] const Area& area() const { return area_; }
  /// Row by row.
  [[nodiscard]] const std::vector<std::uint64_t>& counts() const { return counts_; }
  /// The tick that they hold for.
  [[nodiscard]] std::uint64_t tick() const { return tick_; }

 private:
  Timeline& timeline_;
  Area area_;
  std::vector<std::uint64_t> counts_;
  std::uint64_t tick_ = 0;
  bool undoing_ = false;
  Watch watch_;
  std::optional<Replay> replay_;
};

}  // namespace windrose::debug
