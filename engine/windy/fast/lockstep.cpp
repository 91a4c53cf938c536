#include "windy/fast/lockstep.hpp"

#include "windy/fast/printer.hpp"
#include "windy/fast/stack_ops.hpp"

namespace windrose::windy::fast {

namespace {

/// What a small cell pushes, if it is a digit or in a string.
std::int64_t pushedBy(const Integer& cell, const Pose& pose) { return cell.small() - (pose.stringMode ? 0 : '0'); }

}  // namespace

/// One call of Lockstep::run.
class Lockstep::Loop {
 public:
  Loop(Lockstep& steps, State& state, Host& host, std::size_t maxSteps)
      : steps_(steps), state_(state), maxSteps_(maxSteps), printer_(host.out) {}

  /// Returns the number of whole ticks, and leaves in the state whose turn it is in the next.
  [[gnu::noinline]] std::uint32_t run(std::uint32_t ticks) {
    IpState* const first = steps_.ips_.data();
    IpState* const end = first + steps_.ips_.size();
    const std::uint64_t start = steps_.clock_;
    steps_.clock_ += ticks;
    // Without collisions an IP leaves no stamp, and only a stop cell's can be met.
    const std::uint64_t stampMask = state_.version == Version::V0 ? 0 : UINT64_MAX;
    for (std::uint64_t clock = start + 1; clock <= start + ticks; ++clock) {
      bool met = false;
      for (IpState* ip = first; ip != end; ++ip) {
        const Step& step = *ip->step;
        Step* next = step.next;
        if (step.action != Action::Pass) {
          next = take(*ip->step, *ip->stack);
          if (next == nullptr) [[unlikely]] {
            state_.turn = ip - first;
            return static_cast<std::uint32_t>(clock - start - 1);
          }
        }
        ip->step = next;
        if (*next->stamp >= clock) [[unlikely]] {
          met = true;
        } else {
          *next->stamp = clock & stampMask;
        }
      }
      if (met) {
        state_.turn = end - first;
        return static_cast<std::uint32_t>(clock - start - 1);
      }
    }
    return ticks;
  }

 private:
  /// Gives the next step; or null, with nothing done, if this one is for the interpreter.
  [[gnu::always_inline]] Step* take(Step& step, Stack<Integer>& stack) {
    if (step.action == Action::Push) {
      stack.push(Integer::ofWord(step.value * 2));
      return step.next;
    }
    return step.action == Action::Perform ? perform(step, stack) : takeSlowPath(step, stack);
  }

  [[gnu::noinline]] Step* takeSlowPath(Step& step, Stack<Integer>& stack) {
    if (step.action == Action::Interpret || steps_.size() > maxSteps_) return nullptr;
    Step* chosen = &step;
    if (step.action == Action::Decode) steps_.decode(step, state_);
    if (step.action == Action::Reread) {
      const Integer& cell = state_.grid.getSmall(step.pose.x, step.pose.y);
      if (!cell.isSmall()) return nullptr;
      const Op op = windy::decode(cell, state_.version);
      if (op == Op::Unknown && !step.pose.stringMode && isWorthAWarning(state_, cell)) return nullptr;
      Step*& choice = step.choices[static_cast<int>(op)];
      if (choice == nullptr) {
        choice = &steps_.steps_.emplace_back(Step{.pose = step.pose});
        steps_.decodeAs(*choice, op);
      }
      chosen = choice;
      chosen->value = pushedBy(cell, step.pose);
    }
    return chosen->action == Action::Pass ? chosen->next : take(*chosen, stack);
  }

  [[gnu::always_inline]] Step* perform(const Step& step, Stack<Integer>& stack) {
    bool done = true;
    switch (step.op) {
      case Op::Add: done = calculateSmall(Op::Add, stack); break;
      case Op::Sub: done = calculateSmall(Op::Sub, stack); break;
      case Op::Mul: done = calculateSmall(Op::Mul, stack); break;
      case Op::Div: done = calculateSmall(Op::Div, stack); break;
      case Op::Mod: done = calculateSmall(Op::Mod, stack); break;
      case Op::Gt: done = calculateSmall(Op::Gt, stack); break;
      case Op::Not: stack.top() = stack.top().isZero() ? 1 : 0; break;
      case Op::Dup: stack.push(stack.top()); break;
      case Op::Drop: stack.pop(); break;
      case Op::Swap: stack.swapTop(); break;
      case Op::IfH:
      case Op::IfV:
        if (stack.pop().isZero()) return step.choices[0];
        break;
      case Op::Turbulence: return step.choices[drawWindIndex(state_.random)];
      case Op::GridGet: done = getSmall(stack, state_.grid); break;
      case Op::GridPut: done = put(stack); break;
      default: done = print(step.op, stack); break;
    }
    return done ? step.next : nullptr;
  }

