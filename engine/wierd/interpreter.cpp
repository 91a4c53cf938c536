#include "wierd/interpreter.hpp"

#include "core/reporter.hpp"
#include "wierd/lookahead.hpp"

namespace windrose::wierd {
namespace {

/// Forks copy stacks. After about this many bytes the host gets a turn, and the memory limit is checked.
constexpr std::size_t kMuchCopying = 1 << 20;

class Interpreter {
 public:
  Interpreter(State& state, Host& host, Progress& progress)
      : state_(state),
        wire_(state.wire),
        ring_(state.ring),
        host_(host),
        progress_(progress),
        reporter_(host, progress) {}

  Stop run(std::uint64_t until) {
    const bool isFollowed = reporter_.wants(EventKind::Run) || reporter_.hasStops();
    Lookahead::Entry* entry = &lookahead_.from(ring_.due().pose);
    while (progress_.tick < until && copied_ < kMuchCopying) {
      Thread& thread = ring_.due();
      Bend bend = entry->bend;
      if (bend.op == Op::Straight && ring_.size() == 1 && !isFollowed) {
        const int ticks = lookahead_.straightFrom(*entry, static_cast<int>(until - progress_.tick));
        thread.pose = thread.pose.ahead(ticks);
        progress_.tick += ticks;
        entry = &lookahead_.from(thread.pose);
        continue;
      }
      if (takesFlag(bend.op) && !thread.stack.empty()) {
        bend.op = withFlag(bend.op, thread.stack.top() != 0, wire_.variant());
        if (bend.op == Op::Read && isInputPending()) return Stop::WantsInput;
      }
      if (reporter_.wants(EventKind::Run)) reportRun(thread, bend.op);
      perform(thread, bend);
      ++progress_.tick;
      if (progress_.ending) return Stop::Ended;
      const Pose& next = ring_.due().pose;
      entry = &lookahead_.from(next);
      if (!entry->isOnWire && wire_.variant() != Variant::Mvh) {
        progress_.ending = Ending{ExitCode::Ended, "a thread stands on a blank", next.point()};
        return Stop::Ended;
      }
      if (reporter_.shouldStop(reporter_.hasStops() && host_.watch->stopsOn(next.point()))) return Stop::Watched;
    }
    return Stop::Budget;
  }

 private:
  void perform(Thread& thread, Bend bend) {
    Stack<std::int32_t>& stack = thread.stack;
    if (stack.size() < infoOf(bend.op).needs) {
      if (wire_.variant() == Variant::Mvh) {
        return fail("Insufficient stack for '" + std::string(infoOf(bend.op).label) + "'", thread.pose);
      }
      bend.op = Op::Straight;
    }
    switch (bend.op) {
      case Op::Straight: break;
      case Op::Push: stack.push(1); break;
      case Op::Subtract: {
        const std::int32_t b = stack.pop();
        stack.push(subtract(stack.pop(), b));
        break;
      }
      case Op::If:
        if (stack.pop() != 0) return hop(thread, "bounce", wire_.bounce(thread.pose, bend.turn));
        break;
      case Op::Get: stack.push(static_cast<std::int32_t>(wire_.cells().get(popAddress(stack)).small())); break;
      case Op::Put: put(thread); break;
      case Op::Print: print(thread); break;
      case Op::Read: read(thread); break;
      case Op::Coin: bend.turn = (state_.random.next() & 1) == 0 ? 1 : -1; break;
      case Op::Fork: return fork(thread);
      case Op::Jump: return jump(thread);
      case Op::End: return end(thread);
      case Op::Tie: return fail("the wire bends 135/225 degrees both ways", thread.pose);
    }
    thread.pose = thread.pose.turned(bend.turn).ahead();
    ring_.passOn();
  }

  /// Pops the flag and the two coordinates below it.
  Point popAddress(Stack<std::int32_t>& stack) const {
    stack.pop();
    const std::int32_t upper = stack.pop();
    return addressOf(stack.pop(), upper);
  }

  [[nodiscard]] Point addressOf(std::int32_t lower, std::int32_t upper) const {
    return wire_.variant() == Variant::Spec ? Point{upper, lower} : Point{lower, upper};
  }

