#pragma once

// A run's metrics, in any language that defines some. A host that keeps no history counts them as it runs, and the
// debugger does so by replay.

#include <memory>
#include <optional>
#include <string>

#include "core/language.hpp"

namespace windrose::debug {

class Timeline;

class MetricsCounter {
 public:
  /// `machine` is at tick 0, and has to outlive this.
  MetricsCounter(std::unique_ptr<Meter> meter, const Machine& machine);
  MetricsCounter(const MetricsCounter&) = delete;

  /// What every advance of the machine must be given. It stops the machine once the counter is full.
  [[nodiscard]] const Watch* watch() const { return &watch_; }
  /// Counting has taken more memory than the run itself may.
  [[nodiscard]] bool isFull() const { return meter_->bytes() > machine_.progress().limits.maxMemory; }
  /// The metrics so far, as a JSON object.
  [[nodiscard]] std::string json() const;

 private:
  std::unique_ptr<Meter> meter_;
  const Machine& machine_;
  Watch watch_;
};

/// MetricsCounter::json for the run up to the present tick, or nothing if the counter is full before that.
std::optional<std::string> replayMetrics(Timeline& timeline, std::unique_ptr<Meter> meter);

}  // namespace windrose::debug
