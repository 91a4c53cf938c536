#include "windy/interpreter.hpp"

#include <algorithm>
#include <functional>

#include "core/utf8.hpp"
#include "windy/messages.hpp"
#include "windy/turn.hpp"

namespace windrose::windy {
namespace {

constexpr auto kDivide = [](const Integer& a, const Integer& b) { return b.isZero() ? 0 : floorDivide(a, b); };
constexpr auto kModulo = [](const Integer& a, const Integer& b) { return b.isZero() ? 0 : floorModulo(a, b); };
constexpr auto kGreater = [](const Integer& a, const Integer& b) { return Integer(a > b ? 1 : 0); };

std::uint64_t lineBit(const Integer& coordinate) { return std::uint64_t{1} << coordinate.hash() % 64; }

Participant participantOf(const Ip& ip) { return {ip.id, ip.wind, ip.stack.size()}; }

Point popPoint(Stack<Integer>& stack) {
  Integer y = stack.pop();
  return {stack.pop(), std::move(y)};
}

}  // namespace

Interpreter::Interpreter(State& state, Host& host, Progress& progress, WriteListener* listener)
    : state_(state),
      host_(host),
      progress_(progress),
      listener_(listener),
      reporter_(host, progress),
      limits_(state, host, progress) {
  if (!reporter_.hasStops()) return;
  for (const Point& cell : host.watch->stopCells) {
    stopColumns_ |= lineBit(cell.x);
    stopRows_ |= lineBit(cell.y);
  }
}

/// Replaces the top two values, `a b`, with `operation(a, b)`.
template <typename Operation>
[[gnu::always_inline]] inline void Interpreter::calculate(Ip& ip, Op op, Operation operation) {
  const Integer b = ip.stack.pop();
  Integer& a = ip.stack.top();
  if ((!a.isSmall() || !b.isSmall()) && !allowsOperands(ip, op, a, b)) [[unlikely]] {
    ip.stack.pop();
    return;
  }
  a = operation(a, b);
  if (!a.isSmall()) [[unlikely]] {
    checkBigResult(ip);
  }
}

/// Runs the cell under `ip`. It gives false if the IP has to wait for input, and must run the cell again.
[[gnu::always_inline]] inline bool Interpreter::execute(Ip& ip) {
  Stack<Integer>& stack = ip.stack;
  const Integer& cell = state_.grid.get(ip.at);
  const Op op = decode(cell, state_.version);
  // A read is reported once it has its input, so that waiting is not counted as running.
  if (reporter_.wants(EventKind::Run) && (ip.stringMode || (op != Op::GetNum && op != Op::GetChr))) {
    reportRun(ip);
  }
  if (ip.stringMode && op != Op::StrMode) {
    stack.push(cell);
    return true;
  }
  if (!doesNothing(op)) ip.coasting.restart();

  switch (op) {
    case Op::Nop: break;
    case Op::Unknown: warn(cell); break;
    case Op::Halt: halt(ip); break;
    case Op::Trampoline: ip.move(1); break;
    case Op::Split: split(ip); break;

    case Op::MoveE:
    case Op::MoveNe:
    case Op::MoveN:
    case Op::MoveNw:
    case Op::MoveW:
    case Op::MoveSw:
    case Op::MoveS:
    case Op::MoveSe: ip.wind = windOf(op); break;
    case Op::Turbulence: ip.wind = kHeadings[drawWindIndex(state_.random)]; break;
    case Op::IfH: ip.wind = stack.pop().isZero() ? kEast : kWest; break;
    case Op::IfV: ip.wind = stack.pop().isZero() ? kSouth : kNorth; break;
    case Op::Gust: ++ip.speed; break;
    case Op::Calm: calm(ip); break;

    case Op::PushDigit: stack.push(cell.small() - '0'); break;
    case Op::StrMode: ip.stringMode = !ip.stringMode; break;

    case Op::Add: calculate(ip, op, std::plus<>()); break;
    case Op::Sub: calculate(ip, op, std::minus<>()); break;
    case Op::Mul: calculate(ip, op, std::multiplies<>()); break;
    case Op::Div: calculate(ip, op, kDivide); break;
    case Op::Mod: calculate(ip, op, kModulo); break;
    case Op::Gt: calculate(ip, op, kGreater); break;
    case Op::Not: stack.top() = stack.top().isZero() ? 1 : 0; break;

    case Op::Dup: stack.push(stack.top()); break;
    case Op::Drop: stack.pop(); break;
    case Op::Swap: stack.swapTop(); break;

    case Op::PutNum:
    case Op::PutChr: print(ip, op); break;
    case Op::GetNum:
    case Op::GetChr: return read(ip, op);
    case Op::GridGet: get(ip); break;
    case Op::GridPut: put(ip); break;
  }
  return true;
}

/// Each IP, oldest first, runs its cell and moves. It gives false if one has to wait for input.
[[gnu::always_inline]] inline bool Interpreter::takeTurns() {
  const auto end = state_.ips.end();
  for (auto ip = state_.ips.begin() + static_cast<std::ptrdiff_t>(std::exchange(state_.turn, 0)); ip != end; ++ip) {
    if (!execute(*ip)) {
      state_.turn = ip - state_.ips.begin();
      return false;
    }
    ip->move(ip->speed);
  }
  return true;
}

Stop Interpreter::run(std::uint64_t until) {
  ipsChanged_ |= state_.turn != 0;
  while (progress_.tick < until && !shouldYield()) {
    const std::size_t count = state_.ips.size();
    if (!takeTurns()) return Stop::WantsInput;
    if (ipsChanged_ || (count > 1 && CollisionFinder::isWorthTrying(state_.ips))) finishTick();
    limits_.addTurns(count);
    ++progress_.tick;
    if (progress_.ending) return Stop::Ended;
    if (reporter_.shouldStop(reporter_.hasStops() && isOnStopCell())) return Stop::Watched;
  }
  return Stop::Budget;
}

/// What follows the turns: the newborn join, IPs collide, the halted leave, and the run may end.
void Interpreter::finishTick() {
  Ips& ips = state_.ips;
  for (Ip& ip : state_.newborn) ips.push_back(std::move(ip));
  state_.newborn.clear();
  if (state_.version != Version::V0 && CollisionFinder::isWorthTrying(ips)) collide();
  if (!std::exchange(ipsChanged_, false)) return;
  std::erase_if(ips, [](const Ip& ip) { return ip.halted; });
  if (progress_.ending) return;
  if (state_.trap) {
    progress_.ending = Ending{ExitCode::Trapped, "calm in still air", state_.trap};
  } else if (ips.empty()) {
    progress_.ending = Ending{ExitCode::Ended, "no IP is left"};
  }
}

void Interpreter::collide() {
  for (const CollisionFinder::Group group : collisions_.find(state_.ips)) {
    if (reporter_.wants(EventKind::Merge)) {
      std::vector<Participant> participants;
      participants.reserve(group.size());
      for (const std::uint32_t index : group) participants.push_back(participantOf(state_.ips[index]));
      const Ip& oldest = state_.ips[group.front()];
      reporter_.report(EventKind::Merge, oldest.id, oldest.at, mergedWind(state_.ips, group), 0,
                       std::move(participants));
    }
    merge(state_.ips, group);
    ipsChanged_ = true;
  }
}

/// For operands of which at least one is big.
[[gnu::noinline]] bool Interpreter::allowsOperands(const Ip& ip, Op op, const Integer& a, const Integer& b) {
  if (!limits_.beginBigOperation(std::max(a.bits(), b.bits()))) return false;
  // A product that is sure to be over the limit is refused before the seconds that it would take to find.
  return op != Op::Mul || a.isSmall() || b.isSmall() || limits_.allowsInteger(a.bits() + b.bits() - 1, ip.at);
}

[[gnu::noinline]] void Interpreter::checkBigResult(Ip& ip) {
  const std::size_t bits = ip.stack.top().bits();
  limits_.addBigBytes(bits / 8);
  if (!limits_.allowsInteger(bits, ip.at)) ip.stack.pop();
}

[[gnu::noinline]] void Interpreter::get(Ip& ip) {
  const Point at = popPoint(ip.stack);
  if (!at.isSmall()) limits_.addBigWork(at.x.bits() + at.y.bits());
  ip.stack.push(state_.grid.get(at));
}

[[gnu::noinline]] void Interpreter::put(Ip& ip) {
  const Point at = popPoint(ip.stack);
  Integer value = ip.stack.pop();
  const std::size_t bigBits = at.isSmall() ? 0 : at.x.bits() + at.y.bits();
  if (bigBits > 0 && !limits_.beginBigOperation(bigBits)) return;
  if (reporter_.wants(EventKind::Write) && host_.watch->hearsOfWrite(at)) {
    reporter_.report(EventKind::Write, ip.id, at, ip.wind, value);
  }
  if (listener_ != nullptr) listener_->onWrite(at);
  const std::size_t pages = state_.grid.pageCount();
  state_.grid.put(at, std::move(value));
  // A new page keeps its big coordinates as its key.
  if (bigBits > 0 && state_.grid.pageCount() > pages) limits_.addBigBytes(bigBits / 8);
}

[[gnu::noinline]] void Interpreter::print(Ip& ip, Op op) {
  const Integer value = ip.stack.pop();
  const std::size_t before = host_.out.size();
  if (op == Op::PutNum) {
    if (!value.isSmall() && !limits_.beginBigOperation(value.bits())) return;
    value.appendTo(host_.out);
    host_.out += ' ';
    if (!value.isSmall()) limits_.addBigBytes(host_.out.size() - before);
  } else if (value.isSmall() && isScalar(value.small())) {
    appendUtf8(host_.out, static_cast<char32_t>(value.small()));
  }
  if (reporter_.wants(EventKind::Output) && host_.out.size() > before) {
    reporter_.reportOutput(ip.id, ip.at, ip.wind, host_.out.size() - before, value);
  }
}

[[gnu::noinline]] bool Interpreter::read(Ip& ip, Op op) {
  if (progress_.ending) return true;  // An older IP hit a limit in this tick, so nothing is worth waiting for.
  std::optional<Integer> value;
  if (op == Op::GetNum) {
    value = state_.numberReader.read(host_.input, progress_.inputPosition, progress_.limits.maxIntegerBits());
  } else if (const auto character = readCharacter(host_.input, progress_.inputPosition)) {
    value = *character;
  }
  if (!value) return false;
  if (reporter_.wants(EventKind::Run)) reportRun(ip);
  if (!value->isSmall()) limits_.addBigWork(value->bits());
  if (value->isSmall() || limits_.allowsInteger(value->bits(), ip.at)) ip.stack.push(std::move(*value));
  return true;
}

[[gnu::noinline]] void Interpreter::halt(Ip& ip) {
  if (reporter_.wants(EventKind::Halt)) reporter_.report(EventKind::Halt, ip.id, ip.at, ip.wind);
  ip.halted = true;
  ipsChanged_ = true;
}

[[gnu::noinline]] void Interpreter::calm(Ip& ip) {
  if (ip.speed > 1) {
    --ip.speed;
    return;
  }
  host_.writeError(trapMessage(&ip - state_.ips.data(), ip.at));
  if (!state_.trap) state_.trap = ip.at;
  halt(ip);
}

[[gnu::noinline]] void Interpreter::split(const Ip& parent) {
  if (!limits_.allowsAnotherIp()) return;
  Ip& child = state_.newborn.emplace_back();
  child.at = parent.at;
  child.wind = parent.wind.reversed();
  child.speed = parent.speed;
  child.coasting.restart();
  child.move(1);
  child.id = state_.nextId++;
  child.parent = parent.id;
  child.bornAt = progress_.tick + 1;
  ipsChanged_ = true;
  if (reporter_.wants(EventKind::Split)) {
    reporter_.report(EventKind::Split, parent.id, parent.at, parent.wind, 0, {participantOf(child)});
  }
}

[[gnu::noinline]] void Interpreter::warn(const Integer& cell) {
  if (!isWorthAWarning(state_, cell)) return;
  state_.warned.put({cell, 0}, 1);
  host_.writeError(unknownGlyphWarning(static_cast<std::uint32_t>(cell.small())));
}

[[gnu::noinline]] void Interpreter::reportRun(const Ip& ip) {
  reporter_.reportRun(ip.id, ip.at, ip.wind, describeTurn(state_, ip));
}

bool Interpreter::isOnStopCell() const {
  for (const Ip& ip : state_.ips) {
    const bool maybe = (stopColumns_ & lineBit(ip.at.x)) != 0 && (stopRows_ & lineBit(ip.at.y)) != 0;
    if (maybe && host_.watch->stopsOn(ip.at)) return true;
  }
  return false;
}

}  // namespace windrose::windy
