#include "debug/metrics.hpp"

#include "debug/timeline.hpp"

namespace windrose::debug {

MetricsCounter::MetricsCounter(std::unique_ptr<Meter> meter, const Machine& machine)
    : meter_(std::move(meter)), machine_(machine) {
  watch_.kinds = Watch::bit(EventKind::Run);
  watch_.sink = [this](const Event& run) {
    meter_->count(machine_, run);
    return isFull();
  };
}

std::string MetricsCounter::json() const {
  std::string text = "{";
  for (const Metric& metric : meter_->read(machine_)) {
    text.append(text.size() > 1 ? ",\"" : "\"").append(metric.name).append("\":").append(std::to_string(metric.value));
  }
  return text += '}';
}

std::optional<std::string> replayMetrics(Timeline& timeline, std::unique_ptr<Meter> meter) {
  Replay replay(timeline, 0);
  const MetricsCounter counter(std::move(meter), replay.machine());
  while (replay.tick() < timeline.tick()) {
    if (counter.isFull()) return std::nullopt;
    replay.advance(timeline.tick(), counter.watch());
  }
  return counter.json();
}

}  // namespace windrose::debug
