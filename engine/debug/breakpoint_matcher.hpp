#pragma once

// Decides where breakpoints are hit. It turns them into a Watch, which has the machine ask at every tick that might be
// a hit. The conditions are tested there and then, so a machine returns only for a true hit.
//
// A hit belongs to a tick, and not to the way of getting there, so going backwards pauses at the very ticks that going
// forwards does. For a condition on `hits`, that means counting from tick 0, even if the breakpoint was set later. The
// counts are remembered at some ticks, so that counting can go on from the nearest of those.

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "core/machine.hpp"
#include "debug/breakpoint.hpp"

namespace windrose::debug {

struct Hit {
  /// An index into the breakpoints.
  std::size_t breakpoint;
  /// Its tick is the one to pause at.
  Event event;
};

class BreakpointMatcher {
 public:
  /// `start` is the machine at tick 0.
  BreakpointMatcher(std::vector<Breakpoint> breakpoints, bool byLine, const Machine& start);
  BreakpointMatcher(const BreakpointMatcher&) = delete;

  [[nodiscard]] bool isEmpty() const { return breakpoints_.empty(); }
  /// What to give the next advance of `machine`; null if there are no breakpoints.
  const Watch* watchFor(const Machine& machine);
  /// Gets ready to look from `tick` on. Returns where to begin, which is earlier if hits have to be counted first.
  std::uint64_t beginAt(std::uint64_t tick);
  /// Call it after each advance.
  std::optional<Hit> check(const Machine& machine, Stop stop);
  /// The hit, if any, of a pointer that is about to run a cell. The counts must be those of the machine's tick, and
  /// they are left as they were.
  std::optional<Hit> checkAgain(const Machine& machine);
  /// Notes the hit counts, so that a later look can begin at this tick.
  void remember(std::uint64_t tick);

  /// A tick that waited for input has had events, so it must be checked as soon as it is over.
  [[nodiscard]] bool isMidTick() const { return !events_.empty(); }
  [[nodiscard]] const std::optional<Hit>& hitAtStart() const { return hitAtStart_; }

 private:
  bool hear(const Event& event);
  bool letsPass(const Passage& passage);
  /// Tests the machine's tick, and counts its hits.
  void judge(const Machine& machine);
  [[nodiscard]] bool concerns(const Breakpoint& breakpoint, const Event& event) const;
  bool countHit(std::size_t breakpoint);

  std::vector<Breakpoint> breakpoints_;
  bool byLine_;
  bool counts_ = false;
  Watch watch_;
  const Machine* machine_ = nullptr;
  /// Those of the tick under way that may be hits.
  std::vector<Event> events_;
  /// The latest tick whose hits are counted, and the first of them. A machine may ask twice about a tick.
  std::uint64_t judgedTick_ = 0;
  std::optional<Hit> hit_;
  std::vector<std::uint64_t> hits_;
  std::map<std::uint64_t, std::vector<std::uint64_t>> hitsByTick_;
  std::optional<Hit> hitAtStart_;
};

}  // namespace windrose::debug
