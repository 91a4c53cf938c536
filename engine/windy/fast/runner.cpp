#include "windy/fast/runner.hpp"

#include <algorithm>

#include "windy/fast/arithmetic.hpp"
#include "windy/fast/printer.hpp"

namespace windrose::windy::fast {
namespace {

using Reason = Outcome::Reason;

[[gnu::always_inline]] inline Register divide(Register value, const Division& division) {
  if (static_cast<std::uint64_t>(value) > division.bound) [[unlikely]] {
    return division.want == Division::Want::Quotient ? quotient(value, division.divisor)
                                                     : modulo(value, division.divisor);
  }
  const Register whole = (value * division.multiplier) >> division.shift;
  return division.want == Division::Want::Quotient ? whole : value - whole * division.divisor;
}

class Runner {
 public:
  Runner(Registers& registers, Assumptions& assumptions, wasm::HotLoops& hotLoops, State& state, Host& host,
         Progress& progress, std::uint64_t until)
      : registers_(registers),
        assumptions_(assumptions),
        hotLoops_(hotLoops),
        state_(state),
        ip_(state.ips.front()),
        host_(host),
        progress_(progress),
        until_(until),
        printer_(host.out) {}

  Outcome run(Route& first) {
    const auto fuel = static_cast<std::int32_t>(until_ - progress_.tick);
    if (fuel < first.ticks) return {Reason::Budget};
    if (!loadVariables()) return {Reason::BailOut};
    if (!moveStackWindow(0, first.depthBefore, fuel)) return {Reason::BailOut};
    const Outcome outcome = follow(&first, fuel);
    storeVariables();
    if constexpr (kIsWebAssembly) {
      hotLoops_.count(fuel - static_cast<std::int32_t>(until_ - progress_.tick));
      // The budget only runs out on the way into a successor that has a route.
      if (outcome.reason == Reason::Budget)
        hotLoops_.consider(first, *outcome.successor->next, registers_, state_.version);
    }
    return outcome;
  }

 private:
  /// `fuel` is the ticks left at the start of `route`.
  [[gnu::noinline]] Outcome follow(Route* route, std::int32_t fuel) {
    while (true) {
      const Instruction* step = route->code.data();
      if constexpr (kIsWebAssembly) {
        if (route->region) [[unlikely]] {
          const wasm::Place place = runGenerated(*route, fuel);
          route = place.route;
          step = place.step;
          fuel = place.fuel;
        }
      }
      for (const Instruction* const end = route->code.data() + route->code.size(); step != end; ++step) {
        Register value = *step->a;
        if (!compute(*step, value, *route, fuel)) [[unlikely]] {
          return bailOut(*route, *step, fuel);
        }
        if (step->division.want != Division::Want::Nothing) value = divide(value, step->division);
        *step->result = value;
      }
      fuel -= route->ticks;
      Successor& successor = chooseSuccessor(*route);
      Route* const next = successor.next;
      if (next == nullptr || fuel < next->ticks) [[unlikely]] {
        return leave(*route, successor, fuel);
      }
      if (next->depthBefore != route->depthAfter) [[unlikely]] {
        if (!moveStackWindow(route->depthAfter, next->depthBefore, fuel))
          return returnAt(successor.start.pose, fuel, {Reason::BailOut});
      }
      route = next;
    }
  }

  [[gnu::noinline]] wasm::Place runGenerated(Route& route, std::int32_t fuel) {
    return hotLoops_.run(route, fuel, {state_, assumptions_, host_.input, progress_.inputPosition, padding_, printer_});
  }

