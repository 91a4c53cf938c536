#include "debug/checkpoints.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace windrose::debug {
namespace {

/// What a machine takes outside the metered heap, generously.
constexpr std::size_t kMachineBytes = 2048;

// Nanoseconds for each byte: to copy a machine's tables, and to copy what it then writes to.
constexpr double kCloneCost = 1, kCopyCost = 2;
/// A checkpoint that costs up to this many nanoseconds is a twentieth of the usual time between two.
constexpr double kCheap = 100'000;
/// To keep gaps short, checkpoints may come this many times as often as their cost would have it.
constexpr double kMostHaste = 10;
/// A gap between checkpoints is short up to this share of the run.
constexpr double kShortGap = 1.0 / 16;
constexpr double kAnyGap = std::numeric_limits<double>::infinity();

/// See HistoryLimits::mostBytes.
std::size_t higherLimit(const HistoryLimits& limits, const Snapshot& present, std::size_t footprint) {
  const std::uint64_t maxMemory = present.machine->progress().limits.maxMemory;
  const std::uint64_t unused = maxMemory - std::min<std::uint64_t>(maxMemory, footprint);
  return std::max(limits.bytes, static_cast<std::size_t>(std::min<std::uint64_t>(limits.mostBytes, unused)));
}

}  // namespace

std::size_t Checkpoints::countUpTo(std::uint64_t tick) const {
  return std::upper_bound(ticks_.begin(), ticks_.end(), tick) - ticks_.begin();
}

std::size_t Checkpoints::beyond(std::size_t footprint) const {
  return trackedBytes_ - std::min(trackedBytes_, footprint) + snapshots_.size() * kMachineBytes;
}

void Checkpoints::takeIfDue(const Snapshot& present, std::uint64_t copied) {
  runSeconds_ = std::max(runSeconds_, present.seconds);
  copied_ += copied;
  const double affordable = limits_.seconds * cost_;
  const double interval = std::clamp(runSeconds_ * kShortGap, affordable / kMostHaste, affordable);
  const bool isDue = present.seconds - atOrBefore(present.tick()).seconds >= std::max(interval, limits_.seconds);
  // In a large run, what a replay added between two checkpoints would slow it down, and then be evicted again.
  const bool isWasted = present.tick() < ticks_.back() && beyond(0) > limits_.bytes;
  if (isDue && !isWasted) take(present);
  if (trackedBytes_ > measureAbove_) enforceLimits(present);
}

void Checkpoints::take(const Snapshot& present) {
  const std::size_t place = countUpTo(present.tick());
  if (place > 0 && ticks_[place - 1] == present.tick()) return;
  const std::size_t before = trackedBytes_;
  {
    const HeapTracker tracker(trackedBytes_);
    snapshots_.insert(snapshots_.begin() + place, present.copy());
    ticks_.insert(ticks_.begin() + place, present.tick());
  }
  const auto copied = static_cast<double>(std::exchange(copied_, 0));
  cost_ = (kCopyCost * copied + kCloneCost * static_cast<double>(trackedBytes_ - before)) / kCheap;
  if (snapshots_.size() > limits_.checkpoints) evictOne(present.tick(), kAnyGap);
  if (trackedBytes_ > measureAbove_) enforceLimits(present);
}

void Checkpoints::noteRestored(const Snapshot& present) {
  copied_ = 0;
  // A long move leaves a checkpoint behind. Evicting one for each spares some later move the time to evict them all.
  if (beyond(0) > limits_.bytes) evictOne(present.tick(), runSeconds_ * kShortGap);
  // Going back turns state into history, but takes no more memory. That is not worth a walk through the state, unless
  // history may now be over the higher limit.
  if (beyond(0) > higherLimit(limits_, present, trackedBytes_)) enforceLimits(present);
}

void Checkpoints::enforceLimits(const Snapshot& present) {
  const std::size_t footprint = beyond(0) > limits_.bytes / 8 * 7 ? present.machine->footprint() : 0;
  const std::size_t most = higherLimit(limits_, present, footprint);
  // Each thinning goes well under its limit, so that the state is not measured again at once.
  for (const auto& [limit, longestGap] : {std::pair(limits_.bytes, runSeconds_ * kShortGap), {most, kAnyGap}}) {
    if (beyond(footprint) <= limit / 8 * 7) break;
    while (beyond(footprint) > limit / 4 * 3 && evictOne(present.tick(), longestGap)) {
    }
  }
  // The larger the state, or the history that has to stay, the more is let grow before the next look.
  const std::size_t held = beyond(footprint);
  const std::size_t growth = std::max(footprint / 2, held > limits_.bytes / 8 * 7 ? held / 4 : 0);
  const std::size_t next = std::clamp(held + growth, limits_.bytes, most);
  // The first checkpoint alone may hold more than the limit.
  measureAbove_ = trackedBytes_ + (next > held ? next - held : limits_.bytes);
}

bool Checkpoints::evictOne(std::uint64_t present, double longestGap) {
  const std::uint64_t end = std::max(present, ticks_.back());
  // The next steps back start from this one, so its loss counts as a long gap.
  const std::size_t nearest = countUpTo(present) - 1;
  std::size_t least = 0;
  double leastLoss = std::numeric_limits<double>::infinity();
  for (std::size_t i = 1; i < ticks_.size(); ++i) {
    const bool isLast = i + 1 == ticks_.size();
    const double seconds = (isLast ? runSeconds_ : snapshots_[i + 1].seconds) - snapshots_[i - 1].seconds;
    if ((i == nearest ? kAnyGap : seconds) > longestGap) continue;
    const std::uint64_t gap = (isLast ? end : ticks_[i + 1]) - ticks_[i - 1];
    const std::uint64_t distance = std::max(ticks_[i], present) - std::min(ticks_[i], present);
    const double loss = static_cast<double>(gap) / static_cast<double>(1 + std::min(distance, end / 16));
    if (loss < leastLoss) {
      leastLoss = loss;
      least = i;
    }
  }
  if (least == 0) return false;
  const HeapTracker tracker(trackedBytes_);
  snapshots_.erase(snapshots_.begin() + least);
  ticks_.erase(ticks_.begin() + least);
  return true;
}

void Checkpoints::forgetAfter(std::uint64_t tick) {
  const HeapTracker tracker(trackedBytes_);
  snapshots_.resize(countUpTo(tick));
  ticks_.resize(snapshots_.size());
}

}  // namespace windrose::debug
