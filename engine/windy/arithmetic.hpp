#pragma once

#include "core/grid.hpp"
#include "core/integer.hpp"
#include "core/stack.hpp"
#include "windy/opcodes.hpp"

namespace windrose::windy {

/// What `+ - * / %` and the backquote make of two values, `b` being the top one.
[[gnu::always_inline]] inline Integer calculate(Op op, const Integer& a, const Integer& b) {
  switch (op) {
    case Op::Add: return a + b;
    case Op::Sub: return a - b;
    case Op::Mul: return a * b;
    case Op::Div: return b.isZero() ? 0 : floorDivide(a, b);
    case Op::Mod: return b.isZero() ? 0 : floorModulo(a, b);
    default: return a > b ? 1 : 0;
  }
}

/// The usual case of `calculate` on a stack: both operands at hand and small, and a small result. False, with nothing
/// done, in any other.
[[gnu::always_inline]] inline bool calculateSmall(Op op, Stack<Integer>& stack) {
  if (!stack.hasAtHand(2)) return false;
  Integer& a = stack.atHand(1);
  const Integer& b = stack.atHand(0);
  if (!a.isSmall() || !b.isSmall()) return false;
  Integer result = calculate(op, Integer::ofWord(a.word()), Integer::ofWord(b.word()));
  if (!result.isSmall()) return false;
  std::swap(a, result);
  stack.dropAtHand();
  return true;
}

[[gnu::always_inline]] inline bool hasSmallPoint(Stack<Integer>& stack) {
  return stack.hasAtHand(2) && stack.atHand(0).isSmall() && stack.atHand(1).isSmall();
}

/// Runs `g` if its coordinates are small and at hand. False, with nothing done, if not.
[[gnu::always_inline]] inline bool getNear(Stack<Integer>& stack, const Grid& grid) {
  if (!hasSmallPoint(stack)) return false;
  stack.atHand(1) = grid.getNear(stack.atHand(1).small(), stack.atHand(0).small());
  stack.dropAtHand();
  return true;
}

}  // namespace windrose::windy