  [[gnu::always_inline]] bool put(Stack<Integer>& stack) {
    if (!hasTwoSmall(stack)) return false;
    const std::int64_t x = stack.buffered(1).small();
    const std::int64_t y = stack.buffered(0).small();
    if (steps_.assumptions_.guards(x, y)) return false;
    stack.dropBuffered();
    stack.dropBuffered();
    state_.grid.putSmall(x, y, stack.pop());
    return true;
  }

  [[gnu::noinline]] bool print(Op op, Stack<Integer>& stack) {
    if (!stack.top().isSmall()) return false;
    const std::int64_t value = stack.pop().small();
    op == Op::PutNum ? printer_.number(value) : printer_.character(value);
    return true;
  }

  Lockstep& steps_;
  State& state_;
  const std::size_t maxSteps_;
  Printer printer_;
};

void Lockstep::run(State& state, Host& host, Progress& progress, std::uint64_t until, std::size_t newSteps) {
  const std::size_t maxSteps = size() + newSteps;
  ips_.clear();
  for (Ip& ip : state.ips) {
    const std::optional<Pose> pose = Pose::of(ip);
    if (!pose || size() > maxSteps) return;
    ips_.push_back({stepAt(*pose), &ip.stack});
  }
  progress.tick += Loop(*this, state, host, maxSteps).run(static_cast<std::uint32_t>(until - progress.tick));
  for (std::size_t index = 0; index < ips_.size(); ++index) ips_[index].step->pose.applyTo(state.ips[index]);
}

void Lockstep::clear() {
  steps_.clear();
  stepsByPose_.clear();
  stamps_.clear();
}

Lockstep::Step* Lockstep::stepAt(const Pose& pose) {
  Step*& step = stepsByPose_[pose];
  if (step == nullptr) {
    std::uint64_t& stamp = stamps_[pose.at()];
    if (assumptions_.stopsOn(pose.at())) stamp = UINT64_MAX;
    step = &steps_.emplace_back(Step{.stamp = &stamp, .pose = pose});
  }
  return step;
}

void Lockstep::decode(Step& step, const State& state) {
  const Integer& cell = state.grid.get(step.pose.at());
  const Op op = windy::decode(cell, state.version);
  const bool warns = op == Op::Unknown && !step.pose.stringMode && isWorthAWarning(state, cell);
  if (!cell.isSmall() || warns || !assumptions_.assumeConstant(step.pose.at())) {
    step.action = Action::Reread;
    step.choices.resize(kOpCount);
    return;
  }
  decodeAs(step, op);
  step.value = pushedBy(cell, step.pose);
}

void Lockstep::decodeAs(Step& step, Op op) {
  const Pose& pose = step.pose;
  step.op = op;
  step.action = pose.isInRange() ? actionOf(op, pose) : Action::Interpret;
  if (step.action == Action::Interpret) return;
  if (pose.stringMode || !isFork(op)) {
    step.next = stepAt(pose.after(op));
    return;
  }
  for (const Heading wind : exitsOf(op)) step.choices.push_back(stepAt(pose.toward(wind)));
  step.next = step.choices.back();
}

Lockstep::Action Lockstep::actionOf(Op op, const Pose& pose) const {
  if (pose.stringMode) return op == Op::StrMode ? Action::Pass : Action::Push;
  if (onlySteers(op, pose)) return Action::Pass;
  switch (op) {
    case Op::Unknown: return Action::Pass;
    case Op::PushDigit: return Action::Push;
    case Op::Halt:
    case Op::Split:
    case Op::Calm:
    case Op::GetNum:
    case Op::GetChr: return Action::Interpret;
    case Op::PutNum:
    case Op::PutChr: return assumptions_.reportsOutput() ? Action::Interpret : Action::Perform;
    default: return Action::Perform;
  }
}

}  // namespace windrose::windy::fast
