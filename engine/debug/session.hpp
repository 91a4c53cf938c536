#pragma once

// The debugger, for any language and any front end. A move is begun by one call and carried out by `work`, in slices,
// so that a host can show progress, and stop by not calling again. A new move replaces the one under way.
//
//   session.seek(session.tick() - 1);
//   while (session.work(0.02).reason == Reason::Working) drawProgress(session.progress());

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/language.hpp"
#include "debug/event_formatter.hpp"
#include "debug/heat.hpp"
#include "debug/lost.hpp"
#include "debug/maker_search.hpp"
#include "debug/recent.hpp"
#include "debug/search.hpp"
#include "debug/visits.hpp"

namespace windrose::debug {

enum class Reason : std::uint8_t {
  Working,     ///< Call `work` again.
  Arrived,     ///< At the tick asked for, or back at tick 0 with no breakpoint on the way.
  Breakpoint,  ///< See Outcome::hit.
  Found,       ///< At the tick that printed, wrote or made what was asked about. See Outcome::hit.
  NotFound,    ///< Nothing did, and the present has not moved.
  Lost,        ///< The run can do nothing more. Resuming from here lets it drift on.
  WantsInput,  ///< The move goes on if `work` is called after more input.
  Ended,       ///< See Machine::ending().
};

struct Outcome {
  Reason reason = Reason::Arrived;
  /// A sentence for the user; empty where the reason says it all.
  std::string message;
  std::optional<Hit> hit;
  /// The turn that was found, with the values that it took, in a language that follows values.
  std::optional<Visit> visit;
};

/// A source that is refused is a session that has ended at tick 0, with no pointers.
class Session {
 public:
  static constexpr std::uint64_t kForever = UINT64_MAX;

  Session(const Language& language, std::string_view source, const Settings& settings, HistoryLimits limits = {});

  /// The run at the present tick. The reference lasts until the next `work` or `advance`.
  [[nodiscard]] const Machine& machine() const { return timeline_.machine(); }
  [[nodiscard]] std::uint64_t tick() const { return timeline_.tick(); }
  [[nodiscard]] const std::optional<Ending>& ending() const { return machine().ending(); }
  /// Output, the family of pointers, and how far the run has been.
  [[nodiscard]] const Timeline& timeline() const { return timeline_; }
  [[nodiscard]] const EventFormatter& formatter() const { return formatter_; }
  [[nodiscard]] Input& input() { return timeline_.input(); }

  /// It ends the move under way.
  void setBreakpoints(std::vector<Breakpoint> breakpoints);

  /// Goes to a tick, past or future, ignoring breakpoints.
  void seek(std::uint64_t tick);
  /// Goes forward to the next breakpoint, or by `ticks` if that is sooner. A breakpoint on a cell that is about to
  /// run at the present tick is passed over, as it must be after pausing there, unless `includePresent` is set.
  void resume(std::uint64_t ticks = kForever, bool includePresent = false);
  /// Goes back to the previous breakpoint.
  void resumeBackwards();
  /// Goes to the tick that printed the byte of stdout at `offset`.
  void seekPrinter(std::uint64_t offset);
  /// Goes to the last tick, up to the present, that wrote to a cell.
  void seekWriter(const Point& cell);
  /// Goes to just after the tick that made a value on a stack.
  void seekMaker(const StackSlot& value);

  /// Carries on with the move for about `seconds`.
  Outcome work(double seconds);
  /// How much of the move is done, from 0 to 1; nothing when its end is not known.
  [[nodiscard]] std::optional<double> progress() const;

  /// Runs at most `ticks` ticks at once, ignoring breakpoints: fewer after much work or output.
  Stop advance(std::uint64_t ticks);
  /// What `advance` has written since the last call. Other moves show only in Timeline::tail.
  std::string take(Stream stream) { return std::exchange(untaken_[static_cast<int>(stream)], {}); }

  /// Trails, events and changes of the last ticks. The reference lasts until the next move.
  const Recent& recent();
  /// Counts for about `seconds`. The counts are complete once Heat::tick is the present.
  const Heat& heat(const Area& area, double seconds);
  /// See replayMetrics. There are none either in a language that defines none.
  std::optional<std::string> metrics();
  /// The run up to its frontier, for questions that need not move the present, such as `findVisits`.
  [[nodiscard]] Past past() { return {timeline_, byLine_}; }

 private:
  /// Up to three stages, in this order.
  struct Move {
    std::unique_ptr<Search> search;
    std::optional<std::uint64_t> seekTo;
    std::optional<std::uint64_t> runTo;
    std::uint64_t seekFrom = 0;
    /// Before running, the present tick is still to be checked for a breakpoint.
    bool includePresent = false;
    /// The ticks after `seekTo` were only drift, and need not stay on the timeline.
    bool overshot = false;
    /// What to say at the end, unless something else happens.
    Outcome outcome;
  };

  void begin(Move move);
  std::optional<Outcome> step();
  void stepSearch();
  std::optional<Outcome> stepSeek();
  std::optional<Outcome> stepRun();
  void noticeLost();
  void explain(Outcome& outcome);

  bool byLine_;
  bool followsValues_;
  std::unique_ptr<Meter> (*makeMeter_)();
  Timeline timeline_;
  EventFormatter formatter_;
  std::shared_ptr<BreakpointMatcher> matcher_;
  Move move_;
  LostDetector lostDetector_;
  std::optional<std::uint64_t> lostAt_;
  std::optional<Recent> recent_;
  std::optional<Heat> heat_;
  std::array<std::string, 2> untaken_;
};

}  // namespace windrose::debug
