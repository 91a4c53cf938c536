#pragma once

// The copies of a run from which the debugger replays. Going to a past tick costs a replay from the checkpoint before
// it, so more checkpoints make that quicker, but each takes time to make and memory to keep.
//
// When to take one is decided by running time, not by ticks, since ticks differ in cost a millionfold. For a state that
// is costly to copy the interval grows, until checkpoints take a twentieth of the time. But it stays within a sixteenth
// of the whole run so far, so that going back is always much quicker than starting again, as long as that leaves
// checkpoints no more than a third of the time.
//
// Checkpoints share whatever did not change between them, so their memory cannot be added up one by one. Instead the
// Timeline tracks all that the run allocates, and the history's share is that total less the size of the present state.
// When the share or the number of checkpoints passes its limit, the one whose loss leaves the smallest gap is evicted.
// Gaps near the present count for more, so what remains lies evenly over the run, and closer together where the user
// is. A checkpoint whose loss would leave a gap of over a sixteenth of the run is evicted only for a second, higher
// limit. The checkpoint at tick 0 always stays.

#include <cstddef>
#include <cstdint>
#include <vector>

#include "debug/snapshot.hpp"

namespace windrose::debug {

struct HistoryLimits {
  /// What the checkpoints hold beyond the present state, unless that would leave long gaps between them.
  std::size_t bytes = std::size_t{96} << 20;
  std::size_t checkpoints = 2048;
  /// The least running time between two checkpoints. It grows for a state that is costly to copy.
  double seconds = 0.002;
  /// What they may hold to avoid long gaps. Above `bytes`, they use only what the state leaves of its memory limit.
  std::size_t mostBytes = std::size_t{512} << 20;
};

class Checkpoints {
 public:
  /// `trackedBytes` counts all that the run holds, the present included.
  Checkpoints(HistoryLimits limits, std::size_t& trackedBytes) : limits_(limits), trackedBytes_(trackedBytes) {}

  [[nodiscard]] const std::vector<Snapshot>& all() const { return snapshots_; }
  [[nodiscard]] const Snapshot& atOrBefore(std::uint64_t tick) const { return snapshots_[countUpTo(tick) - 1]; }

  /// Takes a checkpoint if one is due. Call it after each advance, with the bytes that it had to copy before writing.
  void takeIfDue(const Snapshot& present, std::uint64_t copied);
  void take(const Snapshot& present);
  /// Call it when the present has become a copy of a checkpoint.
  void noteRestored(const Snapshot& present);
  void forgetAfter(std::uint64_t tick);

  [[nodiscard]] std::size_t bytesBeyond(const Snapshot& present) const { return beyond(present.machine->footprint()); }

 private:
  [[nodiscard]] std::size_t countUpTo(std::uint64_t tick) const;
  [[nodiscard]] std::size_t beyond(std::size_t footprint) const;
  void enforceLimits(const Snapshot& present);
  /// Returns false if each would leave a gap of more than `longestGap` seconds.
  bool evictOne(std::uint64_t present, double longestGap);

  HistoryLimits limits_;
  std::size_t& trackedBytes_;
  std::vector<Snapshot> snapshots_;
  /// The ticks of `snapshots_`, side by side for a quick search.
  std::vector<std::uint64_t> ticks_;
  /// How far the tracked bytes must rise before the limits need another look. Measuring the state takes long.
  std::size_t measureAbove_ = 0;
  /// How long it took to run to the frontier.
  double runSeconds_ = 0;
  /// The bytes that writes have copied since the last checkpoint was taken or restored.
  std::uint64_t copied_ = 0;
  /// What the last checkpoint cost, as a multiple of a cheap one.
  double cost_ = 0;
};

}  // namespace windrose::debug
