#pragma once

// Keeps IPs in step when some of their connectors have to take longer. It replays the record of the old run with the
// new lengths, until an IP comes too early: before the others to a meeting, or out of turn to the output or the grid.
// That IP is then held back on one of the connectors behind it.

#include "windy/reroute/layout.hpp"
#include "windy/reroute/trial_run.hpp"

namespace windrose::windy::reroute {

struct Delay {
  int connector;
  int ticks;
};

/// The first delay that is needed, if any is.
std::optional<Delay> findDelay(const Plan& plan, const Layout& layout, const TrialRun& run);

/// The connectors that a pointer took up to `tick` and that nothing else took, the latest first.
std::vector<int> ownConnectors(const Plan& plan, const TrialRun& run, PointerId pointer, std::uint64_t tick);

/// What would come out of the collision if the IP of `turn` were `by` ticks later; none if there would be none.
std::optional<AbstractIp> mergedAfterDelay(const TrialRun& run, const Moment& turn, int by);

/// Says why `after` does not show the meeting that `edit` asks for, on `cell`; empty if it does.
std::string checkMeeting(const TrialRun& before, const TrialRun& after, const MeetEdit& edit, Spot cell);

}  // namespace windrose::windy::reroute
