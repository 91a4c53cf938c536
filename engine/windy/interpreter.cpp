#include "windy/interpreter.hpp"

#include <algorithm>

#include "core/utf8.hpp"
#include "windy/arithmetic.hpp"
#include "windy/messages.hpp"

namespace windrose::windy {
namespace {

/// The same on every platform, so that all builds stop a run at the same tick.
constexpr std::size_t kIpBytes = 112;
static_assert(sizeof(Ip) <= kIpBytes);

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

/// Runs `op`, of a small `cell`, if it is one of the usual opcodes, which need nothing but a wind and a stack, and its
/// operands are small. False, with nothing done, if not.
[[gnu::always_inline]] inline bool Interpreter::executeUsual(Op op, const Integer& cell, Heading& wind,
                                                             Stack<Integer>& stack) {
  if (op == Op::Nop) return true;
  if (op == Op::PushDigit) {
    stack.push(Integer::ofWord(cell.word() - Integer('0').word()));
    return true;
  }
  if (isWind(op)) {
    wind = windOf(op);
    return true;
  }
  switch (op) {
    case Op::Turbulence: wind = kHeadings[drawWindIndex(state_.random)]; return true;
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
    case Op::GridGet: return getNear(stack, state_.grid);
    default: return false;
  }
}

/// Runs the cell under `ip`. False, with nothing done, if it has to wait for input.
[[gnu::always_inline]] inline bool Interpreter::execute(Ip& ip) {
  const Integer& cell = state_.grid.get(ip.at);
  const Op op = decode(cell, state_.version);
  if (!ip.stringMode && (op == Op::GetNum || op == Op::GetChr)) return read(ip, op);
  if (wants(EventKind::Run)) report(EventKind::Run, ip);
  if (op == Op::StrMode) {
    ip.stringMode = !ip.stringMode;
  } else if (ip.stringMode) {
    ip.stack.push(cell);
  } else if (!executeUsual(op, cell, ip.wind, ip.stack)) {
    executeUnusual(op, cell, ip);
  }
  return true;
}

void Interpreter::executeUnusual(Op op, const Integer& cell, Ip& ip) {
  switch (op) {
    case Op::Unknown: warn(cell); break;
    case Op::Halt: halt(ip); break;
    case Op::Trampoline: ip.move(1); break;
    case Op::Split: split(ip); break;
    case Op::Gust: ++ip.speed; break;
    case Op::Calm: calm(ip); break;
    case Op::PutNum:
    case Op::PutChr: print(ip, op); break;
    case Op::GridGet: get(ip); break;
    case Op::GridPut: put(ip); break;
    default: calculateAny(ip, op); break;
  }
}

/// Each IP, oldest first, runs its cell and moves. False if one has to wait for input.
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
  const bool followed = wants(EventKind::Run) || stopColumns_ != 0;
  while (progress_.tick < until && !isTired()) {
    const std::size_t count = state_.ips.size();
    if (count == 1 && !followed) glide(state_.ips.front(), until - 1);
    if (!takeTurns()) return Stop::WantsInput;
    if (eventful_ || (count > 1 && CollisionFinder::isWorthTrying(state_.ips))) settle();
    effort_ += count;
    ++progress_.tick;
    if (progress_.ending) return Stop::Ended;
    if (stopAsked_ || (stopColumns_ != 0 && isOnStopCell())) return Stop::Watched;
  }
  return Stop::Budget;
}

/// A shortcut for a lone IP: runs ticks up to `until` for as long as they are usual ones on the same page, with the
/// IP's place kept in registers.
[[gnu::noinline]] void Interpreter::glide(Ip& ip, std::uint64_t until) {
  if (!ip.at.isSmall() || ip.speed >= Page::kSide) return;
  const Page& page = state_.grid.pageNear(ip.at.x.small(), ip.at.y.small());
  const int startX = Grid::within(ip.at.x.small());
  const int startY = Grid::within(ip.at.y.small());
  const auto speed = static_cast<int>(ip.speed);
  const Version version = state_.version;
  int x = startX;
  int y = startY;
  Heading wind = ip.wind;
  bool stringMode = ip.stringMode;
  std::uint64_t left = until - progress_.tick;
  for (; left > 0 && Page::holds(x, y); --left, x += wind.dx * speed, y += wind.dy * speed) {
    const Integer* cell = page.find(x, y);
    if (cell == nullptr) cell = &Grid::kBlankCell;
    const Op op = decode(*cell, version);
    if (op == Op::StrMode) {
      stringMode = !stringMode;
    } else if (stringMode) {
      ip.stack.push(*cell);
    } else if (!executeUsual(op, *cell, wind, ip.stack)) {
      break;
    }
  }
  ip.at.x.shiftBy(x - startX);
  ip.at.y.shiftBy(y - startY);
  ip.wind = wind;
  ip.stringMode = stringMode;
  progress_.tick = until - left;
}

/// The rest of a tick: births, collisions, removals, and whether the run is over.
void Interpreter::settle() {
  Ips& ips = state_.ips;
  for (Ip& ip : state_.newborn) ips.push_back(std::move(ip));
  state_.newborn.clear();
  if (state_.version != Version::V0 && CollisionFinder::isWorthTrying(ips)) collide(collisions_.find(ips));
  if (!eventful_) return;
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
    eventful_ = true;
    const Ip& oldest = state_.ips[crowd.front()];
    if (wants(EventKind::Merge)) report(EventKind::Merge, oldest, oldest.at, 0, std::move(parties));
  }
}

