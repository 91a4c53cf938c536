#include "wierd/reachability.hpp"

#include <unordered_map>

namespace windrose::wierd {
namespace {

/// The work allowed, in cells walked. It keeps the analysis quick enough to follow typing.
constexpr int kBudget = 400'000;
constexpr int kCostOfBend = 10;

KnownStack after(Op op, KnownStack stack) {
  const std::size_t needs = infoOf(op).needs;
  if (stack.surelyLacks(needs)) return stack;
  if (!stack.surelyHas(needs)) {
    stack.forget();
  } else if (op == Op::Subtract) {
    const KnownStack::Value b = stack.pop();
    const KnownStack::Value a = stack.pop();
    stack.push(a && b ? KnownStack::Value(subtract(*a, *b)) : std::nullopt);
  } else {
    for (std::size_t count = 0; count < needs; ++count) stack.pop();
    if (op == Op::Push) stack.push(1);
    if (op == Op::Get || op == Op::Read) stack.push(std::nullopt);
  }
  return stack;
}

}  // namespace

std::vector<Op> opsOf(const Visit& visit, Variant variant) {
  const Op op = visit.bend.op;
  if (!takesFlag(op)) return {op};
  if (const KnownStack::Value flag = visit.stack.peek()) return {withFlag(op, *flag != 0, variant)};
  return {op, op == Op::Get ? Op::Put : Op::Read};
}

std::vector<Way> waysFrom(const Visit& visit, const Wire& wire) {
  const Pose at = visit.at;
  const Bend bend = visit.bend;
  const KnownStack& stack = visit.stack;
  std::vector<Way> ways;
  for (const Op op : opsOf(visit, wire.variant())) {
    const bool isShort = stack.surelyLacks(infoOf(op).needs);
    if (op == Op::End || op == Op::Tie || (isShort && wire.variant() == Variant::Mvh)) continue;
    const auto add = [&, next = after(op, stack)](const Hop& hop) { ways.push_back({hop, next}); };
    const auto addMove = [&](Pose to) { add({to, to}); };
    if (op == Op::Jump) {
      add(*wire.jump(at));
    } else if (op == Op::Fork) {
      addMove(wire.branch(at, 2));
      addMove(wire.branch(at, -2));
    } else {
      const bool mayBounce = op == Op::If && !isShort && stack.peek() != 0;
      if (!mayBounce || !stack.peek()) addMove(at.turned(bend.turn).ahead());
      if (mayBounce) add(wire.bounce(at, bend.turn));
      if (op == Op::Coin) addMove(at.turned(-bend.turn).ahead());
    }
  }
  return ways;
}

Reachability findReachability(const Wire& wire) {
  Reachability result;
  if (!wire.has({})) return result;
  std::vector<Visit>& visits = result.visits;
  std::unordered_map<Point, std::size_t, PointHash> indices;
  std::vector<std::size_t> queue;
  const auto reach = [&](Pose at, const KnownStack& stack) {
    const auto [entry, isNew] = indices.try_emplace({at.x * 8 + at.facing, at.y}, visits.size());
    if (isNew) visits.push_back({at, wire.bendAt(at), stack});
    if (isNew || visits[entry->second].stack.meet(stack)) queue.push_back(entry->second);
  };
  reach({}, {});
  int budget = kBudget;
  for (std::size_t head = 0; head < queue.size() && budget > 0; ++head) {
    budget -= kCostOfBend;
    for (const Way& way : waysFrom(visits[queue[head]], wire)) {
      Pose at = way.hop.end;
      if (!isAlive(at, wire) || wire.isIsolated(at)) continue;
      for (; wire.has(at.ahead()) && budget > 0; --budget) at = at.ahead();
      reach(at, way.stack);
    }
  }
  result.isComplete = budget > 0;
  return result;
}

}  // namespace windrose::wierd
