#include "windy/fast/tracer.hpp"

namespace windrose::windy::fast {
namespace {

/// A route with no fork ends at the first arrow after this many ticks, so a loop is cut at the same cells every lap.
constexpr int kEnoughTicks = 256;
constexpr int kMaxTicks = 1024;

class Tracer {
 public:
  Tracer(const Pose& start, const State& state, Assumptions& assumptions)
      : state_(state), assumptions_(assumptions), trace_(start) {}

  Trace recordTrace(const std::optional<Op>& known) && {
    for (bool goesOn = tick(known); goesOn; goesOn = tick(std::nullopt)) {
      const Pose& pose = trace_.now.pose;
      if (trace_.isFull() || trace_.now.ticks >= lastTick_ || assumptions_.stopsOn(pose.at())) {
        end(Fork::None);
        break;
      }
    }
    return std::move(trace_);
  }

 private:
  struct Output {
    Value bytes, printed;
  };

  /// Notes one tick. False if the route has ended, with or without it.
  bool tick(const std::optional<Op>& known) {
    const Pose pose = trace_.now.pose;
    if (!pose.isInRange()) return end(Fork::Interpret);
    trace_.beginTick();
    if (!known && assumptions_.stopsOn(pose.at())) {
      const SmallInterval tops = assumptions_.stopTopsOn(pose.at());
      trace_.emit(Kind::Arrive, Value::constant(tops.low), Value::constant(tops.low), Value::constant(tops.high));
    }
    // Of a cell that has just been looked at, only a digit, an unknown glyph or text needs the value once more.
    const bool needsValue = !known || pose.stringMode || known == Op::PushDigit || known == Op::Unknown;
    const Value cell = needsValue ? cellAt(pose.x, pose.y) : Value();
    if (!known && !cell.isConstant()) return forkOnOpcode(cell);
    const Op op = known ? *known : decode(cell.number, state_.version);

    if (pose.stringMode) {
      if (op != Op::StrMode) trace_.push(cell);
    } else if (isFork(op)) {
      return fork(op, pose);
    } else if (!onlySteers(op, pose) && !perform(op, cell)) {
      return end(Fork::Interpret);
    }
    trace_.endTick(pose.after(op));
    if (const auto output = std::exchange(output_, std::nullopt))
      trace_.emit(Kind::Report, output->bytes, output->printed);
    if (const auto wantsStop = std::exchange(wantsStop_, std::nullopt)) trace_.emit(Kind::Confirm, *wantsStop);
    // A route that is long enough ends after its next arrow.
    if (isWind(op) && trace_.now.ticks >= kEnoughTicks) lastTick_ = 0;
    return true;
  }

  /// False, with nothing noted, for what only the interpreter can do.
  bool perform(Op op, Value cell) {
    switch (op) {
      case Op::Unknown:
        if (!cell.isConstant() || isWorthAWarning(state_, cell.number)) trace_.emit(Kind::Unknown, cell);
        return true;
      case Op::PushDigit: trace_.push(trace_.calculate(Op::Sub, cell, Value::constant('0'))); return true;
      case Op::Add:
      case Op::Sub:
      case Op::Mul:
      case Op::Div:
      case Op::Mod:
      case Op::Gt: {
        const auto [a, b] = popTwo();
        trace_.push(trace_.calculate(op, a, b));
        return true;
      }
      case Op::Not: trace_.push(trace_.logicalNot(trace_.pop())); return true;
      case Op::Drop: trace_.pop(); return true;
      case Op::Dup: {
        const Value top = trace_.pop();
        trace_.push(top);
        trace_.push(top);
        return true;
      }
      case Op::Swap: {
        const auto [a, b] = popTwo();
        trace_.push(b);
        trace_.push(a);
        return true;
      }
      case Op::PutNum:
      case Op::PutChr: {
        const Value printed = trace_.pop();
        const Value bytes = trace_.emit(op == Op::PutNum ? Kind::PutNum : Kind::PutChr, printed);
        if (assumptions_.reportsOutput()) output_ = {bytes, printed};
        return true;
      }
      case Op::GetChr: trace_.push(trace_.emit(Kind::GetChr)); return true;
      case Op::GridGet: get(); return true;
      case Op::GridPut: put(); return true;
      default: return false;
    }
  }

  std::pair<Value, Value> popTwo() {
    const Value top = trace_.pop();
    return {trace_.pop(), top};
  }

  /// A cell as code, which is likely to stay as it is.
  Value cellAt(std::int64_t x, std::int64_t y) {
    const Integer& value = state_.grid.getSmall(x, y);
    return value.isSmall() && assumptions_.assumeConstant({x, y}) ? Value::constant(value.small()) : dataAt(x, y);
  }

  /// A cell as data, which is likely to change.
  Value dataAt(std::int64_t x, std::int64_t y) {
    if (assumptions_.isConstant({x, y})) return Value::constant(state_.grid.getSmall(x, y).small());
    if (const auto variable = assumptions_.assumeVariable({x, y})) return trace_.variable(*variable);
    return trace_.emit(Kind::Get, Value::constant(x), Value::constant(y));
  }

  void get() {
    const auto [x, y] = popTwo();
    trace_.push(x.isConstant() && y.isConstant() ? dataAt(x.number, y.number) : trace_.emit(Kind::Get, x, y));
  }

  void put() {
    const auto [x, y] = popTwo();
    const Value value = trace_.pop();
    const bool isFixed = x.isConstant() && y.isConstant();
    if (const auto variable = isFixed ? assumptions_.assumeVariable({x.number, y.number}) : std::nullopt) {
      trace_.assign(*variable, value);
    } else if (assumptions_.reportsWrites()) {
      wantsStop_ = trace_.emit(Kind::WatchedPut, x, y, value);
    } else {
      trace_.emit(Kind::Put, x, y, value);
    }
  }

  bool fork(Op op, const Pose& pose) {
    if (op == Op::Turbulence) {
      trace_.fork = Fork::Random;
      for (const Heading wind : kHeadings) trace_.successors.push_back({pose.toward(wind)});
    } else if (const Value condition = trace_.pop(); !condition.isConstant()) {
      trace_.branch(condition, pose.toward(exitOf(op, true)), pose.toward(exitOf(op, false)));
    } else {
      trace_.endTick(pose.toward(exitOf(op, condition.number == 0)));
      return true;
    }
    trace_.endTick(pose);
    return false;
  }

  bool forkOnOpcode(Value cell) {
    trace_.fork = Fork::Opcode;
    trace_.left = cell;
    for (std::size_t op = 0; op < kOpCount; ++op)
      trace_.successors.push_back({trace_.now.pose, 0, static_cast<Op>(op)});
    return false;
  }

  bool end(Fork fork) {
    trace_.fork = fork;
    trace_.successors = {{trace_.now.pose}};
    return false;
  }

  const State& state_;
  Assumptions& assumptions_;
  Trace trace_;
  int lastTick_ = kMaxTicks;
  /// This tick's output, if that is to be reported.
  std::optional<Output> output_;
  /// The result of this tick's WatchedPut.
  std::optional<Value> wantsStop_;
};

}  // namespace

Trace recordTrace(const Start& start, const State& state, Assumptions& assumptions) {
  return Tracer(start.pose, state, assumptions).recordTrace(start.known);
}

}  // namespace windrose::windy::fast
