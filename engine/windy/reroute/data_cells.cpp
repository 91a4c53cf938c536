#include "windy/reroute/data_cells.hpp"

#include <array>

#include "windy/reroute/algorithms.hpp"

namespace windrose::windy::reroute {
namespace {

constexpr double kLargest = kEndless;

/// The top of a stack, top first. Nothing is known of what lies below.
struct KnownStack {
  std::array<Interval, 6> slots;

  void push(Interval value) {
    std::shift_right(slots.begin(), slots.end(), 1);
    slots.front() = value;
  }
  Interval pop() {
    const Interval top = slots.front();
    std::shift_left(slots.begin(), slots.end(), 1);
    slots.back() = {};
    return top;
  }
};

Interval calculate(Op op, Interval a, Interval b) {
  if (op == Op::Add) return Interval::between(a.low + b.low, a.high + b.high);
  if (op == Op::Sub) return Interval::between(a.low - b.high, a.high - b.low);
  if (op == Op::Gt) return {0, 1};
  if (op == Op::Mod && b.low > 0) return {0, b.high - 1};
  if (op == Op::Div && b.low > 0 && b.low == b.high) return {std::floor(a.low / b.low), std::floor(a.high / b.low)};
  if (op != Op::Mul || a.low < 0 || b.low < 0) return {};
  return Interval::between(a.low * b.low, a.high == 0 || b.high == 0 ? 0 : a.high * b.high);
}

/// `literal` is what the cell pushes if it is a digit or part of a string.
KnownStack after(const Step& step, KnownStack stack, Interval literal) {
  const Op op = step.op;
  if (op == Op::PushDigit || (step.ip.stringMode && op != Op::StrMode && !step.removed)) {
    stack.push(literal);
  } else if (op == Op::Not) {
    stack.slots.front() = {0, 1};
  } else if (op >= Op::Add && op <= Op::Gt) {
    const Interval b = stack.pop();
    stack.slots.front() = calculate(op, stack.slots.front(), b);
  } else if (op == Op::Dup) {
    stack.push(stack.slots.front());
  } else if (op == Op::Swap) {
    std::swap(stack.slots[0], stack.slots[1]);
  } else {
    const bool popsOne = op == Op::Drop || op == Op::IfH || op == Op::IfV || op == Op::PutNum || op == Op::PutChr;
    for (int pops = op == Op::GridPut ? 3 : op == Op::GridGet ? 2 : int{popsOne}; pops > 0; --pops) stack.pop();
    if (op == Op::GridGet || op == Op::GetNum || op == Op::GetChr) stack.push({});
  }
  return stack;
}

/// The stack before each step. `rewritten` tells, by step, whether its cell may hold any digit.
std::vector<KnownStack> followStacks(const Sheet& sheet, const RouteGraph& graph, const std::vector<bool>& rewritten) {
  constexpr int kPatience = 3;
  std::vector<KnownStack> stacks(graph.steps.size());
  std::vector<int> updates(graph.steps.size());
  std::vector<int> waiting;
  const auto arrive = [&](int step, const KnownStack& stack) {
    if (step == kNone) return;
    KnownStack joined = stack;
    for (std::size_t slot = 0; updates[step] > 0 && slot < joined.slots.size(); ++slot) {
      const Interval before = stacks[step].slots[slot];
      Interval& value = joined.slots[slot];
      value = value.joined(before);
      // An end that keeps moving, as a counter's does, is taken to have no limit. That is what ends this search.
      if (updates[step] > kPatience && value.low < before.low) value.low = -HUGE_VAL;
      if (updates[step] > kPatience && value.high > before.high) value.high = HUGE_VAL;
    }
    if (updates[step] > 0 && joined.slots == stacks[step].slots) return;
    stacks[step] = joined;
    ++updates[step];
    waiting.push_back(step);
  };
  for (const Exit& entry : graph.entries) arrive(entry.step, {});
  for (const int step : graph.afterMeetings) arrive(step, {});
  while (!waiting.empty()) {
    const int index = waiting.back();
    waiting.pop_back();
    const Step& step = graph.steps[index];
    const int literal = static_cast<int>(sheet.glyphs[step.ip.at]) - (step.ip.stringMode ? 0 : '0');
    const KnownStack stack = after(step, stacks[index], rewritten[index] ? Interval{0, 9} : Interval::of(literal));
    // The child of a split does not inherit the stack.
    for (const Exit& exit : graph.exitsOf(step)) {
      arrive(exit.step, step.op == Op::Split && exit.move.ip.wind != step.ip.wind ? KnownStack{} : stack);
    }
  }
  return stacks;
}

bool overwrites(const Access& access, const Step& step) {
  return access.writes && step.afterWrite && access.block().contains(step.ip.at);
}

}  // namespace

Interval Interval::between(double least, double most) {
  return {least < -kLargest ? -HUGE_VAL : std::min(least, kLargest),
          most > kLargest ? HUGE_VAL : std::max(most, -kLargest)};
}

Interval Interval::of(const Integer& value) {
  return value.isSmall() ? between(static_cast<double>(value.small()), static_cast<double>(value.small())) : Interval{};
}

Block Access::block() const {
  const auto whole = [](double end) { return static_cast<int>(std::clamp(end, -kLargest, kLargest)); };
  return {whole(x.low), whole(y.low), whole(x.high) - whole(x.low) + 1, whole(y.high) - whole(y.low) + 1};
}

bool Access::writesAheadOf(const AbstractIp& ip) const {
  // The distances along the wind at which the IP is within the range of one axis.
  const auto within = [](Interval range, int from, int step) -> Interval {
    if (step > 0) return {range.low - from, range.high - from};
    if (step < 0) return {from - range.high, from - range.low};
    return range.low <= from && from <= range.high ? Interval{} : Interval{0, -1};
  };
  const Interval across = within(x, ip.at.x, ip.wind.dx);
  const Interval down = within(y, ip.at.y, ip.wind.dy);
  return writes && std::max({across.low, down.low, 0.0}) <= std::min(across.high, down.high);
}

std::vector<Access> findAccesses(const Sheet& sheet, const RouteGraph& graph) {
  const auto usesGrid = [](const Step& step) { return step.op == Op::GridGet || step.op == Op::GridPut; };
  std::vector<Access> accesses;
  std::vector<bool> rewritten(graph.steps.size());
  // A digit that `p` rewrites may itself be a coordinate. If that is found twice, every digit is taken to be one.
  for (int round = 0, again = anyOf(graph.steps, usesGrid); again != 0; ++round) {
    const std::vector<KnownStack> stacks = followStacks(sheet, graph, rewritten);
    accesses.clear();
    for (std::size_t index = 0; index < stacks.size(); ++index) {
      const Step& step = graph.steps[index];
      const auto& slots = stacks[index].slots;
      if (usesGrid(step)) accesses.push_back({step.ip.at, step.op == Op::GridPut, slots[1], slots[0], slots[2]});
    }
    again = 0;
    for (std::size_t index = 0; index < stacks.size(); ++index) {
      const Step& step = graph.steps[index];
      if (step.op != Op::PushDigit || rewritten[index]) continue;
      if (noneOf(accesses, [&](const Access& access) { return overwrites(access, step); })) continue;
      rewritten[index] = true;
      again = 1;
    }
    for (std::size_t index = 0; round > 0 && again != 0 && index < stacks.size(); ++index) {
      rewritten[index] = graph.steps[index].op == Op::PushDigit;
    }
  }
  return accesses;
}

std::string findRewrittenRoute(const RouteGraph& graph, const std::vector<Access>& accesses) {
  for (const Access& access : accesses) {
    if (!access.writes) continue;
    const Block block = access.block();
    const bool writesDigits = access.value.low >= '0' && access.value.high <= '9';
    for (const Step& step : graph.steps) {
      if (step.afterWrite && block.contains(step.ip.at) && (!writesDigits || step.op != Op::PushDigit)) {
        return "the " + access.name() + " may rewrite the route at " + nameOf(step.ip.at);
      }
      for (const Exit& exit : graph.exitsOf(step)) {
        if (exit.step == kNone && (step.afterWrite || step.op == Op::GridPut) &&
            access.writesAheadOf(exit.move.landing())) {
          return "the " + access.name() + " may write on the route that leaves the program at " + nameOf(step.ip.at);
        }
      }
    }
  }
  return "";
}

}  // namespace windrose::windy::reroute
