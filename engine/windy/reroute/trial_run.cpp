#include "windy/reroute/trial_run.hpp"

#include <algorithm>

#include "windy/loader.hpp"
#include "windy/machine.hpp"
#include "windy/reroute/algorithms.hpp"

namespace windrose::windy::reroute {
namespace {

/// This also keeps integers small enough for every turn to be quick.
constexpr std::uint64_t kMemory = 2 << 20;

AbstractIp abstractOf(const Ip& ip) {
  const auto near = [](const Integer& value) {
    return value.isWithin(-kEndless, kEndless) ? static_cast<int>(value.small()) : -kEndless;
  };
  return {{near(ip.at.x), near(ip.at.y)}, ip.wind, static_cast<int>(ip.speed), ip.stringMode};
}

int topSpeedOn(const Ips& ips, const Point& at) {
  std::int64_t speed = 1;
  for (const Ip& ip : ips) {
    if (!ip.halted && ip.at == at) speed = std::max(speed, ip.speed);
  }
  return static_cast<int>(speed);
}

void noteAccess(std::vector<Access>& accesses, const Ip& ip, bool writes) {
  const auto slot = [&](std::size_t depth) { return Interval::of(ip.stack.peek(depth)); };
  const Access now{abstractOf(ip).at, writes, slot(1), slot(0), slot(2)};
  const auto known = findIf(accesses, [&](const Access& a) { return a.by == now.by && a.writes == writes; });
  if (known == accesses.end()) return accesses.push_back(now);
  *known = {now.by, writes, known->x.joined(now.x), known->y.joined(now.y), known->value.joined(now.value)};
}

/// Who did each thing whose order matters, and with whom.
std::vector<PointerId> orderOf(const std::vector<Moment>& moments) {
  std::vector<PointerId> order;
  for (const Moment& moment : moments) {
    if (moment.kind == EventKind::Run && !moment.isShared) continue;
    order.insert(order.end(), {static_cast<PointerId>(moment.kind), moment.pointer});
    order.insert(order.end(), moment.others.begin(), moment.others.end());
  }
  return order;
}

}  // namespace

TrialRun::TrialRun(std::string_view text, Settings settings, std::string_view stdinBytes, std::uint64_t mostTurns) {
  settings.plain = true;
  settings.limits.maxMemory = kMemory;
  const LoadResult loaded = load(text, settings);
  auto& machine = static_cast<WindyMachine&>(*std::get<Loaded>(loaded).machine);
  const State& state = machine.state();

  Watch watch{.kinds = Watch::bit(EventKind::Run) | Watch::bit(EventKind::Split) | Watch::bit(EventKind::Merge)};
  watch.sink = [&](const Event& event) {
    const auto isOlder = [&](const Ip& other) { return other.id < event.pointer; };
    const Ip& ip = *std::partition_point(state.ips.begin(), state.ips.end(), isOlder);
    const Op op =
        event.kind != EventKind::Run || ip.stringMode ? Op::Nop : decode(state.grid.get(ip.at), state.version);
    if (op == Op::GridGet || op == Op::GridPut) noteAccess(accesses, ip, op == Op::GridPut);
    // Work on a big integer counts as many turns.
    if ((op >= Op::Add && op <= Op::Mod) || op == Op::PutNum) {
      turns += (ip.stack.peek(0).bits() + ip.stack.peek(1).bits()) / 64;
    }
    if (op == Op::GetNum || op == Op::GetChr || op == Op::Turbulence) hadChoice = true;
    if (event.kind == EventKind::Split || !moments.empty()) {
      const bool isShared = op >= Op::PutNum || op == Op::Turbulence || (op == Op::Calm && ip.speed == 1);
      moments.push_back(
          {event.kind, event.tick - (event.kind == EventKind::Merge ? 0 : 1), ip.id, abstractOf(ip), isShared});
      Moment& moment = moments.back();
      for (const Participant& other : event.participants) moment.others.push_back(other.id);
      if (event.kind == EventKind::Merge) moment.ip = {moment.ip.at, event.heading, topSpeedOn(state.ips, ip.at)};
    }
    return ++turns >= mostTurns;
  };

  Input input;
  input.append(stdinBytes);
  input.close();
  std::string errors;
  Host host{input, output, errors, &watch};
  while (turns < mostTurns && !machine.ending()) machine.advance(host, mostTurns);
  const std::optional<Ending>& ending = machine.ending();
  if (ending && (ending->exit == ExitCode::Ended || ending->exit == ExitCode::Trapped)) exit = ending->exit;
  ranOutOfSteps = ending && ending->exit == ExitCode::OutOfSteps;
}

bool TrialRun::agreesWith(const TrialRun& other) const {
  const auto agree = [&](const auto& ours, const auto& theirs) {
    const auto [left, right] = std::mismatch(ours.begin(), ours.end(), theirs.begin(), theirs.end());
    return (left == ours.end() && (!exit || right == theirs.end())) || (right == theirs.end() && !other.exit);
  };
  return (!exit || !other.exit || exit == other.exit) && agree(output, other.output) &&
         agree(orderOf(moments), orderOf(other.moments));
}

}  // namespace windrose::windy::reroute
