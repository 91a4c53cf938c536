#pragma once

#include "core/integer.hpp"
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

}  // namespace windrose::windy
