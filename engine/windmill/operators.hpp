#pragma once

// The instructions that expressions compile to, and the operators that spell them.

#include <array>
#include <cstdint>
#include <string_view>

namespace windrose::windmill {

// clang-format off
enum class Op : std::uint8_t {
  Number, String,  ///< Push the constant that the argument indexes.
  Load, Store,     ///< The argument indexes a variable. Store leaves the stored number on the stack.
  Jump,            ///< To the instruction that the argument indexes, as do the next four.
  JumpIfFalsy,     ///< Pops.
  And, Or, Coalesce,  ///< Jump and keep the top value if it settles the result; otherwise pop it.
  Negate, Plus, Not, Complement,
  Add, Subtract, Multiply, Divide, Remainder, Power,
  BitAnd, BitOr, BitXor, ShiftLeft, ShiftRight, ShiftUnsigned,
  Less, Greater, AtMost, AtLeast, Equal, Unequal, Same, NotSame,
};
// clang-format on

/// Whether an operator may leave its right operand unevaluated.
constexpr bool shortCircuits(Op op) { return op == Op::And || op == Op::Or || op == Op::Coalesce; }

struct Operator {
  std::string_view spelling;
  Op op;
  /// How tightly it binds between two operands; the loosest is 1.
  int level = 0;
};

// clang-format off
inline constexpr std::array<Operator, 22> kBinary{{
  {"||", Op::Or, 1}, {"??", Op::Coalesce, 1},
  {"&&", Op::And, 2},
  {"|", Op::BitOr, 3},
  {"^", Op::BitXor, 4},
  {"&", Op::BitAnd, 5},
  {"==", Op::Equal, 6}, {"!=", Op::Unequal, 6}, {"===", Op::Same, 6}, {"!==", Op::NotSame, 6},
  {"<", Op::Less, 7}, {">", Op::Greater, 7}, {"<=", Op::AtMost, 7}, {">=", Op::AtLeast, 7},
  {"<<", Op::ShiftLeft, 8}, {">>", Op::ShiftRight, 8}, {">>>", Op::ShiftUnsigned, 8},
  {"+", Op::Add, 9}, {"-", Op::Subtract, 9},
  {"*", Op::Multiply, 10}, {"/", Op::Divide, 10}, {"%", Op::Remainder, 10},
}};
inline constexpr std::array<Operator, 4> kPrefixes{{
  {"-", Op::Negate}, {"+", Op::Plus}, {"!", Op::Not}, {"~", Op::Complement},
}};
// clang-format on

template <std::size_t kCount>
constexpr const Operator* find(const std::array<Operator, kCount>& operators, std::string_view spelling) {
  for (const Operator& candidate : operators) {
    if (candidate.spelling == spelling) return &candidate;
  }
  return nullptr;
}

}  // namespace windrose::windmill
