#include "debug/checkpoints.hpp"

#include <algorithm>
#include <limits>

namespace windrose::debug {
namespace {

/// What a machine takes outside the metered heap, generously.
constexpr std::size_t kMachineBytes = 2048;

// Nanoseconds for each byte: to measure a state, to copy its tables, and to copy what it then writes to.
constexpr double kMeasureCost = 0.3, kCloneCost = 4, kDivergeCost = 1;
/// A checkpoint that costs up to this many nanoseconds is a twentieth of the usual time between two.
constexpr double kCheap = 100'000;
/// An advance that seems to take longer than this has mostly waited for the processor.
constexpr double kLongestAdvance = 0.001;

}  // namespace

std::size_t Checkpoints::countUpTo(std::uint64_t tick) const {
  return std::upper_bound(ticks_.begin(), ticks_.end(), tick) - ticks_.begin();
}

std::size_t Checkpoints::beyond(std::size_t footprint) const {
  return trackedBytes_ - std::min(trackedBytes_, footprint) + snapshots_.size() * kMachineBytes;
}

void Checkpoints::takeIfDue(const Snapshot& present, std::uint64_t from, double seconds) {
  sinceLast_ = ticks_[countUpTo(present.tick()) - 1] > from ? 0 : sinceLast_ + std::min(seconds, kLongestAdvance);
  if (sinceLast_ >= limits_.seconds * intervalFactor_) {
    take(present);
  } else if (beyond(footprint_) > limits_.bytes) {
    enforceLimits(present);
  }
}

void Checkpoints::take(const Snapshot& present) {
  sinceLast_ = 0;
  const std::size_t place = countUpTo(present.tick());
  if (place > 0 && ticks_[place - 1] == present.tick()) return;
  footprint_ = present.machine->footprint();
  const std::size_t diverged = beyond(footprint_) - std::min(beyond(footprint_), held_);
  const std::size_t before = trackedBytes_;
  {
    const HeapTracker tracker(trackedBytes_);
    snapshots_.insert(snapshots_.begin() + place, present.copy());
    ticks_.insert(ticks_.begin() + place, present.tick());
  }
  const double cost = kMeasureCost * static_cast<double>(footprint_) + kDivergeCost * static_cast<double>(diverged) +
                      kCloneCost * static_cast<double>(trackedBytes_ - before);
  intervalFactor_ = std::max(1.0, cost / kCheap);
  if (snapshots_.size() > limits_.checkpoints) evictOne(present.tick());
  if (beyond(footprint_) > limits_.bytes) enforceLimits(present);
  held_ = beyond(footprint_);
}

void Checkpoints::enforceLimits(const Snapshot& present) {
  footprint_ = 0;
  if (beyond(0) > limits_.bytes) footprint_ = present.machine->footprint();
  // Well under the limit, so that the state is not measured again at once.
  if (beyond(footprint_) > limits_.bytes / 8 * 7) {
    while (snapshots_.size() > 1 && beyond(footprint_) > limits_.bytes / 4 * 3) evictOne(present.tick());
  }
  // What is left cannot be dropped, so it is not counted.
  if (snapshots_.size() == 1) footprint_ = trackedBytes_;
  held_ = beyond(footprint_);
}

void Checkpoints::evictOne(std::uint64_t present) {
  const std::uint64_t end = std::max(present, ticks_.back());
  std::size_t least = 1;
  double leastLoss = std::numeric_limits<double>::infinity();
  for (std::size_t i = 1; i < ticks_.size(); ++i) {
    const std::uint64_t gap = (i + 1 < ticks_.size() ? ticks_[i + 1] : end) - ticks_[i - 1];
    const std::uint64_t distance = std::max(ticks_[i], present) - std::min(ticks_[i], present);
    const double loss = static_cast<double>(gap) / static_cast<double>(1 + std::min(distance, end / 16));
    if (loss < leastLoss) {
      leastLoss = loss;
      least = i;
    }
  }
  const HeapTracker tracker(trackedBytes_);
  snapshots_.erase(snapshots_.begin() + least);
  ticks_.erase(ticks_.begin() + least);
}

void Checkpoints::forgetAfter(std::uint64_t tick) {
  const HeapTracker tracker(trackedBytes_);
  snapshots_.resize(countUpTo(tick));
  ticks_.resize(snapshots_.size());
}

}  // namespace windrose::debug
