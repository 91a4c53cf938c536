#include "windy/fast/executor.hpp"

#include <algorithm>

#include "windy/fast/assembler.hpp"
#include "windy/fast/page_loop.hpp"
#include "windy/fast/runner.hpp"
#include "windy/fast/tracer.hpp"

namespace windrose::windy::fast {
namespace {

constexpr int kHotVisits = 6;
constexpr std::size_t kMaxRouteBytes = std::size_t{8} << 20;
constexpr std::size_t kMaxSteps = 1 << 16;
/// Further steps no longer fit in the processor's cache, and are less likely to run again, so credit comes more slowly.
constexpr std::size_t kCheapSteps = 1 << 12;

// Costs and the longest back-off, in turns of the page loop.
constexpr std::uint64_t kRouteCost = 1000;
constexpr std::uint64_t kTracedTickCost = 30;
constexpr std::uint64_t kEntryCost = 30;
constexpr std::uint64_t kVariableCost = 4;
constexpr std::uint64_t kSearchTickCost = 6;
/// Several times the true cost, so that IPs which never come back to a pose lose little.
constexpr std::uint64_t kStepCost = 256;
constexpr std::uint64_t kStepsWorthEntering = 16;
constexpr std::uint64_t kMaxBackoff = 1 << 15;
/// The most credit that routes can save up, so that they soon run out of it when a program changes its ways.
constexpr std::int64_t kMaxRouteCredit = 1 << 22;
/// Routes that have run out of credit start again with this much, after a back-off of so many turns for each one lent.
constexpr std::int64_t kFreshRouteCredit = 1 << 14;
constexpr std::int64_t kTurnsPerCredit = 32;
/// For about this many ticks, the lockstep runs a lone IP in less time than it takes to switch to routes and back.
constexpr std::uint32_t kShortTimeAlone = 96;
/// Turns after which the host should have one.
constexpr std::uint64_t kTurnsPerYield = 1 << 19;

std::size_t bytesOf(const Route& route) {
  constexpr std::size_t kOverhead = 256;
  std::size_t bytes = sizeof(Route) + kOverhead + route.code.capacity() * sizeof(Instruction) +
                      route.successors.capacity() * sizeof(Successor) + route.constants.capacity() * sizeof(Register);
  for (const auto& snapshot : route.snapshots) {
    bytes += 2 * sizeof(snapshot) + (snapshot.pushed.capacity() + 2 * snapshot.assigned.capacity()) * sizeof(void*);
  }
  return bytes;
}

bool needsEveryTick(const Watch* watch) {
  return watch != nullptr &&
         (watch->wants(EventKind::Run) || (watch->wants(EventKind::Write) && watch->writeCells.empty()));
}

}  // namespace

Stop Executor::run(State& state, Host& host, Progress& progress, std::uint64_t until) {
  Job job{state,
          host,
          progress,
          until,
          Interpreter(state, host, progress, &assumptions_),
          StackOps(state, host, progress, assumptions_)};
  if (needsEveryTick(host.watch)) return job.plain.run(until);
  assumptions_.follow(host.watch);
  Stop stop = Stop::Budget;
  for (std::uint64_t work = 0;
       stop == Stop::Budget && progress.tick < until && work < kTurnsPerYield && !job.shouldYield();) {
    const std::uint64_t before = progress.tick;
    const std::size_t count = state.ips.size();
    if (assumptions_.areBroken() || routeBytes_ > kMaxRouteBytes || lockstep_.size() > kMaxSteps) {
      discardCode();
    } else if (backoffTurns_ > 0 || state.turn != 0) {
      stop = backOff(job);
    } else if (routeCredit_ < 0) {
      backoffTurns_ = kTurnsPerCredit * (kFreshRouteCredit - routeCredit_);
      routeCredit_ = kFreshRouteCredit;
    } else {
      stop = count == 1 ? runAlone(job) : runTogether(job);
    }
    const std::uint64_t turns = (progress.tick - before) * count;
    work += turns;
    const std::uint64_t earned = lockstep_.size() < kCheapSteps ? turns : turns / 8;
    decodeCredit_ = std::min(decodeCredit_ + earned, kMaxSteps * kStepCost / 16);
  }
  return stop;
}

Stop Executor::backOff(Job& job) {
  const std::uint64_t before = job.progress.tick;
  const std::size_t count = job.state.ips.size();
  const Stop stop = runUncompiled(job, std::min(job.until, before + backoffTurns_ / count + 1));
  backoffTurns_ -= std::min(backoffTurns_, (job.progress.tick - before) * count);
  atEntryPoint_ = false;
  leftLockstepAt_ = job.progress.tick;
  return stop;
}

/// The page loop takes what ticks it can, and the interpreter takes each tick that the page loop stops at.
Stop Executor::runUncompiled(Job& job, std::uint64_t until) {
  if (job.host.watch != nullptr && !job.host.watch->stopCells.empty()) return job.plain.run(until);
  Stop stop = Stop::Budget;
  while (stop == Stop::Budget && job.progress.tick < until && !job.shouldYield()) {
    // Several IPs get a few ticks at a time, since they may soon be one again.
    constexpr std::uint64_t kTicksTogether = 16;
    const bool isAlone = job.state.ips.size() == 1;
    if (isAlone) runPageLoop(job.state, job.ops, job.progress, until);
    stop = job.plain.run(std::min(until, job.progress.tick + (isAlone ? 1 : kTicksTogether)));
  }
  return stop;
}

Stop Executor::runAlone(Job& job) {
  const Ip& ip = job.state.ips.front();
  const std::optional<Pose> pose = Pose::of(ip);
  if (!std::exchange(atEntryPoint_, false) || !pose) return runToEntryPoint(job);

  for (Route* route = routeFrom({*pose}, job.state); route != nullptr;) {
    const std::uint64_t before = job.progress.tick;
    const Outcome outcome =
        runRoutes(*route, registers_, assumptions_, hotLoops_, job.state, job.host, job.progress, job.until);
    const std::uint64_t gain = job.progress.tick - before;
    const std::uint64_t cost = kEntryCost + kVariableCost * assumptions_.variables().size();
    const std::uint64_t searchCost = kSearchTickCost * std::exchange(searchTicks_, 0);
    fastTicks_ += gain;
    addCredit(static_cast<std::int64_t>(gain - cost));
    if (outcome.reason == Outcome::Reason::Watched || (gain > 0 && assumptions_.stopsOn(ip.at))) {
      if (job.host.watch->confirmsStop()) return Stop::Watched;
      atEntryPoint_ = outcome.reason == Outcome::Reason::Watched;
      if (atEntryPoint_) break;
    }
    if (outcome.reason == Outcome::Reason::Unlinked) {
      route = outcome.successor->next = routeFrom(outcome.successor->start, job.state);
      if (routeBytes_ > kMaxRouteBytes || routeCredit_ < 0) break;
      continue;
    }
    if (outcome.reason == Outcome::Reason::Budget) return runUncompiled(job, job.until);
    backOffUnlessRepaid(gain, cost + std::min(searchCost, kMaxBackoff / 32));
    atEntryPoint_ = outcome.reason == Outcome::Reason::Interpret;
    return job.plain.run(std::min(job.until, job.progress.tick + 1));
  }
  return Stop::Budget;
}

/// Interprets up to a pose that the IP, if it loops, comes to every lap: just past a fork, or failing that an arrow.
Stop Executor::runToEntryPoint(Job& job) {
  constexpr int kTicksToWaitForFork = 48;
  Stop stop = Stop::Budget;
  for (int ticks = 0; !atEntryPoint_ && stop == Stop::Budget && job.progress.tick < job.until; ++ticks) {
    if (job.state.ips.size() > 1 || job.plain.shouldYield()) break;
    const Op op = decode(job.state.grid.get(job.state.ips.front().at), job.state.version);
    stop = job.plain.run(job.progress.tick + 1);
    ++searchTicks_;
    routeCredit_ -= static_cast<std::int64_t>(kSearchTickCost);
    const bool givesUp = ticks >= 4 * kTicksToWaitForFork;
    if (givesUp) newPoses_ += kTicksToWaitForFork;  // The IP is likely to be flying off, and looking again is costly.
    atEntryPoint_ = isFork(op) || (ticks >= kTicksToWaitForFork && isWind(op)) || givesUp;
  }
  return stop;
}

Stop Executor::runTogether(Job& job) {
  const std::uint64_t before = job.progress.tick;
  const std::size_t count = job.state.ips.size();
  const std::size_t steps = lockstep_.size();
  const std::uint64_t until = std::min(job.until, before + kTurnsPerYield / count + 1);
  // An IP that split soon after the last time is likely to do so again.
  const std::uint32_t ticksAlone = before - leftLockstepAt_ < kShortTimeAlone ? kShortTimeAlone : 0;
  lockstep_.run(job.state, job.ops, job.host.watch, job.progress,
                {until, static_cast<std::size_t>(decodeCredit_ / kStepCost), ticksAlone});
  leftLockstepAt_ = job.progress.tick;
  atEntryPoint_ = true;  // An IP that splits on every lap is left alone at the same pose each time.
  addCredit(static_cast<std::int64_t>((job.progress.tick - before) * count));
  fastTicks_ += job.progress.tick - before;
  const std::uint64_t charge = (lockstep_.size() - steps) * kStepCost;
  decodeCredit_ -= std::min(decodeCredit_, charge);
  compileCost_ += charge / 4;
  const bool isDone = job.progress.tick == until;
  backOffUnlessRepaid((job.progress.tick - before) * count, isDone ? 0 : 8 * count);
  if (isDone) return Stop::Budget;
  // Entering the lockstep decodes steps too, so it stays shut until there is credit for some.
  if (decodeCredit_ < kStepCost) backoffTurns_ += (count + kStepsWorthEntering) * kStepCost;
  return job.plain.run(job.progress.tick + 1);
}

/// Null while the pose is not worth compiling.
Route* Executor::routeFrom(const Start& start, const State& state) {
  if (const auto known = routes_.find(start); known != routes_.end()) return known->second.get();
  if (!isHot(start.pose)) return nullptr;
  std::unique_ptr<Route> route = assemble(recordTrace(start, state, assumptions_), start.held, registers_);
  routeBytes_ += bytesOf(*route);
  routeCredit_ -= static_cast<std::int64_t>(kRouteCost + kTracedTickCost * route->ticks);
  return routes_.emplace(start, std::move(route)).first->second.get();
}

/// Counts a visit. The more poses in a row are new, the longer it backs off, so a program that never loops pays next to
/// nothing for the counting.
bool Executor::isHot(const Pose& pose) {
  const std::uint64_t hash = pose.hash();
  VisitCounter& counter = counters_[hash % counters_.size()];
  const auto tag = static_cast<std::uint16_t>(hash >> 48);
  if (counter.tag != tag) {
    counter = {tag, 1};
    ++newPoses_;
    backoffTurns_ = std::min(newPoses_ * newPoses_ / 16, kMaxBackoff);
    return false;
  }
  newPoses_ /= 2;
  if (counter.visits < kHotVisits) ++counter.visits;
  return counter.visits == kHotVisits;
}

/// Backs off for longer and longer while compiled code keeps bailing out before it has repaid the cost of entering it.
void Executor::backOffUnlessRepaid(std::uint64_t gain, std::uint64_t cost) {
  failures_ = gain >= cost ? failures_ / 2 : failures_ + 1;
  if (gain < cost) backoffTurns_ = std::min(failures_ * failures_ / 64 * cost, kMaxBackoff + 8 * cost);
}

void Executor::addCredit(std::int64_t turns) { routeCredit_ = std::min(routeCredit_ + turns, kMaxRouteCredit); }

/// It backs off for longer than the lockstep took to decode, and routes have been paid for out of their credit. So
/// however often this happens, most of the time goes on running.
void Executor::discardCode() {
  backoffTurns_ += 2 * std::exchange(compileCost_, 0);
  routes_.clear();
  routeBytes_ = 0;
  lockstep_.clear();
  assumptions_.reset();
}

}  // namespace windrose::windy::fast
