#include "cases/witness.hpp"

#include <algorithm>

namespace windrose::cases {
namespace {

constexpr std::size_t kMaxMeetings = 100;
/// A pointer that has drifted off runs a new cell in every tick.
constexpr std::size_t kMaxCellsOutside = 4096;

}  // namespace

Witness::Witness(const Case& test, const Trial& trial, Verdict& verdict)
    : awaited_(test.expected.meeting), stopsAtMeeting_(test.expected.isOnlyMeeting()), verdict_(verdict) {
  if (!awaited_.empty()) watch_.kinds = Watch::bit(EventKind::Merge);
  watch_.sink = [this](const Event& event) {
    event.kind == EventKind::Run ? noteRun(event.at) : noteMerge(event);
    return hasSeenEnough();
  };
  if (!trial.wantsDetails) return;
  watch_.kinds = Watch::bit(EventKind::Merge) | Watch::bit(EventKind::Run);
  const Normalised source = normalise(trial.source);
  for (const std::string_view line : LinesOf(source.text))
    corner_ = {std::max(corner_.x, static_cast<int>(line.size())), corner_.y + 1};
}

void Witness::noteRun(const Point& at) {
  if (!at.x.isWithin(INT32_MIN, INT32_MAX) || !at.y.isWithin(INT32_MIN, INT32_MAX)) return;
  const Spot cell{static_cast<int>(at.x.small()), static_cast<int>(at.y.small())};
  const bool isOutside = cell.x < 0 || cell.y < 0 || cell.x > corner_.x || cell.y > corner_.y;
  if (isOutside && cellsOutside_ == kMaxCellsOutside) return;
  if (!seen_.insert(static_cast<std::uint64_t>(cell.x) << 32 | static_cast<std::uint32_t>(cell.y)).second) return;
  verdict_.cells.push_back(cell);
  if (isOutside) ++cellsOutside_;
}

void Witness::noteMerge(const Event& event) {
  std::vector<PointerId> pointers(event.participants.size());
  std::transform(event.participants.begin(), event.participants.end(), pointers.begin(),
                 [](const Participant& one) { return one.id; });
  sawMeeting_ |= std::all_of(awaited_.begin(), awaited_.end(),
                             [&](PointerId id) { return std::count(pointers.begin(), pointers.end(), id) > 0; });
  if (verdict_.meetings.size() < kMaxMeetings) verdict_.meetings.push_back({event.tick, event.at, std::move(pointers)});
}

}  // namespace windrose::cases
