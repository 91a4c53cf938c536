#pragma once

// The WebAssembly for single instructions of a route. It covers only the usual case of each. In any other, it changes
// nothing and jumps to kSlowPath, from where the runner does that instruction itself. A guard may therefore refuse more
// than it has to.

#include <cstddef>
#include <cstdint>
#include <vector>

#include "windy/fast/route.hpp"
#include "windy/fast/wasm/code.hpp"

namespace windrose::windy::fast::wasm {

/// The labels of blocks within a route, and of the whole function. Those from 0 up belong to routes.
inline constexpr Code::Label kSlowPath = -1, kDone = -2, kCellFound = -3, kCellRead = -4, kReturn = -5;

/// Whether a register is one of `whole`, which is the Registers or an array of them.
bool isPartOf(const Register* slot, const auto& whole) {
  return reinterpret_cast<std::uintptr_t>(slot) - reinterpret_cast<std::uintptr_t>(&whole) < sizeof(whole);
}

/// The locals of a generated function. Each register that its routes use gets one.
class Locals {
 public:
  static constexpr std::size_t kParameters = 2, kNarrow = 8;

  explicit Locals(Registers& registers) : registers_(registers) {}

  // The parameters; see Function.
  const Expression addresses = Expression::local(Type::I32, 0), entry = Expression::local(Type::I32, 1);
  const Expression fuel = Expression::local(Type::I32, 2), exit = Expression::local(Type::I32, 3);
  // These hold nothing from one instruction to the next.
  const Expression page = Expression::local(Type::I32, 4), address = Expression::local(Type::I32, 5),
                   column = Expression::local(Type::I32, 6), row = Expression::local(Type::I32, 7),
                   value = Expression::local(Type::I64, kNarrow);

  /// How many of the Frame's lines have been given out.
  std::size_t lines = 0;

  [[nodiscard]] bool isConstant(const Register* operand) const { return !isPartOf(operand, registers_); }
  /// A register's local, or the value of one of a route's constants.
  Expression of(const Register* operand);
  Expression ofSlot(int slot) { return of(&registers_.stack[slot]); }
  /// The address that a register's local is loaded from and stored to.
  Expression addressOf(const Register* slot);

  /// The registers so far, in the order of their locals.
  [[nodiscard]] const std::vector<const Register*>& used() const { return used_; }
  [[nodiscard]] std::size_t wideCount() const { return 1 + used_.size(); }

 private:
  std::size_t numberOf(const Register* slot);

  Registers& registers_;
  std::vector<const Register*> used_;
};

/// False for an instruction that has no usual case.
bool canGenerate(const Instruction& step);
bool hasSlowPath(const Instruction& step);
void writeInstruction(const Instruction& step, Locals& locals, Code& code);
/// Changes how much of the stack is in registers, by pushing to or popping from the stack's buffer.
void writeWindowMove(int held, int wanted, const Expression& fuelAfter, Locals& locals, Code& code);

}  // namespace windrose::windy::fast::wasm
