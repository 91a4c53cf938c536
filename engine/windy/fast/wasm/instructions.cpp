#include "windy/fast/wasm/instructions.hpp"

#include <algorithm>
#include <cstdlib>

#include "windy/fast/wasm/cells.hpp"
#include "windy/fast/wasm/frame.hpp"

namespace windrose::windy::fast::wasm {
namespace {

constexpr std::int64_t kWord = sizeof(Register);

Expression wide(std::int64_t value) { return Expression::constant(Type::I64, value); }

/// Floor division by a positive divisor. Flipping the bits of a negative dividend, and then of the quotient, rounds
/// down.
Expression quotientOf(const Expression& dividend, const Expression& divisor) {
  const Expression sign = dividend >> 63;
  return (dividend ^ sign).apply(Binary::DivideUnsigned, divisor) ^ sign;
}

class InstructionWriter {
 public:
  InstructionWriter(const Instruction& step, Locals& locals, Code& code)
      : step_(step), locals_(locals), code_(code), value_(locals.value), a_(locals.of(step.a)), b_(locals.of(step.b)) {}

  void write() {
    switch (step_.kind) {
      case Kind::Add:
      case Kind::Linear: linear(); break;
      case Kind::Greater: code_.set(value_, (a_ > b_).widen()); break;
      case Kind::Not: code_.set(value_, a_.equals(0).widen()); break;
      case Kind::Multiply:
        // The margin is far wider than any error of rounding.
        slowIf(a_.productReaches(b_, Integer::kSmallMax - (Integer::kSmallMax >> 20)));
        code_.set(value_, a_ * b_);
        break;
      case Kind::Divide:
      case Kind::Modulo: divideByRegister(); break;
      case Kind::Get: writeGet(step_, locals_, code_); break;
      case Kind::GetChr: read(); break;
      // Nothing reads the results of these four.
      case Kind::Arrive: return slowIf(wide(*step_.c - *step_.b + 1).isAbove(a_ - b_));
      case Kind::Put: return writePut(step_, locals_, code_);
      case Kind::PutNum:
      case Kind::PutChr: return print();
      default: code_.set(value_, a_);
    }
    if (step_.division.want != Division::Want::Nothing) divide(step_.division);
    code_.set(locals_.of(step_.result), value_);
  }

 private:
  void slowIf(const Expression& condition) { code_.jumpIf(condition, kSlowPath); }

  void linear() {
    const bool scales = std::abs(step_.factor) > 1;
    if (scales) slowIf((a_ + step_.maxOperand).isAbove(2 * step_.maxOperand));
    code_.set(value_, step_.factor == -1 ? b_ - a_ : (scales ? a_ * step_.factor : a_) + b_);
    // Small values span 63 bits, so one that is too large wraps to negative here too.
    slowIf(value_ - Integer::kSmallMin < 0);
  }

  void divideByRegister() {
    code_.beginIf(b_ > 0);
    code_.set(value_, quotientOf(a_, b_));
    if (step_.kind == Kind::Modulo) code_.set(value_, a_ - value_ * b_);
    code_.otherwise();
    slowIf(b_ < 0);
    code_.set(value_, wide(0));
    code_.end();
  }

  void divide(const Division& division) {
    const bool wantsQuotient = division.want == Division::Want::Quotient;
    if (division.bound == UINT64_MAX) {
      return code_.set(value_, wantsQuotient ? value_ >> division.shift : value_ & (division.divisor - 1));
    }
    const auto setFrom = [&](const Expression& whole) {
      code_.set(value_, wantsQuotient ? whole : value_ - whole * division.divisor);
    };
    code_.beginIf(value_.isAbove(static_cast<std::int64_t>(division.bound)));
    setFrom(quotientOf(value_, wide(division.divisor)));
    code_.otherwise();
    setFrom((value_ * division.multiplier) >> division.shift);
    code_.end();
  }

  /// Moves one of the Frame's pointers on by `bytes`, from `address`.
  void advance(const void* pointer, std::int64_t bytes) { code_.storeAt(pointer, locals_.address + bytes); }

