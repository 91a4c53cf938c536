#include "debug/session.hpp"

#include <algorithm>

#include "debug/metrics.hpp"
#include "debug/start.hpp"

namespace windrose::debug {
namespace {

/// A long seek leaves a checkpoint this many ticks short of its goal, so that the next steps back are quick.
constexpr std::uint64_t kCheckpointLead = 256;
/// When `advance` gives the host a turn.
constexpr std::size_t kOutputPerYield = 1 << 16;
constexpr double kSecondsPerYield = 0.005;

std::uint64_t after(std::uint64_t tick, std::uint64_t ticks) { return tick + std::min(ticks, UINT64_MAX - tick); }

}  // namespace

Session::Session(const Language& language, std::string_view source, const Settings& settings, HistoryLimits limits)
    : byLine_(language.layout == Layout::Lines),
      followsValues_(language.followsValues),
      makeMeter_(language.makeMeter),
      timeline_(startRun(language, source, settings), limits),
      formatter_(language),
      untaken_{"", std::string(timeline_.written(Stream::Err))} {
  setBreakpoints({});
}

void Session::setBreakpoints(std::vector<Breakpoint> breakpoints) {
  move_ = {};
  matcher_ = std::make_shared<BreakpointMatcher>(std::move(breakpoints), byLine_,
                                                 *timeline_.checkpoints().atOrBefore(0).machine);
}

void Session::begin(Move move) {
  move_ = std::move(move);
  move_.seekFrom = move_.seekTo ? timeline_.checkpoints().atOrBefore(*move_.seekTo).tick() : 0;
  if (move_.seekTo >= tick()) move_.seekFrom = std::max(move_.seekFrom, tick());
}

void Session::seek(std::uint64_t tick) { begin({.seekTo = tick}); }

void Session::resume(std::uint64_t ticks, bool includePresent) {
  Move move{.runTo = after(tick(), ticks)};
  if (!matcher_->isEmpty()) {
    move.search = countHits(timeline_, matcher_, tick());
    move.seekTo = tick();  // A tick that is half done starts again, so that none of its events is missed.
    move.includePresent = includePresent;
  }
  if (lostAt_ > tick() && lostAt_ <= move.runTo) {
    move.runTo = lostAt_;
    move.outcome.reason = Reason::Lost;
  }
  begin(std::move(move));
}

void Session::resumeBackwards() {
  Move move{.seekTo = 0};
  if (tick() > 0 && !matcher_->isEmpty()) move.search = searchBack(timeline_, matcher_, tick() - 1);
  begin(std::move(move));
}

void Session::seekPrinter(std::uint64_t offset) {
  begin({.search = searchPrinter(timeline_, offset), .outcome = {Reason::NotFound, "No finished tick printed that."}});
}

void Session::seekWriter(const Point& cell) {
  auto matcher =
      std::make_shared<BreakpointMatcher>(std::vector<Breakpoint>{{EventKind::Write, cell}}, byLine_, machine());
  begin({.search = searchBack(timeline_, std::move(matcher), tick()),
         .outcome = {Reason::NotFound, "Nothing has written to " + formatter_.place(cell) + " so far."}});
}

void Session::seekMaker(const StackSlot& value) {
  Move move{.outcome = {Reason::NotFound}};
  if (!followsValues_) {
    move.outcome.message = "Values are not followed in this language.";
  } else if (const std::optional<std::size_t> index = machine().indexOf(value.pointer)) {
    move.search = searchMaker(timeline_, *index, value);
    move.outcome.message = "No finished tick put a value there on the stack of " + formatter_.name(value.pointer) + ".";
  } else {
    move.outcome.message = formatter_.name(value.pointer) + " is not alive at this tick.";
  }
  begin(std::move(move));
}

Outcome Session::work(double seconds) {
  recent_.reset();
  const Stopwatch stopwatch;
  std::optional<Outcome> outcome = step();
  while (!outcome && stopwatch.seconds() < seconds) outcome = step();
  if (move_.runTo && !move_.search && !move_.seekTo && !timeline_.isMidTick()) matcher_->remember(tick());
  if (!outcome) return {Reason::Working};
  if (outcome->reason != Reason::WantsInput) move_ = {};
  if (outcome->reason == Reason::Lost) outcome->message = lostHint(machine());
  if (outcome->hit) explain(*outcome);
  return *outcome;
}

void Session::explain(Outcome& outcome) {
  Event& event = outcome.hit->event;
  if (outcome.reason == Reason::Found && followsValues_)
    outcome.visit = findTurn(past(), event.tick - 1, event.pointer);
  const bool isMaker = outcome.visit && event.kind == EventKind::Run;
  if (isMaker) event.at = outcome.visit->at;
  outcome.message = isMaker ? formatter_.describeMaker(*outcome.visit) : formatter_.describe(event);
}

std::optional<Outcome> Session::step() {
  if (move_.search) {
    stepSearch();
    return std::nullopt;
  }
  if (move_.seekTo) return stepSeek();
  if (std::exchange(move_.includePresent, false) && !ending()) {
    if (std::optional<Hit> hit = matcher_->checkAgain(machine()))
      return Outcome{Reason::Breakpoint, "", std::move(hit)};
  }
  if (move_.runTo && tick() < *move_.runTo) return stepRun();
  if (move_.overshot) {
    heat_.reset();
    timeline_.forgetFuture();
  }
  return move_.outcome.reason == Reason::Arrived && ending() ? Outcome{Reason::Ended} : move_.outcome;
}

void Session::stepSearch() {
  if (move_.search->step()) return;
  std::optional<Hit> found = std::move(move_.search->found);
  move_.search.reset();
  if (!found) return;
  const Reason reason = move_.outcome.reason == Reason::NotFound ? Reason::Found : Reason::Breakpoint;
  const std::uint64_t goal = found->event.tick;
  begin({.seekTo = goal, .outcome = {reason, "", std::move(found)}});
}

std::optional<Outcome> Session::stepSeek() {
  const std::uint64_t goal = *move_.seekTo;
  timeline_.restoreNearest(goal);
  if (tick() == goal || ending()) {
    move_.seekTo.reset();
    return std::nullopt;
  }
  const std::uint64_t waypoint = goal - tick() > 2 * kCheckpointLead ? goal - kCheckpointLead : goal;
  if (timeline_.advance(waypoint) == Stop::WantsInput) return Outcome{Reason::WantsInput};
  if (tick() == waypoint && waypoint != goal) timeline_.takeCheckpoint();
  return std::nullopt;
}

std::optional<Outcome> Session::stepRun() {
  if (ending()) return Outcome{Reason::Ended};
  const Stop stop = timeline_.advance(matcher_->isMidTick() ? tick() + 1 : *move_.runTo, matcher_->watchFor(machine()));
  if (stop == Stop::WantsInput) return Outcome{Reason::WantsInput};
  std::optional<Hit> hit = matcher_->check(machine(), stop);
  if (stop == Stop::Ended) return Outcome{Reason::Ended};
  if (hit) return Outcome{Reason::Breakpoint, "", std::move(hit)};
  noticeLost();
  return std::nullopt;
}

/// Turns the move into a return to the tick at which the pointers were lost. A run with a step limit is left to end.
void Session::noticeLost() {
  if (machine().progress().limits.maxSteps || lostDetector_.check(machine()).empty()) return;
  lostAt_ = firstLostTick(timeline_);
  begin({.seekTo = lostAt_, .overshot = true, .outcome = {Reason::Lost}});
}

std::optional<double> Session::progress() const {
  if (move_.search) return move_.search->progress();
  if (move_.seekTo) return fraction(move_.seekFrom, tick(), *move_.seekTo);
  return std::nullopt;
}

Stop Session::advance(std::uint64_t ticks) {
  move_ = {};
  recent_.reset();
  const std::uint64_t goal = after(tick(), ticks);
  const std::size_t before = untaken_[0].size();
  const Stopwatch stopwatch;
  Stop stop = Stop::Budget;
  do {
    stop = timeline_.advance(goal);
    untaken_[0] += timeline_.written(Stream::Out);
    untaken_[1] += timeline_.written(Stream::Err);
  } while (stop == Stop::Budget && tick() < goal && untaken_[0].size() - before < kOutputPerYield &&
           stopwatch.seconds() < kSecondsPerYield);
  return stop;
}

const Recent& Session::recent() {
  if (!recent_) recent_.emplace(timeline_);
  return *recent_;
}

const Heat& Session::heat(const Area& area, double seconds) {
  if (!heat_ || heat_->area() != area) heat_.emplace(timeline_, area, byLine_);
  heat_->catchUp(seconds);
  return *heat_;
}

std::optional<std::string> Session::metrics() {
  return makeMeter_ != nullptr ? replayMetrics(timeline_, makeMeter_()) : std::nullopt;
}

}  // namespace windrose::debug
