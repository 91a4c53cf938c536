#pragma once

// Opcodes run straight on an IP's stack, for the parts of the fast path that keep no values in registers.

#include "core/grid.hpp"
#include "core/stack.hpp"
#include "windy/fast/arithmetic.hpp"

namespace windrose::windy::fast {

[[gnu::always_inline]] inline bool hasTwoSmall(Stack<Integer>& stack) {
  return stack.hasBuffered(2) && stack.buffered(0).isSmall() && stack.buffered(1).isSmall();
}

// These two run an opcode on the stack. They give false, with nothing done, if it needs more than small integers.
[[gnu::always_inline]] inline bool calculateSmall(Op op, Stack<Integer>& stack) {
  if (!hasTwoSmall(stack)) return false;
  Register value = stack.buffered(1).small();
  if (!calculate(op, value, stack.buffered(0).small())) return false;
  stack.buffered(1) = integerOf(value);
  stack.dropBuffered();
  return true;
}

[[gnu::always_inline]] inline bool getSmall(Stack<Integer>& stack, const Grid& grid) {
  if (!hasTwoSmall(stack)) return false;
  stack.buffered(1) = grid.getSmall(stack.buffered(1).small(), stack.buffered(0).small());
  stack.dropBuffered();
  return true;
}

}  // namespace windrose::windy::fast
