#pragma once

// The copies of a run from which the debugger replays. Going to a past tick costs a replay from the checkpoint before
// it, so more checkpoints make that quicker, but each takes time to make and memory to keep.
//
// When to take one is decided by running time, not by ticks, since ticks differ in cost a millionfold. The interval
// grows for a state that is costly to copy, so that checkpoints take about a twentieth of the time at most.
//
// Checkpoints share whatever did not change between them, so their memory cannot be added up one by one. Instead the
// Timeline tracks all that the run allocates, and the history's share is that total less the size of the present state.
// When the share or the number of checkpoints passes its limit, the one whose loss leaves the smallest gap is evicted.
// Gaps near the present count for more, so what remains lies evenly over the run, and closer together where the user
// is. The checkpoint at tick 0 always stays.

#include <cstddef>
#include <cstdint>
#include <vector>

#include "debug/snapshot.hpp"

namespace windrose::debug {

struct HistoryLimits {
  /// What the checkpoints may hold beyond the present state. The rest of 128 MiB is for output, events and slack.
  std::size_t bytes = std::size_t{96} << 20;
  std::size_t checkpoints = 2048;
  /// The least running time between two checkpoints. It grows for a state that is costly to copy.
  double seconds = 0.002;
};

class Checkpoints {
 public:
  /// `trackedBytes` counts all that the run holds, the present included.
  Checkpoints(HistoryLimits limits, std::size_t& trackedBytes) : limits_(limits), trackedBytes_(trackedBytes) {}

  [[nodiscard]] const std::vector<Snapshot>& all() const { return snapshots_; }
  [[nodiscard]] const Snapshot& atOrBefore(std::uint64_t tick) const { return snapshots_[countUpTo(tick) - 1]; }

  /// Counts `seconds` of running from the tick `from` to `present`, and takes a checkpoint if one is due.
  void takeIfDue(const Snapshot& present, std::uint64_t from, double seconds);
  void take(const Snapshot& present);
  /// Thins out until the limits hold. Call it when the present has been replaced.
  void enforceLimits(const Snapshot& present);
  void forgetAfter(std::uint64_t tick);

  [[nodiscard]] std::size_t bytesBeyond(const Snapshot& present) const { return beyond(present.machine->footprint()); }

 private:
  [[nodiscard]] std::size_t countUpTo(std::uint64_t tick) const;
  [[nodiscard]] std::size_t beyond(std::size_t footprint) const;
  void evictOne(std::uint64_t present);

  HistoryLimits limits_;
  std::size_t& trackedBytes_;
  std::vector<Snapshot> snapshots_;
  /// The ticks of `snapshots_`, side by side for a quick search.
  std::vector<std::uint64_t> ticks_;
  /// The present's footprint and what the history held beyond it, when last measured.
  std::size_t footprint_ = 0;
  std::size_t held_ = 0;
  double sinceLast_ = 0;
  double intervalFactor_ = 1;
};

}  // namespace windrose::debug