  /// Turns `value`, the operand a, into the result. False to bail out.
  [[gnu::always_inline]] bool compute(const Instruction& step, Register& value, const Route& route, std::int32_t fuel) {
    if (step.kind <= Kind::Linear) [[likely]] {
      if (step.kind == Kind::Linear) {
        if (!isWithin(value, step.maxOperand)) return false;
        value *= step.factor;
      }
      value += *step.b;
      return isSmall(value);
    }
    if (step.kind == Kind::Copy) return true;
    const Register b = *step.b;
    switch (step.kind) {
      case Kind::Greater: value = value > b ? 1 : 0; return true;
      case Kind::Get: return get(value, b);
      case Kind::Put: return put(value, b, *step.c);
      case Kind::Multiply: return multiply(value, b);
      case Kind::Divide: value = quotient(value, b); return isSmall(value);
      case Kind::Modulo: value = modulo(value, b); return true;
      case Kind::Not: value = value == 0 ? 1 : 0; return true;
      case Kind::PutNum: value = printer_.number(value); return true;
      case Kind::PutChr: value = printer_.character(value); return true;
      case Kind::GetChr: {
        const std::optional<std::int32_t> character = readCharacter(host_.input, progress_.inputPosition);
        value = character.value_or(0);
        return character.has_value();
      }
      case Kind::Unknown: return !isWorthAWarning(state_, integerOf(value));
      case Kind::Arrive: return value < b || value > *step.c || mayPass(route, step, fuel);
      case Kind::WatchedPut:
        value = watchedPut(route.snapshots[step.snapshot], value, b, *step.c, fuel);
        return value >= 0;
      case Kind::Confirm: return value == 0 || mayPass(route, step, fuel);
      default:  // Kind::Report
        return value == 0 || !report(route.snapshots[step.snapshot], value, b, fuel) || mayPass(route, step, fuel);
    }
  }

  [[gnu::always_inline]] bool get(Register& x, Register y) {
    if (assumptions_.forbidsRead(x, y)) return failGuard(x, y);
    const Integer& cell = state_.grid.getSmall(x, y);
    x = cell.small();
    return cell.isSmall();
  }

  [[gnu::always_inline]] bool put(Register x, Register y, Register value) {
    if (assumptions_.forbidsWrite(x, y)) return failGuard(x, y);
    state_.grid.putSmall(x, y, integerOf(value));
    return true;
  }

  [[gnu::noinline]] bool failGuard(Register x, Register y) {
    assumptions_.keepInGrid({x, y});
    return false;
  }

  /// True if the Watch wants to stop.
  [[gnu::noinline]] bool report(const SnapshotOf<const Register*>& after, Register bytes, Register printed,
                                std::int32_t fuel) {
    printer_.flush();
    const Heading wind = after.pose.wind;
    const Point at = after.pose.toward(wind.reversed()).at();
    return host_.watch->sink({EventKind::Output, until_ - fuel + after.ticks, ip_.id, at, wind, bytes, {}, printed});
  }

  /// Gives the result of a WatchedPut, or -1 to bail out.
  [[gnu::noinline]] int watchedPut(const SnapshotOf<const Register*>& before, Register x, Register y, Register value,
                                   std::int32_t fuel) {
    if (!assumptions_.isWatched(x, y)) return put(x, y, value) ? 0 : -1;
    state_.grid.putSmall(x, y, integerOf(value));
    const std::uint64_t tick = until_ - fuel + before.ticks + 1;
    return host_.watch->sink({EventKind::Write, tick, ip_.id, {x, y}, before.pose.wind, value}) ? 1 : 0;
  }

  /// Asks the Watch whether to go on from the state that the instruction's snapshot gives. At the tick where this run
  /// began, the caller has asked already.
  [[gnu::noinline]] bool mayPass(const Route& route, const Instruction& step, std::int32_t fuel) {
    const SnapshotOf<const Register*>& now = route.snapshots[step.snapshot];
    const std::uint64_t tick = until_ - fuel + now.ticks;
    if (tick == progress_.tick) return true;
    const int unpopped = route.depthBefore - now.popped;
    const int held = std::max(0, unpopped - padding_.at(fuel));
    Register top = 0;
    if (!now.pushed.empty() || held > 0) {
      top = now.pushed.empty() ? registers_.stack[unpopped - 1] : *now.pushed.back();
    } else if (const Integer below = ip_.stack.peek(0); below.isSmall()) {
      top = below.small();
    } else {
      return false;
    }
    const auto depth = static_cast<std::int64_t>(ip_.stack.size() + now.pushed.size()) + held;
    const auto& letsPass = host_.watch->letsPass;
    return letsPass && letsPass({tick, ip_.id, now.pose.x, now.pose.y, depth, top});
  }

