#include "windy/fast/page_loop.hpp"

namespace windrose::windy::fast {
namespace {

/// Offsets from a page are kept in an `int`, which a much quicker IP could overflow.
constexpr std::int64_t kMaxSpeed = 1 << 24;

/// It gives false if it has stopped at a tick that is for the interpreter.
bool runWithinPage(State& state, StackOps& ops, Progress& progress, std::uint64_t until) {
  Ip& ip = state.ips.front();
  if (!ip.at.isSmall() || ip.speed > kMaxSpeed) return false;
  const Page* page = &state.grid.pageAt(ip.at.x.small(), ip.at.y.small());
  const int startX = Grid::within(ip.at.x.small());
  const int startY = Grid::within(ip.at.y.small());
  const Version version = state.version;
  const auto ticks = static_cast<int>(until - progress.tick);
  Stack<Integer>& stack = ip.stack;

  // These are copied out of the IP so that the compiler can keep them in registers.
  int x = startX;
  int y = startY;
  int dx = 0;
  int dy = 0;
  const auto steer = [&](Heading wind) {
    dx = wind.dx * static_cast<int>(ip.speed);
    dy = wind.dy * static_cast<int>(ip.speed);
  };
  steer(ip.wind);
  bool stringMode = ip.stringMode;
  int left = ticks;
  // These two tell how far the IP has coasted. Zero stands for never.
  int leftAtLastOpcode = 0;
  int leftAtLastTrampoline = 0;
  for (; left > 0 && Page::holds(x, y); --left, x += dx, y += dy) {
    const Integer* cell = page->find(x, y);
    if (cell == nullptr) cell = &Grid::kBlankCell;
    if (isBlank(*cell) && !stringMode) continue;
    const Op op = decode(*cell, version);
    if (op == Op::StrMode) {
      stringMode = !stringMode;
    } else if (stringMode) {
      stack.push(*cell);
      continue;
    } else if (op == Op::PushDigit) {
      stack.push(integerOf(cell->small() - '0'));
    } else if (op >= Op::Add) {
      if (!ops.perform(op, stack)) break;
      if (op == Op::GridPut) page = &state.grid.pageAt(ip.at.x.small(), ip.at.y.small());
    } else if (isWind(op)) {
      steer(ip.wind = windOf(op));
    } else if (op == Op::Turbulence) {
      steer(ip.wind = kHeadings[drawWindIndex(state.random)]);
    } else if (op == Op::IfH || op == Op::IfV) {
      steer(ip.wind = exitOf(op, stack.pop().isZero()));
    } else if (op == Op::Trampoline) {
      x += ip.wind.dx;
      y += ip.wind.dy;
      leftAtLastTrampoline = left;
    } else if (op == Op::Gust || (op == Op::Calm && ip.speed > 1)) {
      ip.speed += op == Op::Gust ? 1 : -1;
      steer(ip.wind);
    } else if (op == Op::Nop || (op == Op::Unknown && !isWorthAWarning(state, *cell))) {
      continue;
    } else {
      break;
    }
    leftAtLastOpcode = left;
  }

  ip.at.x.shiftBy(x - startX);
  ip.at.y.shiftBy(y - startY);
  ip.stringMode = stringMode;
  if (leftAtLastOpcode == 0) {
    ip.coasting.add(ip.speed * (ticks - left));
  } else {
    ip.coasting.restart();
    ip.coasting.add(ip.speed * (leftAtLastOpcode - left) + (leftAtLastOpcode == leftAtLastTrampoline ? 1 : 0));
  }
  progress.tick = until - left;
  return !Page::holds(x, y);
}

}  // namespace

void runPageLoop(State& state, StackOps& ops, Progress& progress, std::uint64_t until) {
  while (progress.tick < until && runWithinPage(state, ops, progress, until)) {
  }
  ops.flush();
}

}  // namespace windrose::windy::fast
