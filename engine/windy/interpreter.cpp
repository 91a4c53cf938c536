#include "windy/interpreter.hpp"

#include <algorithm>

#include "core/utf8.hpp"
#include "windy/arithmetic.hpp"
#include "windy/messages.hpp"

namespace windrose::windy {
namespace {

std::uint64_t lineBit(const Integer& coordinate) { return std::uint64_t{1} << coordinate.hash() % 64; }

Party partyOf(const Ip& ip) { return {ip.id, ip.wind, ip.stack.size()}; }

}  // namespace

Interpreter::Interpreter(State& state, Host& host, Progress& progress, WriteListener* listener)
    : state_(state), host_(host), progress_(progress), listener_(listener) {
  if (host.watch == nullptr) return;
  kinds_ = host.watch->kinds;
  for (const Point& cell : host.watch->stopCells) {
    stopColumns_ |= lineBit(cell.x);
    stopRows_ |= lineBit(cell.y);
  }
}

/// The two operands stay where they are, so the usual case is a load, a sum and a store.
[[gnu::always_inline]] inline void Interpreter::combine(Ip& ip, Op op) {
  Integer b = ip.stack.pop();
  Integer& a = ip.stack.top();
  if (!a.isSmall() || !b.isSmall()) [[unlikely]] {
    combineBig(ip, op, std::move(b));
    return;
  }
  a = calculate(op, a, b);
  if (!a.isSmall()) checkTop(ip);
}

/// Runs the cell under `ip`. False, with nothing done, if it has to wait for input.
[[gnu::always_inline]] inline bool Interpreter::execute(Ip& ip, bool traced) {
  const Integer& cell = state_.grid.get(ip.at);
  Stack<Integer>& stack = ip.stack;
  if (ip.stringMode) {
    if (traced) report(EventKind::Run, ip);
    ip.stringMode = cell != '"';
    if (ip.stringMode) stack.push(cell);
    return true;
  }
  const Op op = decode(cell, state_.version);
  if (traced && op != Op::GetNum && op != Op::GetChr) report(EventKind::Run, ip);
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
    case Op::IfH: ip.wind = exitOf(Op::IfH, stack.pop().isZero()); break;
    case Op::IfV: ip.wind = exitOf(Op::IfV, stack.pop().isZero()); break;
    case Op::Gust: ++ip.speed; break;
    case Op::Calm: calm(ip); break;

    case Op::PushDigit: stack.push(Integer::ofWord(cell.word() - Integer('0').word())); break;
    case Op::StrMode: ip.stringMode = true; break;

    case Op::Add: combine(ip, Op::Add); break;
    case Op::Sub: combine(ip, Op::Sub); break;
    case Op::Mul: combine(ip, Op::Mul); break;
    case Op::Div: combine(ip, Op::Div); break;
    case Op::Mod: combine(ip, Op::Mod); break;
    case Op::Gt: combine(ip, Op::Gt); break;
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
    default: __builtin_unreachable();
  }
  return true;
}

Stop Interpreter::run(std::uint64_t until) {
  const bool followed = wants(EventKind::Run) || stopColumns_ != 0;
  while (progress_.tick < until && !isTired()) {
    if (!(state_.ips.size() == 1 && !followed ? runAlone(until) : runTogether(until))) return Stop::WantsInput;
    if (eventful_) settle();
    ++progress_.tick;
    if (progress_.ending) return Stop::Ended;
    if (stopAsked_ || (stopColumns_ != 0 && isOnStopCell())) return Stop::Watched;
  }
  return Stop::Budget;
}

// These two run ticks until the last, or one that is eventful, whose turns they take and leave the rest of to `run`.
// They return false if an IP has to wait for input.

[[gnu::noinline]] bool Interpreter::runAlone(std::uint64_t until) {
  Ip& ip = state_.ips.front();
  for (std::uint64_t tick = progress_.tick; execute(ip, false); progress_.tick = tick) {
    ip.move(ip.speed);
    if (eventful_ || ++tick == until) return true;
  }
  return false;
}

[[gnu::noinline]] bool Interpreter::runTogether(std::uint64_t until) {
  const bool traced = wants(EventKind::Run);
  const bool collides = state_.version != Version::V0;
  const std::size_t count = state_.ips.size();
  Ip* const oldest = state_.ips.data();
  const std::uint64_t last = std::min<std::uint64_t>(until - 1, progress_.tick + kMuchEffort / count);
  for (Ip* ip = oldest + std::exchange(state_.turn, 0);; ip = oldest, ++progress_.tick) {
    for (; ip != oldest + count; ++ip) {
      if (!execute(*ip, traced)) {
        state_.turn = ip - oldest;
        return false;
      }
      ip->move(ip->speed);
    }
    effort_ += count;
    if (eventful_) return true;
    if (collides && CollisionFinder::isWorthTrying(state_.ips)) eventful_ = !collisions_.find(state_.ips).empty();
    if (eventful_ || progress_.tick == last || (stopColumns_ != 0 && isOnStopCell())) return true;
  }
}

/// The rest of an eventful tick: births, collisions, removals, and whether the run is over.
void Interpreter::settle() {
  Ips& ips = state_.ips;
  for (Ip& ip : state_.newborn) ips.push_back(std::move(ip));
  state_.newborn.clear();
  if (state_.version != Version::V0 && CollisionFinder::isWorthTrying(ips)) collide(collisions_.find(ips));
  std::erase_if(ips, [](const Ip& ip) { return ip.halted; });
  eventful_ = false;
  if (progress_.ending) return;
  if (state_.trap) {
    progress_.ending = Ending{Exit::Trapped, "calm in still air", state_.trap};
  } else if (ips.empty()) {
    progress_.ending = Ending{Exit::Ended, "no IP is left"};
  }
}