  [[gnu::always_inline]] Successor& chooseSuccessor(Route& route) {
    Successor* const successors = route.successors.data();
    if (route.fork == Fork::Branch) [[likely]] {
      // A jump, not a select, lets the processor run on into the next route before the test is known. The empty
      // asm stops the compiler from making it a select.
      if (static_cast<std::uint64_t>(*route.left - *route.right) <= route.threshold) return successors[0];
      asm volatile("");
      return successors[1];
    }
    if (route.fork == Fork::Random) return successors[drawWindIndex(state_.random)];
    if (route.fork == Fork::Opcode) return successors[static_cast<int>(decode(integerOf(*route.left), state_.version))];
    return successors[0];
  }

  /// Changes how much of the stack is in registers. False, with none left in them, if a value it needs is big.
  [[gnu::noinline]] bool moveStackWindow(int held, int wanted, std::int32_t fuel) {
    Register* const slots = registers_.stack.data();
    if (held > wanted) {
      spill(0, held - wanted);
      for (int slot = 0; slot < wanted; ++slot) slots[slot] = slots[slot + held - wanted];
      return true;
    }
    int missing = wanted - held;
    for (int slot = wanted - 1; slot >= missing; --slot) slots[slot] = slots[slot - missing];
    for (; missing > 0 && !ip_.stack.empty(); --missing) {
      if (!ip_.stack.top().isSmall()) {
        spill(missing, wanted);
        return false;
      }
      slots[missing - 1] = ip_.stack.pop().small();
    }
    padding_ = {missing, fuel};
    while (missing > 0) slots[--missing] = 0;
    return true;
  }

  void spill(int from, int to) {
    for (int slot = from; slot < to; ++slot) ip_.stack.push(integerOf(registers_.stack[slot]));
  }

  [[gnu::noinline]] Outcome leave(const Route& route, Successor& successor, std::int32_t fuel) {
    spill(0, route.depthAfter);
    if (route.fork == Fork::Interpret) return returnAt(successor.start.pose, fuel, {Reason::Interpret});
    return returnAt(successor.start.pose, fuel,
                    {successor.next == nullptr ? Reason::Unlinked : Reason::Budget, &successor});
  }

  [[gnu::noinline]] Outcome bailOut(const Route& route, const Instruction& step, std::int32_t fuel) {
    const SnapshotOf<const Register*>& snapshot = route.snapshots[step.snapshot];
    spill(padding_.at(fuel), route.depthBefore - snapshot.popped);
    for (const Register* value : snapshot.pushed) ip_.stack.push(integerOf(*value));
    // One assignment's value may lie in another's variable.
    std::array<Register, kMaxInstructions> values;
    for (std::size_t i = 0; i < snapshot.assigned.size(); ++i) values[i] = *snapshot.assigned[i].value;
    for (std::size_t i = 0; i < snapshot.assigned.size(); ++i)
      registers_.variables[snapshot.assigned[i].variable] = values[i];
    return returnAt(snapshot.pose, fuel - snapshot.ticks,
                    {step.kind == Kind::Report || step.kind == Kind::Confirm ? Reason::Watched : Reason::BailOut});
  }

  Outcome returnAt(const Pose& pose, std::int32_t fuel, Outcome outcome) {
    pose.applyTo(ip_);
    progress_.tick = until_ - fuel;
    return outcome;
  }

  bool loadVariables() {
    Register* slot = registers_.variables.data();
    for (const Point& at : assumptions_.variables()) {
      const Integer& value = state_.grid.get(at);
      if (!value.isSmall()) assumptions_.keepInGrid(at);
      *slot++ = value.small();
    }
    return !assumptions_.areBroken();
  }

  void storeVariables() {
    const Register* slot = registers_.variables.data();
    for (const Point& at : assumptions_.variables()) {
      // An unchanged cell is left alone, so that its page stays shared with the machine's copies.
      if (const Integer value = integerOf(*slot++); state_.grid.get(at) != value) state_.grid.put(at, value);
    }
  }

  Registers& registers_;
  Assumptions& assumptions_;
  wasm::HotLoops& hotLoops_;
  State& state_;
  Ip& ip_;
  Host& host_;
  Progress& progress_;
  const std::uint64_t until_;
  Padding padding_;
  Printer printer_;
};

}  // namespace

Outcome runRoutes(Route& first, Registers& registers, Assumptions& assumptions, wasm::HotLoops& hotLoops, State& state,
                  Host& host, Progress& progress, std::uint64_t until) {
  return Runner(registers, assumptions, hotLoops, state, host, progress, until).run(first);
}

}  // namespace windrose::windy::fast
