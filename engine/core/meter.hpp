#pragma once

// The numbers by which a language's programs are scored. They are counted from outside the machine, by a host that
// watches every turn, so a run that is not asked for them pays nothing.

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "core/machine.hpp"

namespace windrose {

struct Metric {
  /// As in "visited_cells".
  std::string_view name;
  std::uint64_t value = 0;
};

class Meter {
 public:
  virtual ~Meter() = default;

  /// Call it from a Watch's sink, for each EventKind::Run from tick 0 on.
  virtual void count(const Machine& machine, const Event& run) = 0;
  /// The metrics of the run up to the tick that `machine` is at.
  [[nodiscard]] virtual std::vector<Metric> read(const Machine& machine) const = 0;
  /// The memory that counting has taken. It can grow without end, so a host stops at the run's memory limit.
  [[nodiscard]] virtual std::size_t bytes() const = 0;
};

}  // namespace windrose
