#include "windy/fast/tracer.hpp"

namespace windrose::windy::fast {
namespace {

/// A route with no fork ends at the first arrow after this many ticks, so a loop is cut at the same cells every lap.
constexpr int kEnoughTicks = 256;
constexpr int kMostTicks = 1024;

class Tracer {
 public:
  Tracer(const Place& start, const State& state, Assumptions& assumptions)
      : state_(state), assumptions_(assumptions), sketch_(start) {}

  Sketch trace(const std::optional<Op>& known) && {
    for (bool goesOn = tick(known); goesOn; goesOn = tick(std::nullopt)) {
      const Place& place = sketch_.now.place;
      if (sketch_.isFull() || sketch_.now.ticks >= lastTick_ || assumptions_.stopsOn(place.at())) {
        end(Fork::None);
        break;
      }
    }
    return std::move(sketch_);
  }

 private:
  struct Output {
    Value bytes, printed;
  };

  /// Notes one tick. False if the route has ended, with or without it.
  bool tick(const std::optional<Op>& known) {
    const Place place = sketch_.now.place;
    if (!place.isNear()) return end(Fork::Interpret);
    sketch_.beginTick();
    // Of a cell that has just been looked at, only a digit, an unknown glyph or text needs the value once more.
    const bool needsValue = !known || place.stringMode || known == Op::PushDigit || known == Op::Unknown;
    const Value cell = needsValue ? cellAt(place.x, place.y) : Value();
    if (!known && !cell.isConstant()) return forkOnOpcode(cell);
    const Op op = known ? *known : decode(cell.number, state_.version);

    if (place.stringMode) {
      if (op != Op::StrMode) sketch_.push(cell);
    } else if (isFork(op)) {
      return fork(op, place);
    } else if (!onlySteers(op, place) && !perform(op, cell)) {
      return end(Fork::Interpret);
    }
    sketch_.endTick(place.after(op));
    if (const auto output = std::exchange(output_, std::nullopt))
      sketch_.emit(Kind::Report, output->bytes, output->printed);
    if (isWind(op) && sketch_.now.ticks >= kEnoughTicks) lastTick_ = 0;
    return true;
  }

  /// False, with nothing noted, for what only the interpreter can do.
  bool perform(Op op, Value cell) {
    switch (op) {
      case Op::Unknown:
        if (!cell.isConstant() || isWorthAWarning(state_, cell.number)) sketch_.emit(Kind::Unknown, cell);
        return true;
      case Op::PushDigit: sketch_.push(sketch_.calculate(Op::Sub, cell, Value::constant('0'))); return true;
      case Op::Add:
      case Op::Sub:
      case Op::Mul:
      case Op::Div:
      case Op::Mod:
      case Op::Gt: {
        const auto [a, b] = popTwo();
        sketch_.push(sketch_.calculate(op, a, b));
        return true;
      }
      case Op::Not: sketch_.push(sketch_.negate(sketch_.pop())); return true;
      case Op::Drop: sketch_.pop(); return true;
      case Op::Dup: {
        const Value top = sketch_.pop();
        sketch_.push(top);
        sketch_.push(top);
        return true;
      }
      case Op::Swap: {
        const auto [a, b] = popTwo();
        sketch_.push(b);
        sketch_.push(a);
        return true;
      }
      case Op::PutNum:
      case Op::PutChr: {
        const Value printed = sketch_.pop();
        const Value bytes = sketch_.emit(op == Op::PutNum ? Kind::PutNum : Kind::PutChr, printed);
        if (assumptions_.reportsOutput()) output_ = {bytes, printed};
        return true;
      }
      case Op::GetChr: sketch_.push(sketch_.emit(Kind::GetChr)); return true;
      case Op::GridGet: get(); return true;
      case Op::GridPut: put(); return true;
      default: return false;
    }
  }

  std::pair<Value, Value> popTwo() {
    const Value top = sketch_.pop();
    return {sketch_.pop(), top};
  }

  /// A cell as code, which is likely to stay as it is.
  Value cellAt(std::int64_t x, std::int64_t y) {
    const Integer& value = state_.grid.getNear(x, y);
    return value.isSmall() && assumptions_.assumeConstant({x, y}) ? Value::constant(value.small()) : dataAt(x, y);
  }

  /// A cell as data, which is likely to change.
  Value dataAt(std::int64_t x, std::int64_t y) {
    if (assumptions_.isConstant({x, y})) return Value::constant(state_.grid.getNear(x, y).small());
    if (const auto variable = assumptions_.assumeVariable({x, y})) return sketch_.variable(*variable);
    return sketch_.emit(Kind::Get, Value::constant(x), Value::constant(y));
  }

  void get() {
    const auto [x, y] = popTwo();
    sketch_.push(x.isConstant() && y.isConstant() ? dataAt(x.number, y.number) : sketch_.emit(Kind::Get, x, y));
  }

  void put() {
    const auto [x, y] = popTwo();
    const Value value = sketch_.pop();
    const bool isFixed = x.isConstant() && y.isConstant();
    if (const auto variable = isFixed ? assumptions_.assumeVariable({x.number, y.number}) : std::nullopt) {
      sketch_.assign(*variable, value);
    } else {
      sketch_.emit(Kind::Put, x, y, value);
    }
  }

  bool fork(Op op, const Place& place) {
    if (op == Op::Turbulence) {
      sketch_.fork = Fork::Random;
      for (const Heading wind : kHeadings) sketch_.exits.push_back({place.toward(wind)});
    } else if (const Value condition = sketch_.pop(); !condition.isConstant()) {
      sketch_.branch(condition, place.toward(exitOf(op, true)), place.toward(exitOf(op, false)));
    } else {
      sketch_.endTick(place.toward(exitOf(op, condition.number == 0)));
      return true;
    }
    sketch_.endTick(place);
    return false;
  }

  bool forkOnOpcode(Value cell) {
    sketch_.fork = Fork::Opcode;
    sketch_.left = cell;
    for (std::size_t op = 0; op < kOpCount; ++op) sketch_.exits.push_back({sketch_.now.place, 0, static_cast<Op>(op)});
    return false;
  }

  bool end(Fork fork) {
    sketch_.fork = fork;
    sketch_.exits = {{sketch_.now.place}};
    return false;
  }

  const State& state_;
  Assumptions& assumptions_;
  Sketch sketch_;
  int lastTick_ = kMostTicks;
  /// This tick's output, if that is to be reported.
  std::optional<Output> output_;
};

}  // namespace

Sketch trace(const Start& start, const State& state, Assumptions& assumptions) {
  return Tracer(start.place, state, assumptions).trace(start.known);
}

}  // namespace windrose::windy::fast
