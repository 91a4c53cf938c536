#include "debug/search.hpp"

#include <algorithm>

namespace windrose::debug {
namespace {

/// Replays the intervals between checkpoints, latest first, until one has a hit.
class BackSearch final : public Search {
 public:
  BackSearch(Timeline& timeline, std::shared_ptr<BreakpointMatcher> matcher, std::uint64_t last, bool onlyCount)
      : timeline_(timeline), matcher_(std::move(matcher)), last_(last), end_(last), onlyCount_(onlyCount) {
    beginInterval();
  }

  bool step() override {
    if (replay_ && replay_->tick() < end_) {
      replayAndCheck();
      return true;
    }
    matcher_->remember(end_);
    if (found || onlyCount_) return false;
    if (start_ == 0) {
      found = matcher_->hitAtStart();
      return false;
    }
    end_ = start_;
    beginInterval();
    return true;
  }

  [[nodiscard]] double progress() const override {
    return fraction(0, last_ - end_ + (replay_ ? std::max(replay_->tick(), start_) - start_ : 0), last_);
  }

 private:
  // Work is counted in advances that end at a hit, which may be a single tick. A whole slice is worth many of those.
  static constexpr unsigned kWorkPerSlice = 1 << 10;
  static constexpr unsigned kWorkPerRemember = 1 << 14;

  void beginInterval() {
    start_ = matcher_->beginAt(onlyCount_ || end_ == 0 ? end_ : timeline_.checkpoints().atOrBefore(end_ - 1).tick());
    replay_.reset();
    if (start_ < end_) replay_.emplace(timeline_, start_);
  }

  void replayAndCheck() {
    const Stop stop = replay_->advance(end_, matcher_->watchFor(replay_->machine()));
    if (replay_->tick() <= start_) return;
    if (auto hit = matcher_->check(replay_->machine(), stop); hit && !onlyCount_) found = std::move(hit);
    work_ += stop == Stop::Watched ? 1 : kWorkPerSlice;
    if (work_ < kWorkPerRemember) return;
    work_ = 0;
    matcher_->remember(replay_->tick());
  }

  Timeline& timeline_;
  std::shared_ptr<BreakpointMatcher> matcher_;
  std::uint64_t last_, start_ = 0, end_;
  bool onlyCount_;
  std::optional<Replay> replay_;
  unsigned work_ = 0;
};

/// The tick of the last checkpoint for which `isEarly` holds, else 0.
template <typename IsEarly>
std::uint64_t lastCheckpoint(const Timeline& timeline, IsEarly isEarly) {
  const std::vector<Snapshot>& all = timeline.checkpoints().all();
  const auto late = std::partition_point(all.begin() + 1, all.end(), [&](auto& one) { return isEarly(*one.machine); });
  return std::prev(late)->tick();
}

class PrinterSearch final : public Search {
 public:
  PrinterSearch(Timeline& timeline, std::uint64_t offset)
      : start_(lastCheckpoint(timeline, [&](const Machine& then) { return then.progress().outputLength <= offset; })),
        end_(timeline.frontier()),
        replay_(timeline, start_),
        printed_(replay_.machine().progress().outputLength) {
    watch_.kinds = Watch::bit(EventKind::Output);
    watch_.sink = [this, offset](const Event& event) {
      printed_ += event.value.small();
      if (!found && printed_ > offset) found = Hit{0, event};
      return found.has_value();
    };
  }

  bool step() override {
    if (replay_.tick() < end_) replay_.advance(end_, &watch_);
    return !found && replay_.tick() < end_;
  }

  [[nodiscard]] double progress() const override { return fraction(start_, replay_.tick(), end_); }

 private:
  std::uint64_t start_, end_;
  Replay replay_;
  std::uint64_t printed_;
  Watch watch_;
};

}  // namespace

std::unique_ptr<Search> searchBack(Timeline& timeline, std::shared_ptr<BreakpointMatcher> matcher, std::uint64_t last) {
  return std::make_unique<BackSearch>(timeline, std::move(matcher), last, false);
}

std::unique_ptr<Search> countHits(Timeline& timeline, std::shared_ptr<BreakpointMatcher> matcher, std::uint64_t last) {
  return std::make_unique<BackSearch>(timeline, std::move(matcher), last, true);
}

std::unique_ptr<Search> searchPrinter(Timeline& timeline, std::uint64_t offset) {
  return std::make_unique<PrinterSearch>(timeline, offset);
}

std::uint64_t firstLostTick(Timeline& timeline) {
  const auto isBusy = [](const Machine& machine) { return !machine.ending() && machine.lostPointers().empty(); };
  std::uint64_t low = lastCheckpoint(timeline, isBusy);
  std::uint64_t high = timeline.tick();
  for (const Snapshot& later : timeline.checkpoints().all()) {
    if (later.tick() > low) high = std::min(high, later.tick());
  }
  std::optional<Replay> replay;
  while (low < high) {
    const std::uint64_t middle = low + (high - low) / 2;
    if (!replay || replay->tick() > middle) replay.emplace(timeline, middle);
    while (replay->tick() < middle) replay->advance(middle);
    if (isBusy(replay->machine())) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

}  // namespace windrose::debug