[[gnu::noinline]] void Interpreter::calculateAny(Ip& ip, Op op) {
  if (isSwamped()) return;
  const Integer b = ip.stack.pop();
  Integer& a = ip.stack.top();
  spendOn(std::max(a.bits(), b.bits()));
  // A product that is sure to be over the limit is refused before the seconds it would take to find.
  if (op == Op::Mul && !a.isSmall() && !b.isSmall() && !admit(ip, a.bits() + b.bits() - 1)) {
    ip.stack.pop();
    return;
  }
  a = calculate(op, a, b);
  if (!a.isSmall()) heap(a.bits() / 8);
  checkTop(ip);
}

[[gnu::noinline]] void Interpreter::checkTop(Ip& ip) {
  if (!ip.stack.top().isSmall() && !admit(ip, ip.stack.top().bits())) ip.stack.pop();
}

/// Whether an integer of this size is within the limit. If not, the run fails.
bool Interpreter::admit(const Ip& ip, std::size_t bits) {
  if (bits <= progress_.limits.maxIntegerBits()) return true;
  if (!progress_.ending) progress_.fail(host_, progress_.limits.integerMessage() + ", at " + ip.at.toString(), ip.at);
  return false;
}

void Interpreter::spendOn(std::size_t bits) {
  const std::uint64_t words = bits / 64;
  effort_ += static_cast<std::size_t>(std::min<std::uint64_t>(words * (1 + words / 1024), kMuchEffort));
  if (isTired() && host_.beforeLongWork) host_.beforeLongWork();
}

/// Every IP of a crowd can make a huge value in the same tick, so those cannot wait to be measured with the rest.
void Interpreter::heap(std::size_t bytes) {
  if (std::exchange(state_.heapedIn, progress_.tick) != progress_.tick) state_.heaped = 0;
  state_.heaped += bytes;
  if (isSwamped() && !progress_.ending) progress_.fail(host_, progress_.limits.memoryMessage());
}

void Interpreter::get(Ip& ip) {
  Integer y = ip.stack.pop();
  const Point at{ip.stack.pop(), std::move(y)};
  if (!at.isSmall()) spendOn(at.x.bits() + at.y.bits());
  ip.stack.push(state_.grid.get(at));
}

void Interpreter::put(Ip& ip) {
  Integer y = ip.stack.pop();
  const Point at{ip.stack.pop(), std::move(y)};
  Integer value = ip.stack.pop();
  const std::size_t farBits = at.isSmall() ? 0 : at.x.bits() + at.y.bits();
  if (farBits > 0) {
    if (isSwamped()) return;
    spendOn(farBits);
  }
  if (wants(EventKind::Write) && host_.watch->hearsOfWrite(at)) report(EventKind::Write, ip, at, value);
  if (listener_ != nullptr) listener_->onWrite(at);
  const std::size_t pages = state_.grid.pageCount();
  state_.grid.put(at, std::move(value));
  if (farBits > 0 && state_.grid.pageCount() > pages) heap(farBits / 8);
}

[[gnu::noinline]] void Interpreter::print(Ip& ip, Op op) {
  const Integer value = ip.stack.pop();
  const std::size_t before = host_.out.size();
  if (op == Op::PutNum) {
    if (isSwamped()) return;
    if (!value.isSmall()) spendOn(value.bits());
    value.appendTo(host_.out);
    host_.out += ' ';
    if (!value.isSmall()) heap(host_.out.size() - before);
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
  if (!value->isSmall()) spendOn(value->bits());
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
  // One tick can double the IPs, and their lists grow by copying, so they cannot wait to be measured with the rest.
  if (state_.ips.size() + state_.newborn.size() >= progress_.limits.maxMemory / (3 * kIpBytes)) {
    if (!progress_.ending) progress_.fail(host_, progress_.limits.memoryMessage());
    return;
  }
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
  stopAsked_ |= host_.watch->sink({kind, progress_.tick + 1, ip.id, at, ip.wind, value, std::move(parties)});
}

bool Interpreter::isOnStopCell() const {
  for (const Ip& ip : state_.ips) {
    const bool maybe = (stopColumns_ & lineBit(ip.at.x)) != 0 && (stopRows_ & lineBit(ip.at.y)) != 0;
    if (maybe && host_.watch->stopsOn(ip.at)) return true;
  }
  return false;
}

}  // namespace windrose::windy
