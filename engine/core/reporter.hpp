#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "core/machine.hpp"

namespace windrose {

/// Tells a host's Watch of events during one Machine::run, and remembers whether it asked to stop.
class Reporter {
 public:
  Reporter(const Host& host, const Progress& progress)
      : watch_(host.watch),
        progress_(progress),
        kinds_(watch_ != nullptr ? watch_->kinds : 0),
        hasStops_(watch_ != nullptr && !watch_->stopCells.empty()) {}

  /// Test this before `report`, so that no event is built for nobody.
  [[nodiscard]] bool wants(EventKind kind) const { return (kinds_ & Watch::bit(kind)) != 0; }
  [[nodiscard]] bool hasStops() const { return hasStops_; }
  /// Whether to return Stop::Watched. Call it at the end of each tick, once that is counted.
  [[nodiscard, gnu::always_inline]] bool shouldStop(bool isOnStopCell) {
    return (askedToStop_ || isOnStopCell) && confirmStop();
  }

  /// For an event of the tick that is running, and so not yet counted.
  [[gnu::noinline]] void report(EventKind kind, PointerId pointer, const Point& at, Heading heading,
                                const Integer& value = {}, std::vector<Participant> participants = {}) {
    askedToStop_ |= watch_->report({kind, progress_.tick + 1, pointer, at, heading, value, std::move(participants)});
  }

  [[gnu::noinline]] void reportRun(PointerId pointer, const Point& at, Heading heading, Turn turn) {
    askedToStop_ |=
        watch_->report({EventKind::Run, progress_.tick + 1, pointer, at, heading, {}, {}, {}, std::move(turn)});
  }

  [[gnu::noinline]] void reportOutput(PointerId pointer, const Point& at, Heading heading, std::size_t bytes,
                                      std::optional<Integer> printed) {
    const auto length = static_cast<std::int64_t>(bytes);
    askedToStop_ |=
        watch_->report({EventKind::Output, progress_.tick + 1, pointer, at, heading, length, {}, std::move(printed)});
  }

 private:
  [[gnu::noinline]] bool confirmStop() {
    askedToStop_ = false;
    return watch_->confirmsStop();
  }

  const Watch* watch_;
  const Progress& progress_;
  unsigned kinds_;
  bool hasStops_;
  bool askedToStop_ = false;
};

}  // namespace windrose