  void read() {
    code_.set(locals_.address, Expression::at(Size::I32, &frame.input));
    slowIf(locals_.address.equals(Expression::at(Size::I32, &frame.inputEnd)));
    const Expression byte = locals_.address.load(Size::Byte);
    // Beyond ASCII, the runner decodes the character.
    slowIf(byte < 0);
    code_.set(value_, byte.widen());
    advance(&frame.input, 1);
  }

  void print() {
    code_.set(locals_.address, Expression::at(Size::I32, &frame.printsEnd));
    slowIf(locals_.address.equals(reinterpret_cast<std::intptr_t>(frame.prints.data() + frame.prints.size())));
    code_.store(locals_.address, 0, (a_ << 1) | (step_.kind == Kind::PutChr ? 1 : 0));
    advance(&frame.printsEnd, kWord);
  }

  const Instruction& step_;
  Locals& locals_;
  Code& code_;
  const Expression& value_;
  const Expression a_, b_;
};

}  // namespace

std::size_t Locals::numberOf(const Register* slot) {
  const auto number = static_cast<std::size_t>(std::find(used_.begin(), used_.end(), slot) - used_.begin());
  if (number == used_.size()) used_.push_back(slot);
  return number;
}

Expression Locals::of(const Register* operand) {
  if (isConstant(operand)) return wide(*operand);
  return Expression::local(Type::I64, kNarrow + 1 + numberOf(operand));
}

Expression Locals::addressOf(const Register* slot) { return addresses.load(Size::I32, numberOf(slot) * sizeof(void*)); }

bool canGenerate(const Instruction& step) {
  return step.kind == Kind::Arrive ? step.a != step.b : step.kind < Kind::Arrive;
}

bool hasSlowPath(const Instruction& step) {
  return step.kind != Kind::Copy && step.kind != Kind::Greater && step.kind != Kind::Not;
}

void writeInstruction(const Instruction& step, Locals& locals, Code& code) {
  InstructionWriter(step, locals, code).write();
}

// In memory, an Integer is a small value shifted left by one, or else has its lowest bit set: see core/integer.hpp.
void writeWindowMove(int held, int wanted, const Expression& fuelAfter, Locals& locals, Code& code) {
  const Expression buffer = Expression::at(Size::I32, &frame.stack);
  const Expression& end = locals.address;
  const int count = std::abs(held - wanted);
  code.set(end, buffer.load(Size::I32, kEnd));
  if (held > wanted) {
    code.jumpIf(buffer.load(Size::I32, kEndOfRoom) - end < count * kWord, kSlowPath);
    for (int slot = 0; slot < count; ++slot) code.store(end, slot * kWord, locals.ofSlot(slot) << 1);
    for (int slot = 0; slot < wanted; ++slot) code.set(locals.ofSlot(slot), locals.ofSlot(slot + count));
    code.store(buffer, kEnd, end + count * kWord);
    return;
  }
  const Expression bytes = end - buffer.load(Size::I32, kBegin);
  code.beginIf(bytes < count * kWord);
  // An empty stack gives zeros. They are read from the Frame, so that the rest is the same for both cases.
  code.jumpIf(bytes | Expression::at(Size::I32, &frame.hasValuesBelowBuffer), kSlowPath);
  code.storeAt(&frame.padding.count, Expression::constant(Type::I32, count));
  code.storeAt(&frame.padding.fuel, fuelAfter);
  code.set(end, Expression::constant(Type::I32, reinterpret_cast<std::intptr_t>(frame.zeros.data())));
  code.otherwise();
  code.set(end, end - count * kWord);
  for (int slot = 0; slot < count; ++slot) code.jumpIf(end.load(Size::I32, slot * kWord) & 1, kSlowPath);
  code.store(buffer, kEnd, end);
  code.end();
  for (int slot = wanted - 1; slot >= 0; --slot) {
    code.set(locals.ofSlot(slot), slot < count ? end.load(Size::I64, slot * kWord) >> 1 : locals.ofSlot(slot - count));
  }
}

}  // namespace windrose::windy::fast::wasm
