#include "windmill/value.hpp"

#include "windmill/text.hpp"

namespace windrose::windmill {
namespace {

double remainder(double a, double b) {
  // fmod takes a step for each bit of the quotient, and counters are nearly always whole.
  const auto isWhole = [](double number) { return number >= 1 && number < 0x1p53 && number == std::trunc(number); };
  if (isWhole(a) && isWhole(b)) return static_cast<double>(static_cast<std::int64_t>(a) % static_cast<std::int64_t>(b));
  return std::fmod(a, b);
}

double power(double base, double exponent) {
  const bool isUndefined = std::isnan(exponent) || (std::isinf(exponent) && std::abs(base) == 1);
  return isUndefined ? std::numeric_limits<double>::quiet_NaN() : std::pow(base, exponent);
}

double onBits(Op op, std::int32_t a, std::int32_t b) {
  switch (op) {
    case Op::BitAnd: return a & b;
    case Op::BitOr: return a | b;
    case Op::BitXor: return a ^ b;
    case Op::ShiftLeft: return a << (b & 31);
    case Op::ShiftRight: return a >> (b & 31);
    default: return static_cast<std::uint32_t>(a) >> (b & 31);
  }
}

bool isInOrder(Op op, double a, double b) {
  return op == Op::Less ? a < b : op == Op::Greater ? a > b : op == Op::AtMost ? a <= b : a >= b;
}

}  // namespace

void Value::apply(Op op) {
  if (op == Op::Not) return setBoolean(isFalsy());
  setNumber(op == Op::Negate ? -number() : op == Op::Plus ? number() : ~toInt32(number()));
}

void Value::apply(Op op, const Value& right) {
  switch (op) {
    case Op::Add: return isString() || right.isString() ? join(right) : setNumber(number_ + right.number_);
    case Op::Subtract: return setNumber(number() - right.number());
    case Op::Multiply: return setNumber(number() * right.number());
    case Op::Divide: return setNumber(number() / right.number());
    case Op::Remainder: return setNumber(remainder(number(), right.number()));
    case Op::Power: return setNumber(power(number(), right.number()));
    case Op::Less:
    case Op::Greater:
    case Op::AtMost:
    case Op::AtLeast:
      if (isString() && right.isString()) return setBoolean(isInOrder(op, compareAsUtf16(text_, right.text_), 0));
      return setBoolean(isInOrder(op, number(), right.number()));
    case Op::Equal:
    case Op::Unequal: return setBoolean(equals(right) == (op == Op::Equal));
    case Op::Same:
    case Op::NotSame: return setBoolean((type_ == right.type_ && equals(right)) == (op == Op::Same));
    default: return setNumber(onBits(op, toInt32(number()), toInt32(right.number())));
  }
}

bool Value::equals(const Value& other) const {
  if (isString() && other.isString()) return text_ == other.text_;
  return (isUndefined() && other.isUndefined()) || number() == other.number();
}

void Value::join(const Value& right) {
  if (!isString()) {
    text_.clear();
    appendTo(text_);
    type_ = Type::String;
  }
  right.appendTo(text_);
}

void Value::appendTo(std::string& text) const {
  switch (type_) {
    case Type::Undefined: text += "undefined"; break;
    case Type::Boolean: text += number_ != 0 ? "true" : "false"; break;
    case Type::Number: appendNumber(text, number_); break;
    case Type::String: text += text_; break;
  }
}

void Value::print(std::string& out) const { type_ == Type::Number ? appendPrinted(out, number_) : appendTo(out); }

}  // namespace windrose::windmill
