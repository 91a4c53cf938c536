#include "windy/fast/lockstep.hpp"

#include <algorithm>

#include "windy/limit_checks.hpp"

namespace windrose::windy::fast {

namespace {

/// Moves all of `upper` onto `lower`. A short stack keeps its buffer.
void pour(Stack<Integer>& upper, Stack<Integer>& lower) {
  constexpr std::size_t kShort = 16;
  const std::size_t size = upper.size();
  if (size > kShort || !upper.hasBuffered(size)) {
    lower.join(std::exchange(upper, {}));
    return;
  }
  for (std::size_t depth = size; depth-- > 0;) lower.push(std::move(upper.buffered(depth)));
}

}  // namespace

/// One call of Lockstep::run.
class Lockstep::Loop {
 public:
  Loop(Lockstep& steps, State& state, StackOps& ops, const Watch* watch, Progress& progress, std::size_t maxSteps)
      : steps_(steps),
        state_(state),
        ops_(ops),
        progress_(progress),
        maxSteps_(maxSteps),
        maxIps_(std::min(state.ips.capacity(), maxIps(progress.limits))),
        stampMask_(state.version == Version::V0 ? 0 : UINT64_MAX),
        hasStops_(watch != nullptr && !watch->stopCells.empty()),
        isWatched_(watch != nullptr &&
                   (watch->wants(EventKind::Split) || watch->wants(EventKind::Merge) || watch->wants(EventKind::Halt))),
        first_(steps.ips_.data()),
        count_(state.ips.size()),
        end_(first_ + count_) {}

  void run(const Budget& budget) {
    // The caller chose the budget for about this many IPs.
    const std::size_t tooMany = 2 * count_ + 16;
    while (count_ < tooMany) {
      const auto left = static_cast<std::uint32_t>(budget.until - progress_.tick);
      const std::uint32_t ticks = count_ == 1 ? std::min(left, budget.ticksAlone) : left;
      const std::uint32_t done = count_ == 1 && !hasStops_ ? takeTurnsAlone(ticks) : takeTurns(ticks);
      progress_.tick += done;
      if (done == ticks) break;
      for (IpState* born = first_ + count_; born != end_; ++born) {
        born->ip->bornAt = progress_.tick + 1;
        land(*born->step->cell, steps_.clock_);
      }
      if (state_.turn < count_ || !finishTick()) break;
      state_.turn = 0;
      ++progress_.tick;
    }
    writeBack();
  }

 private:
  /// Runs ticks in which no IP is born, halts or meets another, and returns their number. If that is less than `ticks`
  /// it has begun one more, and leaves in the state whose turn it is.
  [[gnu::noinline]] std::uint32_t takeTurns(std::uint32_t ticks) {
    IpState* const first = first_;
    IpState* const end = end_;
    const std::uint64_t start = steps_.clock_;
    for (std::uint64_t clock = start + 1; clock <= start + ticks; ++clock) {
      const auto stopAt = [&](const IpState* turn) {
        state_.turn = turn - first;
        steps_.clock_ = clock;
        return static_cast<std::uint32_t>(clock - start - 1);
      };
      IpState* ip = first;
      do {
        Step* next = ip->step->next;
        if (ip->step->action != Action::Pass) {
          next = take(*ip->step, *ip->ip);
          if (next == nullptr) [[unlikely]] {
            return stopAt(ip);
          }
        }
        ip->step = next;
        land(*next->cell, clock);
      } while (++ip != end);
      if (isEventful_) [[unlikely]] {
        return stopAt(end);
      }
    }
    steps_.clock_ += ticks;
    return ticks;
  }

  /// The same for a lone IP, which meets nothing.
  std::uint32_t takeTurnsAlone(std::uint32_t ticks) {
    const std::uint32_t done = follow(first_->step, *first_->ip, ticks);
    state_.turn = isEventful_ ? 1 : 0;
    ++steps_.clock_;  // An IP that it has just split off must not meet the stamps of an earlier tick.
    return done;
  }

  /// Takes one IP through up to `count` steps, and leaves `from` at the next. It stops before a step that is for the
  /// interpreter, and after one in an eventful tick, which the number that it returns leaves out.
  [[gnu::noinline]] std::uint32_t follow(Step*& from, Ip& ip, std::uint32_t count) {
    Step* step = from;
    std::uint32_t left = count;
    for (; left > 0; --left) {
      if (step->action == Action::Pass) {
        step = step->next;
        continue;
      }
      Step* const next = take(*step, ip);
      if (next == nullptr) [[unlikely]] {
        break;
      }
      step = next;
      if (isEventful_) [[unlikely]] {
        break;
      }
    }
    from = step;
    return count - left;
  }

  [[gnu::always_inline]] void land(Cell& cell, std::uint64_t clock) {
    if (cell.stamp >= clock) [[unlikely]] {
      isEventful_ = hasMet_ = true;
      isOnStopCell_ |= cell.stamp > clock;
    } else {
      cell.stamp = clock & stampMask_;
    }
  }

  /// Gives the next step; or null, with nothing done, if this one is for the interpreter.
  [[gnu::always_inline]] Step* take(Step& step, Ip& ip) {
    Stack<Integer>& stack = ip.stack;
    if (step.action == Action::Push) {
      stack.push(integerOf(step.value));
      return step.next;
    }
    if (step.action == Action::Perform) return ops_.perform(step.op, stack) ? step.next : nullptr;
    if (step.action == Action::Branch) return stack.pop().isZero() ? step.choices[0] : step.next;
    return takeRare(step, ip);
  }

