#include "windy/interpreter.hpp"

#include <algorithm>

#include "core/utf8.hpp"
#include "windy/collisions.hpp"
#include "windy/messages.hpp"

namespace windrose::windy {
namespace {

/// In turns of an IP, or words of a big integer: about a millisecond's work.
constexpr std::size_t kMuchEffort = 1 << 17;

/// `kWatched` says whether there is a Watch, so that a run without one does not test for it.
template <bool kWatched>
class Interpreter {
 public:
  Interpreter(State& state, Host& host, Progress& progress) : state_(state), host_(host), progress_(progress) {}

  Stop run(std::uint64_t until) {
    while (progress_.tick < until) {
      if (!takeTurns()) return Stop::WantsInput;
      if (eventful_ || state_.ips.size() > 1) settle();
      ++progress_.tick;
      if (progress_.ending) return Stop::Ended;
      if (kWatched && isWatchMet()) return Stop::Watched;
      if (effort_ > kMuchEffort) break;
    }
    return Stop::Budget;
  }

 private:
  /// Each IP, oldest first, runs its cell and moves. False if one has to wait for input.
  bool takeTurns() {
    for (auto ip = state_.ips.begin() + state_.turn; ip != state_.ips.end(); ++ip) {
      if (!execute(*ip)) {
        state_.turn = ip - state_.ips.begin();
        return false;
      }
      ip->move(ip->speed);
    }
    state_.turn = 0;
    return true;
  }

  /// The rest of a tick: births, collisions, removals, and whether the run is over.
  [[gnu::noinline]] void settle() {
    Ips& ips = state_.ips;
    for (Ip& ip : state_.newborn) ips.push_back(std::move(ip));
    state_.newborn.clear();
    if (state_.version != Version::V0 && ips.size() > 1) collide();
    if (eventful_) std::erase_if(ips, [](const Ip& ip) { return ip.halted; });
    eventful_ = false;
    effort_ += ips.size();
    if (progress_.ending) return;
    if (state_.trap) {
      progress_.ending = Ending{Exit::Trapped, "calm in still air", state_.trap};
    } else if (ips.empty()) {
      progress_.ending = Ending{Exit::Ended, "no IP is left"};
    }
  }

  void collide() {
    for (const CollisionFinder::Crowd crowd : collisions_.find(state_.ips)) {
      std::vector<Party> parties;
      if (wants(EventKind::Merge)) {
        for (const std::uint32_t index : crowd) parties.push_back(partyOf(state_.ips[index]));
      }
      merge(state_.ips, crowd);
      eventful_ = true;
      const Ip& oldest = state_.ips[crowd.front()];
      report(EventKind::Merge, oldest, oldest.at, 0, std::move(parties));
    }
  }

  /// Runs the cell under `ip`. False, with nothing done, if it has to wait for input.
  bool execute(Ip& ip) {
    const Integer& cell = state_.grid.get(ip.at);
    Stack<Integer>& stack = ip.stack;
    if (ip.stringMode) {
      report(EventKind::Run, ip, ip.at);
      ip.stringMode = cell != '"';
      if (ip.stringMode) stack.push(cell);
      return true;
    }
    const Op op = decode(cell, state_.version);
    if (op == Op::GetNum || op == Op::GetChr) return read(ip, op);
    report(EventKind::Run, ip, ip.at);
    switch (op) {
      case Op::Nop:
      case Op::GetNum:
      case Op::GetChr: break;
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
      case Op::Turbulence: ip.wind = drawWind(state_.random); break;
      case Op::IfH:
      case Op::IfV: ip.wind = exitOf(op, stack.pop().isZero()); break;
      case Op::Gust: ++ip.speed; break;
      case Op::Calm: calm(ip); break;

      case Op::PushDigit: stack.push(cell.small() - '0'); break;
      case Op::StrMode: ip.stringMode = true; break;

      case Op::Add: combine(ip, [](const Integer& a, const Integer& b) { return a + b; }); break;
      case Op::Sub: combine(ip, [](const Integer& a, const Integer& b) { return a - b; }); break;
      case Op::Mul: combine(ip, [&](const Integer& a, const Integer& b) { return multiply(ip, a, b); }); break;
      case Op::Div:
        combine(ip, [](const Integer& a, const Integer& b) { return b.isZero() ? 0 : floorDivide(a, b); });
        break;
      case Op::Mod:
        combine(ip, [](const Integer& a, const Integer& b) { return b.isZero() ? 0 : floorModulo(a, b); });
        break;
      case Op::Gt: combine(ip, [](const Integer& a, const Integer& b) { return Integer(a > b ? 1 : 0); }); break;
      case Op::Not: stack.push(stack.pop().isZero() ? 1 : 0); break;

      case Op::Dup: duplicate(stack); break;
      case Op::Drop: stack.pop(); break;
      case Op::Swap: swap(stack); break;

      case Op::PutNum:
      case Op::PutChr: print(ip, op); break;
      case Op::GridGet: stack.push(state_.grid.get(popPoint(stack))); break;
      case Op::GridPut: put(ip); break;
    }
    return true;
  }

  template <typename Operation>
  [[gnu::always_inline]] void combine(Ip& ip, Operation operation) {
    const Integer b = ip.stack.pop();
    const Integer a = ip.stack.pop();
    if (!a.isSmall() || !b.isSmall()) spendOn(std::max(a.bits(), b.bits()));
    pushChecked(ip, operation(a, b));
  }

