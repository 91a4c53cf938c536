#pragma once

// Copies of a run at some of its ticks. They share whatever did not change between them. When there are too many, or
// they hold too much, the one that is least missed goes: what remains lies evenly over the run, and closer together
// around the present. The one at tick 0 always stays.

#include <cstddef>
#include <cstdint>
#include <vector>

#include "debug/moment.hpp"

namespace windrose::debug {

struct HistoryLimits {
  /// What the checkpoints may hold beyond the present state. The rest of 128 MiB is for output, events and slack.
  std::size_t bytes = std::size_t{96} << 20;
  std::size_t checkpoints = 2048;
  /// The least running time between two checkpoints. It is stretched for a state that is dear to copy.
  double seconds = 0.002;
};

class Checkpoints {
 public:
  /// `account` is charged with all that the run holds, the present included.
  Checkpoints(HistoryLimits limits, std::size_t& account) : limits_(limits), account_(account) {}

  [[nodiscard]] const std::vector<Moment>& all() const { return moments_; }
  [[nodiscard]] const Moment& atOrBefore(std::uint64_t tick) const { return moments_[countUpTo(tick) - 1]; }

  /// Counts `seconds` of running from the tick `from` to `present`, and takes a checkpoint if one is due.
  void offer(const Moment& present, std::uint64_t from, double seconds);
  void take(const Moment& present);
  /// Thins out until the limits hold. Call it when the present has been replaced.
  void fit(const Moment& present);
  void forgetAfter(std::uint64_t tick);

  [[nodiscard]] std::size_t bytesBeyond(const Moment& present) const { return beyond(present.machine->footprint()); }

 private:
  [[nodiscard]] std::size_t countUpTo(std::uint64_t tick) const;
  [[nodiscard]] std::size_t beyond(std::size_t footprint) const;
  void dropLeastMissed(std::uint64_t present);

  HistoryLimits limits_;
  std::size_t& account_;
  std::vector<Moment> moments_;
  /// The ticks of `moments_`, side by side for a quick search.
  std::vector<std::uint64_t> ticks_;
  /// The present's footprint and what the history held beyond it, when last measured.
  std::size_t footprint_ = 0;
  std::size_t held_ = 0;
  double sinceLast_ = 0;
  double stretch_ = 1;
};

}  // namespace windrose::debug