void Interpreter::collide(const std::vector<CollisionFinder::Crowd>& crowds) {
  for (const CollisionFinder::Crowd crowd : crowds) {
    std::vector<Party> parties;
    if (wants(EventKind::Merge)) {
      parties.reserve(crowd.size());
      for (const std::uint32_t index : crowd) parties.push_back(partyOf(state_.ips[index]));
    }
    merge(state_.ips, crowd);
    const Ip& oldest = state_.ips[crowd.front()];
    if (wants(EventKind::Merge)) report(EventKind::Merge, oldest, oldest.at, 0, std::move(parties));
  }
}

[[gnu::noinline]] void Interpreter::combineBig(Ip& ip, Op op, Integer b) {
  Integer& a = ip.stack.top();
  spendOn(std::max(a.bits(), b.bits()));
  // A product that is sure to be over the limit is refused before the seconds it would take to find.
  if (op == Op::Mul && !a.isSmall() && !b.isSmall() && !admit(ip, a.bits() + b.bits() - 1)) {
    ip.stack.pop();
    return;
  }
  a = calculate(op, a, b);
  checkTop(ip);
}

[[gnu::noinline]] void Interpreter::checkTop(Ip& ip) {
  if (!ip.stack.top().isSmall() && !admit(ip, ip.stack.top().bits())) ip.stack.pop();
}

/// Whether an integer of this size is within the limit. If not, the run fails.
bool Interpreter::admit(const Ip& ip, std::size_t bits) {
  if (bits <= progress_.limits.maxIntegerBits()) return true;
  if (!progress_.ending) progress_.fail(host_, progress_.limits.integerMessage() + ", at " + ip.at.toString(), ip.at);
  eventful_ = true;
  return false;
}

void Interpreter::spendOn(std::size_t bits) {
  const std::uint64_t words = bits / 64;
  effort_ += static_cast<std::size_t>(std::min<std::uint64_t>(words * (1 + words / 1024), kMuchEffort));
  eventful_ |= isTired();
}

void Interpreter::get(Ip& ip) {
  Integer y = ip.stack.pop();
  Integer& x = ip.stack.top();
  x = state_.grid.get({std::move(x), std::move(y)});
}

void Interpreter::put(Ip& ip) {
  Integer y = ip.stack.pop();
  const Point at{ip.stack.pop(), std::move(y)};
  Integer value = ip.stack.pop();
  if (!at.isSmall()) spendOn(at.x.bits() + at.y.bits());
  if (wants(EventKind::Write) && host_.watch->hearsOfWrite(at)) report(EventKind::Write, ip, at, value);
  if (listener_ != nullptr) listener_->onWrite(at);
  state_.grid.put(at, std::move(value));
}

[[gnu::noinline]] void Interpreter::print(Ip& ip, Op op) {
  const Integer value = ip.stack.pop();
  const std::size_t before = host_.out.size();
  if (op == Op::PutNum) {
    value.appendTo(host_.out);
    host_.out += ' ';
    if (!value.isSmall()) spendOn(value.bits());
  } else if (value.isSmall() && isScalar(value.small())) {
    appendUtf8(host_.out, static_cast<char32_t>(value.small()));
  }
  if (wants(EventKind::Output) && host_.out.size() > before) {
    report(EventKind::Output, ip, ip.at, static_cast<std::int64_t>(host_.out.size() - before));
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
  report(EventKind::Run, ip);
  ip.stack.push(std::move(*value));
  checkTop(ip);
  return true;
}

[[gnu::noinline]] void Interpreter::halt(Ip& ip) {
  report(EventKind::Halt, ip);
  ip.halted = true;
  eventful_ = true;
}

[[gnu::noinline]] void Interpreter::calm(Ip& ip) {
  if (ip.speed > 1) {
    --ip.speed;
    return;
  }
  host_.err += trapMessage(&ip - state_.ips.data(), ip.at);
  if (!state_.trap) state_.trap = ip.at;
  halt(ip);
}

[[gnu::noinline]] void Interpreter::split(const Ip& parent) {
  Ip& child = state_.newborn.emplace_back();
  child.wind = parent.wind.reversed();
  child.at = parent.at + child.wind;
  child.speed = parent.speed;
  child.id = state_.nextId++;
  child.parent = parent.id;
  child.bornAt = progress_.tick + 1;
  eventful_ = true;
  if (wants(EventKind::Split)) report(EventKind::Split, parent, parent.at, 0, {partyOf(child)});
}

[[gnu::noinline]] void Interpreter::warn(const Integer& cell) {
  if (!isWorthAWarning(state_, cell)) return;
  state_.warned.put({cell, 0}, 1);
  host_.err += unknownGlyphWarning(static_cast<std::uint32_t>(cell.small()));
}

[[gnu::noinline]] void Interpreter::report(EventKind kind, const Ip& ip) {
  if (wants(kind)) report(kind, ip, ip.at, 0);
}

[[gnu::noinline]] void Interpreter::report(EventKind kind, const Ip& ip, const Point& at, const Integer& value,
                                           std::vector<Party> parties) {
  if (!host_.watch->sink({kind, progress_.tick + 1, ip.id, at, ip.wind, value, std::move(parties)})) return;
  stopAsked_ = true;
  eventful_ = true;
}

bool Interpreter::isOnStopCell() const {
  for (const Ip& ip : state_.ips) {
    const bool maybe = (stopColumns_ & lineBit(ip.at.x)) != 0 && (stopRows_ & lineBit(ip.at.y)) != 0;
    if (maybe && host_.watch->stopsOn(ip.at)) return true;
  }
  return false;
}

}  // namespace windrose::windy
