#pragma once

// Opcodes run straight on an IP's stack, for the parts of the fast path that keep no values in registers: the page loop
// and the lockstep. Leaving one of those for the interpreter costs many ticks' time, so these take all the usual cases,
// big integers of a few hundred digits among them. They refuse only what may meet a limit, a Watch or compiled code.

#include <cstddef>

#include "core/machine.hpp"
#include "windy/fast/arithmetic.hpp"
#include "windy/fast/assumptions.hpp"
#include "windy/fast/printer.hpp"
#include "windy/state.hpp"

namespace windrose::windy::fast {

/// It lasts for one call of Machine::run.
class StackOps {
 public:
  StackOps(State& state, Host& host, Progress& progress, const Assumptions& assumptions)
      : state_(state), host_(host), progress_(progress), assumptions_(assumptions), printer_(host.out) {}

  /// Runs an opcode that works on the stack and leaves the IP's pose alone. It gives false, with nothing done, for any
  /// other opcode, and if this one is for the interpreter.
  [[gnu::always_inline]] bool perform(Op op, Stack<Integer>& stack) {
    switch (op) {
      case Op::Add: return calculateSmall(Op::Add, stack) || calculateBig(op, stack);
      case Op::Sub: return calculateSmall(Op::Sub, stack) || calculateBig(op, stack);
      case Op::Mul: return calculateSmall(Op::Mul, stack) || calculateBig(op, stack);
      case Op::Div: return calculateSmall(Op::Div, stack) || calculateBig(op, stack);
      case Op::Mod: return calculateSmall(Op::Mod, stack) || calculateBig(op, stack);
      case Op::Gt: return calculateSmall(Op::Gt, stack) || calculateBig(op, stack);
      case Op::Not: stack.top() = stack.top().isZero() ? 1 : 0; return true;
      case Op::Dup: stack.push(stack.top()); return true;
      case Op::Drop: stack.pop(); return true;
      case Op::Swap: stack.swapTop(); return true;
      case Op::GridGet: return get(stack);
      case Op::GridPut: return put(stack);
      default: return readOrPrint(op, stack);
    }
  }

  /// Hands what was printed to the host. Call it before anything else prints.
  void flush() { printer_.flush(); }
  /// It has done so much with big integers that it takes no more, and the host should have a turn.
  [[nodiscard]] bool shouldYield() const { return bigBits_ > kBitsPerYield; }

 private:
  static constexpr std::size_t kBitsPerYield = 1 << 23;

  [[gnu::always_inline]] static bool hasTwoSmall(Stack<Integer>& stack) {
    return stack.hasBuffered(2) && stack.buffered(0).isSmall() && stack.buffered(1).isSmall();
  }

  [[gnu::always_inline]] static bool calculateSmall(Op op, Stack<Integer>& stack) {
    if (!hasTwoSmall(stack)) return false;
    Register value = stack.buffered(1).small();
    if (!calculate(op, value, stack.buffered(0).small())) return false;
    stack.buffered(1) = integerOf(value);
    stack.dropBuffered();
    return true;
  }

  [[gnu::always_inline]] bool get(Stack<Integer>& stack) const {
    if (!hasTwoSmall(stack)) return false;
    stack.buffered(1) = state_.grid.getSmall(stack.buffered(1).small(), stack.buffered(0).small());
    stack.dropBuffered();
    return true;
  }

  [[gnu::always_inline]] bool put(Stack<Integer>& stack) {
    if (!hasTwoSmall(stack)) return false;
    const std::int64_t x = stack.buffered(1).small();
    const std::int64_t y = stack.buffered(0).small();
    if (assumptions_.guards(x, y)) return false;
    stack.dropBuffered();
    stack.dropBuffered();
    state_.grid.putSmall(x, y, stack.pop());
    return true;
  }

  /// For operands or a result that may be big, and for a stack that runs out.
  bool calculateBig(Op op, Stack<Integer>& stack);
  bool readOrPrint(Op op, Stack<Integer>& stack);

  State& state_;
  Host& host_;
  Progress& progress_;
  const Assumptions& assumptions_;
  /// The bits of all the operands of `calculateBig` so far.
  std::size_t bigBits_ = 0;
  Printer printer_;
};

}  // namespace windrose::windy::fast
