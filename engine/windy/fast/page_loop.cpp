#include "windy/fast/page_loop.hpp"

#include "windy/fast/stack_ops.hpp"

namespace windrose::windy::fast {
namespace {

/// Runs an opcode other than a blank or a quote. It gives false, with nothing done, if that is for the interpreter.
[[gnu::always_inline]] inline bool perform(Op op, const Integer& cell, Heading& wind, Stack<Integer>& stack,
                                           State& state) {
  if (op == Op::PushDigit) {
    stack.push(integerOf(cell.small() - '0'));
    return true;
  }
  if (isWind(op)) {
    wind = windOf(op);
    return true;
  }
  switch (op) {
    case Op::Turbulence: wind = kHeadings[drawWindIndex(state.random)]; return true;
    case Op::IfH: wind = exitOf(Op::IfH, stack.pop().isZero()); return true;
    case Op::IfV: wind = exitOf(Op::IfV, stack.pop().isZero()); return true;
    case Op::Add: return calculateSmall(Op::Add, stack);
    case Op::Sub: return calculateSmall(Op::Sub, stack);
    case Op::Mul: return calculateSmall(Op::Mul, stack);
    case Op::Div: return calculateSmall(Op::Div, stack);
    case Op::Mod: return calculateSmall(Op::Mod, stack);
    case Op::Gt: return calculateSmall(Op::Gt, stack);
    case Op::Not: stack.top() = stack.top().isZero() ? 1 : 0; return true;
    case Op::Dup: stack.push(stack.top()); return true;
    case Op::Drop: stack.pop(); return true;
    case Op::Swap: stack.swapTop(); return true;
    case Op::GridGet: return getSmall(stack, state.grid);
    default: return false;
  }
}

}  // namespace

void runWithinPage(State& state, Progress& progress, std::uint64_t until) {
  Ip& ip = state.ips.front();
  if (!ip.at.isSmall() || ip.speed >= Page::kSide) return;
  const Page& page = state.grid.pageAt(ip.at.x.small(), ip.at.y.small());
  const int startX = Grid::within(ip.at.x.small());
  const int startY = Grid::within(ip.at.y.small());
  const auto speed = static_cast<int>(ip.speed);
  const Version version = state.version;
  const auto ticks = static_cast<int>(until - progress.tick);

  // These are copied out of the IP so that the compiler can keep them in registers.
  int x = startX;
  int y = startY;
  Heading wind = ip.wind;
  bool stringMode = ip.stringMode;
  int left = ticks;
  int leftAtLastOpcode = 0;
  for (; left > 0 && Page::holds(x, y); --left, x += wind.dx * speed, y += wind.dy * speed) {
    const Integer* cell = page.find(x, y);
    if (cell == nullptr) cell = &Grid::kBlankCell;
    const Op op = decode(*cell, version);
    if (op == Op::StrMode) {
      stringMode = !stringMode;
      leftAtLastOpcode = left;
    } else if (stringMode) {
      ip.stack.push(*cell);
    } else if (op != Op::Nop) {
      if (!perform(op, *cell, wind, ip.stack, state)) break;
      leftAtLastOpcode = left;
    }
  }

  ip.at.x.shiftBy(x - startX);
  ip.at.y.shiftBy(y - startY);
  ip.wind = wind;
  ip.stringMode = stringMode;
  if (leftAtLastOpcode != 0) ip.coasting.restart();
  ip.coasting.add(ip.speed * ((leftAtLastOpcode != 0 ? leftAtLastOpcode : ticks) - left));
  progress.tick = until - left;
}

}  // namespace windrose::windy::fast
