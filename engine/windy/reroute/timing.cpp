#include "windy/reroute/timing.hpp"

#include <algorithm>
#include <map>

#include "windy/reroute/algorithms.hpp"

namespace windrose::windy::reroute {
namespace {

/// Knows a connector by the first step on it.
class ConnectorFinder {
 public:
  explicit ConnectorFinder(const Plan& plan) {
    for (int index = 0; index < std::ssize(plan.connectors); ++index)
      connectors_[plan.connectors[index].from.landing().key()] = index;
  }
  [[nodiscard]] int connectorOf(const Moment& moment) const {
    const auto found = connectors_.find(moment.ip.key());
    return moment.kind == EventKind::Run && found != connectors_.end() ? found->second : kNone;
  }

 private:
  std::map<std::uint64_t, int> connectors_;
};

struct Clock {
  /// How many ticks later than in the old run the IP is.
  int lag = 0;
  /// The longest connector since its split or its last meeting, which is the likeliest to have room for a detour.
  int roomiest = kNone;
};

}  // namespace

std::optional<Delay> findDelay(const Plan& plan, const Layout& layout, const TrialRun& run) {
  const ConnectorFinder finder(plan);
  std::map<PointerId, Clock> clocks;
  const auto holdBack = [&](PointerId pointer, std::int64_t ticks) -> std::optional<Delay> {
    if (clocks[pointer].roomiest == kNone) return {};
    return Delay{clocks[pointer].roomiest, static_cast<int>(ticks)};
  };
  std::int64_t lastSharedTick = 0;
  PointerId lastSharer = 0;
  for (const Moment& moment : run.moments) {
    Clock& clock = clocks[moment.pointer];
    if (const int connector = finder.connectorOf(moment); connector != kNone && plan.connectors[connector].to) {
      clock.lag += layout.ticksOf(connector) - plan.connectors[connector].oldTicks;
      if (clock.roomiest == kNone || layout.ticksOf(connector) >= layout.ticksOf(clock.roomiest))
        clock.roomiest = connector;
    }
    if (moment.isShared) {
      const std::int64_t tick = static_cast<std::int64_t>(moment.tick) + clock.lag;
      // Within a tick, the older IP goes first.
      const std::int64_t earliest = lastSharedTick + (moment.pointer < lastSharer ? 1 : 0);
      if (tick < earliest) return holdBack(moment.pointer, earliest - tick);
      lastSharedTick = tick;
      lastSharer = moment.pointer;
    }
    if (moment.kind == EventKind::Run) continue;
    int latest = clock.lag;
    if (moment.kind == EventKind::Merge) {
      for (const PointerId other : moment.others) latest = std::max(latest, clocks[other].lag);
      for (const PointerId other : moment.others) {
        if (clocks[other].lag < latest) return holdBack(other, latest - clocks[other].lag);
      }
    }
    clock = {latest};
    for (const PointerId other : moment.others) clocks[other] = clock;
  }
  return {};
}

std::vector<int> ownConnectors(const Plan& plan, const TrialRun& run, PointerId pointer, std::uint64_t tick) {
  const ConnectorFinder finder(plan);
  std::vector<int> own, takings(plan.connectors.size());
  for (const Moment& moment : run.moments) {
    const int connector = finder.connectorOf(moment);
    if (connector == kNone || moment.tick > tick) continue;
    ++takings[connector];
    if (moment.pointer == pointer) own.push_back(connector);
  }
  std::erase_if(own, [&](int connector) { return takings[connector] > 1; });
  std::reverse(own.begin(), own.end());
  return own;
}

std::optional<AbstractIp> mergedAfterDelay(const TrialRun& run, const Moment& turn, int by) {
  const auto late = findIf(run.moments, [&](const Moment& moment) {
    return moment.kind == EventKind::Run && moment.tick == turn.tick + by && moment.ip.at == turn.ip.at &&
           moment.pointer != turn.pointer;
  });
  if (late == run.moments.end()) return {};
  return AbstractIp{turn.ip.at, (turn.ip.wind + late->ip.wind).clamped(), std::max(turn.ip.speed, late->ip.speed)};
}

std::string checkMeeting(const TrialRun& before, const TrialRun& after, const MeetEdit& edit, Spot cell) {
  // Ticks are counted from the first split, since making room may have changed how long it takes to get there.
  const std::uint64_t due = edit.tick + edit.by - before.moments.front().tick;
  const auto meetingsUpTo = [](const TrialRun& run, std::uint64_t ticks) {
    std::vector<const Moment*> found;
    for (const Moment& moment : run.moments) {
      if (moment.kind == EventKind::Merge && moment.tick - run.moments.front().tick <= ticks) found.push_back(&moment);
    }
    return found;
  };
  const bool meets = anyOf(meetingsUpTo(after, due), [&](const Moment* moment) {
    return moment->tick - after.moments.front().tick == due && moment->ip.at == cell &&
           contains(moment->others, edit.pointer);
  });
  if (!meets)
    return "IP " + std::to_string(edit.pointer) + " would meet no other at " + nameOf(cell) + " after that delay";
  const auto isSame = [](const Moment* a, const Moment* b) { return a->others == b->others; };
  const auto earlier = meetingsUpTo(before, due - edit.by);
  const auto earlierNow = meetingsUpTo(after, due - edit.by);
  if (std::equal(earlier.begin(), earlier.end(), earlierNow.begin(), earlierNow.end(), isSame)) return "";
  return "the delay would change a meeting before the one at " + nameOf(cell);
}

}  // namespace windrose::windy::reroute
