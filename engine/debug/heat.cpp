#include "debug/heat.hpp"

#include <algorithm>

namespace windrose::debug {
namespace {

/// Ticks are taken back in intervals of at most this many, each of which must be finished to make sense.
constexpr std::uint64_t kMaxUndoTicks = 1 << 18;

}  // namespace

Heat::Heat(Timeline& timeline, Area area, bool byLine)
    : timeline_(timeline), area_(std::move(area)), counts_(area_.width * area_.height) {
  watch_.kinds = Watch::bit(EventKind::Run);
  watch_.sink = [this, byLine](const Event& event) {
    const Integer x = byLine ? 0 : event.at.x - area_.corner.x;
    const Integer y = event.at.y - area_.corner.y;
    if (!x.isWithin(0, area_.width - 1) || !y.isWithin(0, area_.height - 1)) return false;
    std::uint64_t& runs = counts_[static_cast<std::size_t>(y.small() * area_.width + x.small())];
    runs = undoing_ ? runs - 1 : runs + 1;
    return false;
  };
}

void Heat::catchUp(double seconds) {
  const Stopwatch stopwatch;
  const std::uint64_t goal = timeline_.tick();
  if (goal < tick_ / 2) {
    std::fill(counts_.begin(), counts_.end(), 0);
    tick_ = 0;
    replay_.reset();
  }
  while (tick_ != goal) {
    undoing_ = goal < tick_;
    if (undoing_) {
      const std::uint64_t from =
          std::max(timeline_.checkpoints().atOrBefore(tick_ - 1).tick(), tick_ - std::min(tick_ - goal, kMaxUndoTicks));
      replay_.emplace(timeline_, from);
      while (replay_->tick() < tick_) replay_->advance(tick_, &watch_);
      replay_.reset();
      tick_ = from;
    } else {
      if (!replay_) replay_.emplace(timeline_, tick_);
      replay_->advance(goal, &watch_);
      tick_ = std::max(tick_, replay_->tick());
    }
    if (tick_ != goal && stopwatch.seconds() >= seconds) return;
  }
  replay_.reset();  // Kept, it would hold on to an old state for as long as the run goes on.
}

}  // namespace windrose::debug
