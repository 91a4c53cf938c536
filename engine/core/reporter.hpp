#pragma once

#include <utility>
#include <vector>

#include "core/machine.hpp"

namespace windrose {

/// Tells a host's Watch of events during one Machine::run, and remembers whether it asked to stop.
class Reporter {
 public:
  Reporter(const Host& host, const Progress& progress) : watch_(host.watch), progress_(progress) {}

  /// Test this first, so that a run with no Watch builds no event.
  [[nodiscard]] bool isOn() const { return watch_ != nullptr; }
  [[nodiscard]] bool wasAskedToStop() const { return askedToStop_; }

  /// For an event of the tick that is running, and so not yet counted.
  [[gnu::noinline]] void report(EventKind kind, PointerId pointer, const Point& at, Heading heading,
                                const Integer& value = {}, std::vector<Party> parties = {}) {
    if (!watch_->wants(kind)) return;
    askedToStop_ |= watch_->report({kind, progress_.tick + 1, pointer, at, heading, value, std::move(parties)});
  }

 private:
  const Watch* watch_;
  const Progress& progress_;
  bool askedToStop_ = false;
};

}  // namespace windrose
