#include "windy/fast/assumptions.hpp"

namespace windrose::windy::fast {

void Assumptions::follow(const Watch* watch) {
  static const Watch kNoWatch;
  const Watch& asked = watch != nullptr ? *watch : kNoWatch;
  const std::vector<Point>& writeCells = (asked.wants(EventKind::Write) ? asked : kNoWatch).writeCells;
  const bool reportsOutput = asked.wants(EventKind::Output);
  const bool stopsAlike = asked.stopCells == stopCells_ && asked.stopTops == stopTops_;
  if (stopsAlike && writeCells == writeCells_ && reportsOutput == reportsOutput_) return;
  stopCells_ = asked.stopCells;
  stopTops_ = asked.stopTops;
  writeCells_ = writeCells;
  reportsOutput_ = reportsOutput;
  watchedWrites_ = 0;
  broken_ = true;
}

bool Assumptions::stopsOn(const Point& at) const {
  return std::find(stopCells_.begin(), stopCells_.end(), at) != stopCells_.end();
}

SmallInterval Assumptions::stopTopsOn(const Point& at) const {
  if (stopTops_.empty()) return {};
  // A cell may be listed several times, so this grows from an empty interval until it covers all of theirs.
  SmallInterval tops{Integer::kSmallMax, Integer::kSmallMin};
  for (std::size_t index = 0; index < stopCells_.size(); ++index) {
    if (stopCells_[index] != at) continue;
    tops = {std::min(tops.low, stopTops_[index].low), std::max(tops.high, stopTops_[index].high)};
  }
  return tops;
}

bool Assumptions::assumeConstant(const Point& at) {
  if (markOf(at) == kUnmarked && isBlank(learned_.get(at))) mark(at, kConstant);
  return isConstant(at);
}

std::optional<int> Assumptions::assumeVariable(const Point& at) {
  if (markOf(at) == kUnmarked && learned_.get(at) != kStaysInGrid && variables_.size() < kMaxVariables) {
    mark(at, kFirstVariable + static_cast<std::int64_t>(variables_.size()));
    variableBounds_.include(at.x.small(), at.y.small());
    variables_.push_back(at);
  }
  if (markOf(at) < kFirstVariable) return std::nullopt;
  return static_cast<int>(markOf(at) - kFirstVariable);
}

void Assumptions::onWrite(const Point& at) {
  if (!at.isSmall() || !bounds_.holds(at.x.small(), at.y.small())) return;
  if (markOf(at) == kWatched && !reportsWrites() && ++watchedWrites_ == kManyWatchedWrites) broken_ = true;
  if (!isConstant(at)) return;
  learned_.put(at, kChanges);
  broken_ = true;
}

void Assumptions::keepInGrid(const Point& at) {
  if (markOf(at) < kFirstVariable) return;
  learned_.put(at, kStaysInGrid);
  broken_ = true;
}

void Assumptions::reset() {
  marks_ = Grid();
  bounds_ = variableBounds_ = {};
  filter_.fill(0);
  variables_.clear();
  broken_ = false;
  for (const Point& at : writeCells_) {
    if (at.isSmall()) mark(at, kWatched);
  }
}

void Assumptions::mark(const Point& at, std::int64_t mark) {
  marks_.put(at, mark);
  bounds_.include(at.x.small(), at.y.small());
  if constexpr (kIsWebAssembly) {
    const auto x = static_cast<std::size_t>(at.x.small() & (MarkFilter::kWidth - 1));
    const auto y = static_cast<std::size_t>(at.y.small() & (MarkFilter::kHeight - 1));
    filter_[y * MarkFilter::kWidth + x] |= MarkFilter::kAny | (mark >= kFirstVariable ? MarkFilter::kVariable : 0);
  }
}

}  // namespace windrose::windy::fast