  void put(Thread& thread) {
    const Point at = popAddress(thread.stack);
    const bool wasBlank = wire_.cells().get(at) == kBlank;
    const std::int32_t stored = wire_.put(at, thread.stack.pop());
    if (wasBlank != (stored == kBlank)) lookahead_.forget();
    if (reporter_.wants(EventKind::Write))
      reporter_.report(EventKind::Write, thread.id, at, thread.pose.heading(), stored);
  }

  void print(Thread& thread) {
    thread.stack.pop();
    const auto byte = static_cast<unsigned char>(thread.stack.pop());
    host_.out += static_cast<char>(byte);
    if (reporter_.wants(EventKind::Output)) {
      reporter_.reportOutput(thread.id, thread.pose.point(), thread.pose.heading(), 1, byte);
    }
  }

  [[nodiscard]] bool isInputPending() const {
    return host_.input.from(progress_.inputPosition).empty() && !host_.input.isClosed();
  }

  void read(Thread& thread) {
    const std::string_view bytes = host_.input.from(progress_.inputPosition);
    thread.stack.pop();
    thread.stack.push(bytes.empty() ? -1 : static_cast<unsigned char>(bytes[0]));
    if (!bytes.empty()) ++progress_.inputPosition;
  }

  void fork(Thread& thread) {
    const std::size_t before = heapBytes;
    Thread child{++state_.lastId, wire_.branch(thread.pose, -2), thread.stack, thread.id, progress_.tick + 1};
    copied_ += heapBytes - before;
    if (reporter_.wants(EventKind::Split)) {
      reporter_.report(EventKind::Split, thread.id, thread.pose.point(), thread.pose.heading(), 0,
                       {{child.id, child.pose.heading(), child.stack.size()}});
    }
    state_.lastNotableMove = {"fork", thread.pose, progress_.tick + 1};
    thread.pose = wire_.branch(thread.pose, 2);
    ring_.add(std::move(child));
  }

  void jump(Thread& thread) {
    const Hop across = *wire_.jump(thread.pose);
    hop(thread, "jump", across);
    if (wire_.isIsolated(across.landing)) fail("a jump landed on an isolated cell", across.landing);
  }

  void hop(Thread& thread, std::string_view name, const Hop& hop) {
    state_.lastNotableMove = {name, thread.pose, progress_.tick + 1};
    thread.pose = hop.end;
    ring_.passOn();
  }

  void end(Thread& thread) {
    if (reporter_.wants(EventKind::Halt)) {
      reporter_.report(EventKind::Halt, thread.id, thread.pose.point(), thread.pose.heading());
    }
    if (ring_.size() == 1)
      progress_.ending = Ending{ExitCode::Ended, "the last thread met a dead end", thread.pose.point()};
    ring_.remove(wire_.variant() != Variant::Mvh);
  }

  void fail(const std::string& reason, Pose at) { progress_.fail(host_, reason + " at " + at.place(), at.point()); }

  [[gnu::noinline]] void reportRun(const Thread& thread, Op op) {
    Turn turn{ring_.dueIndex(), thread.stack.size()};
    // A bend that the stack is too short for pops nothing.
    if (turn.stackDepth >= infoOf(op).needs) {
      turn.effect.takes = static_cast<std::uint8_t>(infoOf(op).needs);
      turn.effect.gives = op == Op::Push || op == Op::Subtract || op == Op::Get || op == Op::Read ? 1 : 0;
      if (op == Op::Get || op == Op::Put) {
        turn.effect.kind = op == Op::Get ? StackEffect::Kind::Load : StackEffect::Kind::Store;
        turn.effect.cell = addressOf(thread.stack.peek(2), thread.stack.peek(1));
      }
    }
    reporter_.reportRun(thread.id, thread.pose.point(), thread.pose.heading(), std::move(turn));
  }

  State& state_;
  Wire& wire_;
  Ring& ring_;
  Host& host_;
  Progress& progress_;
  Reporter reporter_;
  Lookahead lookahead_{wire_};
  std::size_t copied_ = 0;
};

}  // namespace

Stop interpret(State& state, Host& host, Progress& progress, std::uint64_t until) {
  return Interpreter(state, host, progress).run(until);
}

}  // namespace windrose::wierd