  [[gnu::noinline]] Step* takeRare(Step& step, Ip& ip) {
    if (step.action == Action::SplitOrHalt) return splitOrHalt(step, ip);
    if (step.action == Action::Turbulence) return step.choices[drawWindIndex(state_.random)];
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
        choice = steps_.addStep(step.pose, step.cell);
        steps_.decodeAs(*choice, op);
      }
      chosen = choice;
      chosen->value = pushedBy(cell, step.pose);
    }
    // Calling `take` here would compile a third copy of all the opcodes.
    Step* next = chosen;
    follow(next, ip, 1);
    return next != chosen ? next : nullptr;
  }

  Step* splitOrHalt(const Step& step, Ip& ip) {
    if (isWatched_) return nullptr;
    if (step.op == Op::Halt) {
      ip.halted = true;
    } else {
      // The interpreter makes the list of IPs grow, which moves them all, and it enforces the limit.
      const auto count = static_cast<std::size_t>(end_ - first_);
      if (count >= maxIps_) return nullptr;
      Ip& child = count < state_.ips.size() ? *end_->ip : state_.ips.emplace_back();
      child.halted = false;
      child.id = state_.nextId++;
      child.parent = ip.id;
      *end_++ = {step.choices[0], &child};
    }
    isEventful_ = true;
    return step.next;
  }

  /// What follows the turns: IPs collide, and the halted leave. False if that is for the interpreter.
  bool finishTick() {
    if (isOnStopCell_ || isWatched_) return false;
    if (hasMet_) collide();
    IpState* kept = first_;
    for (IpState* ip = first_; ip != end_; ++ip) {
      if (!ip->ip->halted) std::swap(*kept++, *ip);
    }
    if (kept == first_) return false;
    for (const IpState* gone = kept; gone != end_; ++gone) {
      Stack<Integer>& stack = gone->ip->stack;
      while (stack.hasBuffered(1)) stack.dropBuffered();
      if (!stack.empty()) stack = {};
    }
    end_ = kept;
    count_ = end_ - first_;
    isEventful_ = hasMet_ = false;
    return true;
  }

  /// The oldest IP on each cell gathers the winds, speeds and stacks of the others, and then gets its new step.
  [[gnu::noinline]] void collide() {
    const std::uint64_t clock = ++steps_.clock_;
    for (const IpState* ip = first_; ip != end_; ++ip) {
      if (ip->ip->halted) continue;
      const Pose& pose = ip->step->pose;
      Cell& cell = *ip->step->cell;
      if (std::exchange(cell.stamp, clock) != clock) {
        cell.count = 1;
        cell.oldest = static_cast<std::uint32_t>(ip - first_);
        ip->ip->wind = pose.wind;
        ip->ip->speed = pose.speed;
        continue;
      }
      ++cell.count;
      Ip& oldest = *first_[cell.oldest].ip;
      oldest.wind = oldest.wind + pose.wind;
      oldest.speed = std::max(oldest.speed, pose.speed);
      pour(ip->ip->stack, oldest.stack);
      ip->ip->halted = true;
    }
    for (IpState* ip = first_; ip != end_; ++ip) {
      Cell& cell = *ip->step->cell;
      if (ip->ip->halted || cell.count == 1) continue;
      Pose pose{ip->step->pose.x, ip->step->pose.y, ip->ip->wind.clamped(), ip->ip->speed};
      pose.coasting.restart();
      ip->ip->halted = pose.wind.isStill();
      if (cell.merged == nullptr || cell.merged->pose != pose) cell.merged = steps_.stepAt(pose);
      ip->step = cell.merged;
    }
  }

  /// Gives the IPs their poses, and their places in the state's lists.
  void writeBack() {
    Ips& ips = state_.ips;
    for (IpState* ip = first_; ip != end_; ++ip) {
      Ip* const place = &ips[ip - first_];
      // An IP that lay in an earlier place has been swapped away, and that place's entry says where to.
      while (ip->ip < place) ip->ip = first_[ip->ip - ips.data()].ip;
      if (ip->ip != place) std::swap(*ip->ip, *place);
      ip->step->pose.applyTo(*place);
      if (ip >= first_ + count_) state_.newborn.push_back(std::move(*place));
    }
    while (ips.size() > count_) ips.pop_back();
  }

  Lockstep& steps_;
  State& state_;
  StackOps& ops_;
  Progress& progress_;
  const std::size_t maxSteps_, maxIps_;
  /// Without collisions an IP leaves no stamp, and only a stop cell's can be met.
  const std::uint64_t stampMask_;
  const bool hasStops_;
  /// The Watch asks to hear of splits, merges or halts.
  const bool isWatched_;

  // The first `count_` entries are the IPs that began this tick, and those up to `end_` were born in it. Any further
  // places in the state's list are free, and the entries from `end_` on point to them.
  IpState* const first_;
  std::size_t count_;
  IpState* end_;

  // What has happened in this tick. A birth, a halt or a meeting makes it eventful.
  bool isEventful_ = false, hasMet_ = false, isOnStopCell_ = false;
};

void Lockstep::run(State& state, StackOps& ops, const Watch* watch, Progress& progress, const Budget& budget) {
  const std::size_t maxSteps = size() + budget.newSteps;
  ips_.resize(std::max(ips_.size(), state.ips.capacity()));
  IpState* entry = ips_.data();
  for (Ip& ip : state.ips) {
    const std::optional<Pose> pose = Pose::of(ip);
    if (!pose || size() > maxSteps) return;
    *entry++ = {stepAt(*pose), &ip};
  }
  Loop(*this, state, ops, watch, progress, maxSteps).run(budget);
  ops.flush();
}

}  // namespace windrose::windy::fast
