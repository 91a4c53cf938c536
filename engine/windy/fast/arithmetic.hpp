#pragma once

// The fast path's arithmetic, on machine words that hold small integers. The interpreter uses the operators of Integer
// instead. The two are written apart on purpose: a mistake in one then shows up in the differential test.

#include <cstdint>

#include "core/integer.hpp"
#include "windy/opcodes.hpp"

namespace windrose::windy::fast {

using Register = std::int64_t;

/// Whether a value fits a small Integer. A sum of two that do cannot overflow a register, so it can be tested after.
inline bool isSmall(Register value) { return (static_cast<std::uint64_t>(value) - Integer::kSmallMin) >> 63 == 0; }

/// Whether the magnitude of `value` is at most `limit`.
inline bool isWithin(Register value, std::int64_t limit) {
  return static_cast<std::uint64_t>(value + limit) <= 2 * static_cast<std::uint64_t>(limit);
}

/// Only for a value that is small.
inline Integer integerOf(Register value) { return Integer::ofWord(value * 2); }

// Both round down, and give 0 for a divisor of 0.
inline Register quotient(Register a, Register b) { return b == 0 ? 0 : a / b - (a % b != 0 && (a ^ b) < 0 ? 1 : 0); }
inline Register modulo(Register a, Register b) {
  const Register rest = b == 0 ? 0 : a % b;
  return rest != 0 && (rest ^ b) < 0 ? rest + b : rest;
}

/// Multiplies `a` by `b`, and says whether the product is small. If it is not, `a` is left with junk.
[[gnu::always_inline]] inline bool multiply(Register& a, Register b) {
  // WebAssembly has no overflow flag, and its checked multiplication is a slow call.
  if (isWithin(a, INT32_MAX) && isWithin(b, INT32_MAX)) [[likely]] {
    a *= b;
    return true;
  }
  Register product = 0;
  const bool overflows = __builtin_mul_overflow(a, 2 * b, &product);
  a = product >> 1;
  return !overflows;
}

/// As `multiply`, for any of `+ - * / %` and the backquote. `b` is the value that was on top of the stack.
[[gnu::always_inline]] inline bool calculate(Op op, Register& a, Register b) {
  switch (op) {
    case Op::Add: return isSmall(a += b);
    case Op::Sub: return isSmall(a -= b);
    case Op::Mul: return multiply(a, b);
    case Op::Div: return isSmall(a = quotient(a, b));
    case Op::Mod: a = modulo(a, b); return true;
    default: a = a > b ? 1 : 0; return true;
  }
}

}  // namespace windrose::windy::fast
