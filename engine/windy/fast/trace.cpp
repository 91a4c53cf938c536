#include "windy/fast/trace.hpp"

#include <algorithm>
#include <bit>

namespace windrose::windy::fast {
namespace {

constexpr Value kZero;

bool canBailOut(Kind kind) {
  return kind != Kind::Copy && kind != Kind::Greater && kind != Kind::Not && kind != Kind::Modulo &&
         kind != Kind::PutNum && kind != Kind::PutChr;
}

/// A power of two is a shift. Any other divisor becomes a multiplication by its reciprocal, scaled up by the shift.
Division divisionBy(std::int64_t divisor, Division::Want want) {
  const auto bits = static_cast<std::uint8_t>(64 - std::countl_zero(static_cast<std::uint64_t>(divisor - 1)));
  if (std::has_single_bit(static_cast<std::uint64_t>(divisor))) return {divisor, 1, UINT64_MAX, bits, want};
  // Too large for a reciprocal, so the quick way takes only dividends below the divisor, whose quotient is 0.
  if (bits > 31) return {divisor, 0, static_cast<std::uint64_t>(divisor - 1), 0, want};
  // Granlund and Montgomery's rounded-up reciprocal, for 31-bit dividends so that the product fits a word.
  const auto shift = static_cast<std::uint8_t>(31 + bits);
  return {divisor, (std::int64_t{1} << shift) / divisor + 1, INT32_MAX, shift, want};
}

}  // namespace

bool Trace::isFull() const {
  constexpr int kMaxPerTick = 3;
  return now.popped + kMaxPerTick > kMaxPopped || now.pushed.size() + kMaxPerTick > kMaxPushed ||
         operations.size() + now.assigned.size() + kMaxPerTick > kMaxInstructions;
}

Value Trace::pop() {
  if (now.pushed.empty()) return {Value::Source::Stack, now.popped++};
  const Value top = now.pushed.back();
  now.pushed.pop_back();
  return top;
}

Value Trace::variable(int number) const {
  for (const auto& assignment : now.assigned) {
    if (assignment.variable == number) return assignment.value;
  }
  return {Value::Source::Variable, number};
}

void Trace::assign(int number, Value value) {
  std::erase_if(now.assigned, [&](const auto& assignment) { return assignment.variable == number; });
  now.assigned.push_back({number, value});
}

Value Trace::emit(Kind kind, Value a, Value b, Value c) {
  operations.push_back({kind, a, b, c});
  if (canBailOut(kind)) operations.back().snapshot = kind == Kind::Report || kind == Kind::Confirm ? now : before_;
  return {Value::Source::Result, static_cast<std::int64_t>(operations.size()) - 1};
}

Value Trace::calculate(Op op, Value a, Value b) {
  if (Register folded = a.number; a.isConstant() && b.isConstant() && fast::calculate(op, folded, b.number)) {
    return Value::constant(folded);
  }
  switch (op) {
    case Op::Add: return add(a, b);
    case Op::Sub:
      // The least small value has no small negative.
      return b.isConstant() && b.number != Integer::kSmallMin ? add(a, Value::constant(-b.number)) : scale(b, -1, a);
    case Op::Mul:
      if (a.isConstant()) std::swap(a, b);
      return b.isConstant() ? scale(a, b.number, kZero) : emit(Kind::Multiply, a, b);
    case Op::Div:
      if (b.isConstant() && b.number > 0) return divide(a, b.number, Division::Want::Quotient);
      return emit(Kind::Divide, a, b);
    case Op::Mod:
      if (b.isConstant() && b.number > 0) return divide(a, b.number, Division::Want::Remainder);
      return emit(Kind::Modulo, a, b);
    default: return emit(Kind::Greater, a, b);
  }
}

Value Trace::logicalNot(Value a) {
  return a.isConstant() ? Value::constant(a.number == 0 ? 1 : 0) : emit(Kind::Not, a);
}

Value Trace::add(Value a, Value b) {
  if (b == kZero) return a;
  if (a == kZero) return b;
  if (fusable(b) != nullptr) std::swap(a, b);
  Operation* last = fusable(a);
  if (last == nullptr || last->kind != Kind::Linear || last->b != kZero || a == b) return emit(Kind::Add, a, b);
  last->b = b;
  return a;
}

Value Trace::scale(Value a, std::int64_t factor, Value addend) {
  if (factor == 0) return addend;
  const Value result = emit(Kind::Linear, a, addend);
  operations.back().factor = factor;
  return result;
}

Value Trace::divide(Value a, std::int64_t divisor, Division::Want want) {
  const Value result = fusable(a) != nullptr ? a : emit(Kind::Copy, a);
  operations.back().division = divisionBy(divisor, want);
  return result;
}

/// The operation that gives `value`, if it is the last, has not divided yet, and nothing else holds its result.
Operation* Trace::fusable(Value value) {
  if (value != Value{Value::Source::Result, static_cast<std::int64_t>(operations.size()) - 1}) return nullptr;
  const bool held = std::find(now.pushed.begin(), now.pushed.end(), value) != now.pushed.end() ||
                    std::any_of(now.assigned.begin(), now.assigned.end(),
                                [&](const auto& assignment) { return assignment.value == value; });
  return held || operations.back().division.want != Division::Want::Nothing ? nullptr : &operations.back();
}

void Trace::branch(Value condition, Pose ifZero, Pose otherwise) {
  const Operation* last = fusable(condition);
  for (; last != nullptr && last->kind == Kind::Not; last = fusable(condition)) {
    condition = last->a;
    std::swap(ifZero, otherwise);
    operations.pop_back();
  }
  fork = Fork::Branch;
  successors = {{ifZero}, {otherwise}};
  left = condition;
  if (last == nullptr) return;
  if (last->kind == Kind::Greater) {
    left = last->b;
    right = last->a;
    threshold = INT64_MAX;
  } else if (last->kind == Kind::Linear && last->factor == -1) {
    left = last->b;
    right = last->a;
  } else if (last->kind == Kind::Add && last->b.isConstant()) {
    left = last->a;
    right = Value::constant(-last->b.number);
  } else {
    return;
  }
  operations.pop_back();
}

}  // namespace windrose::windy::fast
