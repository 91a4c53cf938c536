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

// Costs and the longest back-off, in turns of the interpreter.
constexpr std::uint64_t kRouteCost = 200;
constexpr std::uint64_t kTracedTickCost = 10;
constexpr std::uint64_t kEntryCost = 12;
/// Several times the true cost, so that IPs which never come back to a pose lose little.
constexpr std::uint64_t kStepCost = 256;
constexpr std::uint64_t kMaxBackoff = 1 << 15;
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
  Job job{state, host, progress, until, Interpreter(state, host, progress, &assumptions_)};
  if (needsEveryTick(host.watch)) return job.plain.run(until);
  assumptions_.follow(host.watch);
  Stop stop = Stop::Budget;
  for (std::uint64_t work = 0;
       stop == Stop::Budget && progress.tick < until && work < kTurnsPerYield && !job.plain.shouldYield();) {
    const std::uint64_t before = progress.tick;
    const std::size_t count = state.ips.size();
    if (backoffTurns_ > 0 || state.turn != 0) {
      stop = backOff(job);
    } else if (assumptions_.areBroken() || routeBytes_ > kMaxRouteBytes || lockstep_.size() > kMaxSteps) {
      discardCode();
    } else {
      stop = count == 1 ? runAlone(job) : runTogether(job);
    }
    work += (progress.tick - before) * count;
    decodeCredit_ = std::min(decodeCredit_ + (progress.tick - before) * count, kMaxSteps * kStepCost / 16);
  }
  return stop;
}

Stop Executor::backOff(Job& job) {
  const std::uint64_t before = job.progress.tick;
  const std::size_t count = job.state.ips.size();
  const Stop stop = runUncompiled(job, std::min(job.until, before + backoffTurns_ / count + 1));
  backoffTurns_ -= std::min(backoffTurns_, (job.progress.tick - before) * count);
  atEntryPoint_ = false;
  return stop;
}

/// The page loop takes what ticks it can, and the interpreter takes each tick that the page loop stops at.
Stop Executor::runUncompiled(Job& job, std::uint64_t until) {
  if (job.host.watch != nullptr && !job.host.watch->stopCells.empty()) return job.plain.run(until);
  Stop stop = Stop::Budget;
  while (stop == Stop::Budget && job.progress.tick < until && !job.plain.shouldYield()) {
    if (job.state.ips.size() == 1) runWithinPage(job.state, job.progress, until - 1);
    stop = job.plain.run(job.progress.tick + 1);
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
    fastTicks_ += job.progress.tick - before;
    if (outcome.reason == Outcome::Reason::Watched || (job.progress.tick > before && assumptions_.stopsOn(ip.at))) {
      if (job.host.watch->confirmsStop()) return Stop::Watched;
      atEntryPoint_ = outcome.reason == Outcome::Reason::Watched;
      if (atEntryPoint_) break;
    }
    if (outcome.reason == Outcome::Reason::Unlinked) {
      route = outcome.successor->next = routeFrom(outcome.successor->start, job.state);
      if (routeBytes_ > kMaxRouteBytes) break;
      continue;
    }
    if (outcome.reason == Outcome::Reason::Budget) return runUncompiled(job, job.until);
    backOffUnlessRepaid(job.progress.tick - before, kEntryCost + assumptions_.variables().size());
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
  lockstep_.run(job.state, job.host, job.progress, until, static_cast<std::size_t>(decodeCredit_ / kStepCost));
  fastTicks_ += job.progress.tick - before;
  const std::uint64_t charge = (lockstep_.size() - steps) * kStepCost;
  decodeCredit_ -= std::min(decodeCredit_, charge);
  compileCost_ += charge / 4;
  if (job.progress.tick == until) return Stop::Budget;
  backOffUnlessRepaid((job.progress.tick - before) * count, 8 * count);
  return job.plain.run(job.progress.tick + 1);
}

/// Null while the pose is not worth compiling.
Route* Executor::routeFrom(const Start& start, const State& state) {
  if (const auto known = routes_.find(start); known != routes_.end()) return known->second.get();
  if (!isHot(start.pose)) return nullptr;
  std::unique_ptr<Route> route = assemble(recordTrace(start, state, assumptions_), start.held, registers_);
  routeBytes_ += bytesOf(*route);
  compileCost_ += kRouteCost + kTracedTickCost * route->ticks;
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

/// It backs off for longer than the code took to make, so however often this happens, most of the time goes on running.
void Executor::discardCode() {
  backoffTurns_ = 2 * std::exchange(compileCost_, 0);
  routes_.clear();
  routeBytes_ = 0;
  lockstep_.clear();
  assumptions_.reset();
}

}  // namespace windrose::windy::fast
