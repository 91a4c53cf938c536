#include "windy/fast/stack_ops.hpp"

#include <algorithm>

namespace windrose::windy::fast {
namespace {

/// With longer operands, the IPs that the memory limit allows could pass that limit in one tick, which the interpreter
/// checks. The arithmetic then takes far longer than the switch to the interpreter anyway.
constexpr std::uint64_t kMaxOperandBits = 1024;

Integer resultOf(Op op, const Integer& a, const Integer& b) {
  if (op == Op::Add) return a + b;
  if (op == Op::Sub) return a - b;
  if (op == Op::Mul) return a * b;
  if (op == Op::Gt) return a > b ? 1 : 0;
  if (b.isZero()) return 0;
  return op == Op::Div ? floorDivide(a, b) : floorModulo(a, b);
}

}  // namespace

bool StackOps::calculateBig(Op op, Stack<Integer>& stack) {
  // No result is over twice as long as the longer operand, so none can be over the limit.
  const std::uint64_t maxBits = std::min(kMaxOperandBits, progress_.limits.maxIntegerBits() / 2);
  if (shouldYield()) return false;
  // A refusal must leave the stack as it was. `top` adds only zeros, and neither operand is refused once it has.
  const std::size_t upperBits = stack.top().bits();
  if (upperBits > maxBits) return false;
  Integer upper = stack.pop();
  Integer& lower = stack.top();
  const std::size_t lowerBits = lower.bits();
  if (lowerBits > maxBits) {
    stack.push(std::move(upper));
    return false;
  }
  bigBits_ += upperBits + lowerBits;
  lower = resultOf(op, lower, upper);
  return true;
}

bool StackOps::readOrPrint(Op op, Stack<Integer>& stack) {
  if (op == Op::GetChr) {
    const std::optional<std::int32_t> character = readCharacter(host_.input, progress_.inputPosition);
    if (character) stack.push(integerOf(*character));
    return character.has_value();
  }
  if ((op != Op::PutNum && op != Op::PutChr) || assumptions_.reportsOutput() || !stack.top().isSmall()) return false;
  const std::int64_t value = stack.pop().small();
  op == Op::PutNum ? printer_.number(value) : printer_.character(value);
  return true;
}

}  // namespace windrose::windy::fast