  Integer multiply(const Ip& ip, const Integer& a, const Integer& b) {
    // A product that is sure to be over the limit is refused before the seconds it would take to find.
    if (!a.isSmall() && !b.isSmall() && !admit(ip, a.bits() + b.bits() - 1)) return 0;
    return a * b;
  }

  [[gnu::always_inline]] void pushChecked(Ip& ip, Integer value) {
    if (value.isSmall() || admit(ip, value.bits())) ip.stack.push(std::move(value));
  }

  /// Whether an integer of this size is within the limit. If not, the run fails.
  [[gnu::noinline]] bool admit(const Ip& ip, std::size_t bits) {
    if (bits <= progress_.limits.maxIntegerBits()) return true;
    if (!progress_.ending) progress_.fail(host_, progress_.limits.integerMessage() + ", at " + ip.at.toString(), ip.at);
    return false;
  }

  void spendOn(std::size_t bits) {
    const std::size_t words = std::min(bits / 64, kMuchEffort);
    effort_ += words * (1 + words / 1024);
  }

  static void duplicate(Stack<Integer>& stack) {
    Integer top = stack.pop();
    stack.push(top);
    stack.push(std::move(top));
  }

  static void swap(Stack<Integer>& stack) {
    Integer b = stack.pop();
    Integer a = stack.pop();
    stack.push(std::move(b));
    stack.push(std::move(a));
  }

  static Point popPoint(Stack<Integer>& stack) {
    Integer y = stack.pop();
    return {stack.pop(), std::move(y)};
  }

  void put(Ip& ip) {
    const Point at = popPoint(ip.stack);
    Integer value = ip.stack.pop();
    if (!at.isSmall()) spendOn(at.x.bits() + at.y.bits());
    report(EventKind::Write, ip, at, value);
    state_.grid.put(at, std::move(value));
  }

  void print(Ip& ip, Op op) {
    const Integer value = ip.stack.pop();
    const std::size_t before = host_.out.size();
    if (op == Op::PutNum) {
      value.appendTo(host_.out);
      host_.out += ' ';
      if (!value.isSmall()) spendOn(value.bits());
    } else if (value.isSmall() && isScalar(value.small())) {
      appendUtf8(host_.out, static_cast<char32_t>(value.small()));
    }
    if (host_.out.size() > before)
      report(EventKind::Output, ip, ip.at, static_cast<std::int64_t>(host_.out.size() - before));
  }

  [[gnu::noinline]] bool read(Ip& ip, Op op) {
    if (progress_.ending) return true;  // An older IP hit a limit in this tick, so nothing is worth waiting for.
    std::optional<Integer> value;
    if (op == Op::GetNum) {
      value = state_.numberReader.read(host_.input, progress_.inputPosition, progress_.limits.maxIntegerBits());
    } else if (const auto character = readCharacter(host_.input, progress_.inputPosition)) {
      value = *character;
    }
    if (!value) return false;
    report(EventKind::Run, ip, ip.at);
    pushChecked(ip, std::move(*value));
    return true;
  }

  void halt(Ip& ip) {
    report(EventKind::Halt, ip, ip.at);
    ip.halted = true;
    eventful_ = true;
  }

  void calm(Ip& ip) {
    if (ip.speed > 1) {
      --ip.speed;
      return;
    }
    host_.err += trapMessage(&ip - state_.ips.data(), ip.at);
    if (!state_.trap) state_.trap = ip.at;
    halt(ip);
  }

  [[gnu::noinline]] void split(const Ip& parent) {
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

  [[gnu::noinline]] void warn(const Integer& cell) {
    if (!cell.isWithin(0, UINT32_MAX) || state_.warned.get({cell, 0}) != kBlank) return;
    state_.warned.put({cell, 0}, 1);
    host_.err += unknownGlyphWarning(static_cast<std::uint32_t>(cell.small()));
  }

  static Party partyOf(const Ip& ip) { return {ip.id, ip.wind, ip.stack.size()}; }

  [[nodiscard]] bool wants(EventKind kind) const { return kWatched && host_.watch->wants(kind); }

  [[gnu::always_inline]] void report(EventKind kind, const Ip& ip, const Point& at, const Integer& value = {},
                                     std::vector<Party> parties = {}) {
    if (!wants(kind)) return;
    stopAsked_ |= host_.watch->report({kind, progress_.tick + 1, ip.id, at, ip.wind, value, std::move(parties)});
  }

  [[nodiscard]] bool isWatchMet() const {
    return stopAsked_ ||
           std::any_of(state_.ips.begin(), state_.ips.end(), [&](const Ip& ip) { return host_.watch->stopsOn(ip.at); });
  }

  State& state_;
  Host& host_;
  Progress& progress_;
  CollisionFinder collisions_;
  /// An IP may have been born or halted in this tick. It starts true because the tick may have begun before a wait.
  bool eventful_ = true;
  bool stopAsked_ = false;
  std::size_t effort_ = 0;
};

}  // namespace

Stop interpret(State& state, Host& host, Progress& progress, std::uint64_t until) {
  return host.watch != nullptr ? Interpreter<true>(state, host, progress).run(until)
                               : Interpreter<false>(state, host, progress).run(until);
}

}  // namespace windrose::windy
