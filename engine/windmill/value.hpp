#pragma once

#include <cmath>
#include <cstdint>
#include <limits>
#include <string>

#include "windmill/number.hpp"
#include "windmill/operators.hpp"

namespace windrose::windmill {

/// A value inside an expression. It is changed in place, so that its text keeps its buffer from tick to tick.
class Value {
 public:
  void setUndefined() { set(Type::Undefined, std::numeric_limits<double>::quiet_NaN()); }
  void setBoolean(bool truth) { set(Type::Boolean, truth ? 1 : 0); }
  void setNumber(double number) { set(Type::Number, number); }
  void setString(const std::string& text) {
    type_ = Type::String;
    text_ = text;
  }

  [[nodiscard]] bool isUndefined() const { return type_ == Type::Undefined; }
  [[nodiscard]] bool isFalsy() const { return isString() ? text_.empty() : number_ == 0 || std::isnan(number_); }
  [[nodiscard]] double number() const { return isString() ? toNumber(text_) : number_; }
  /// As `print` writes it.
  void print(std::string& out) const;

  /// Becomes the result of a prefix on itself.
  void apply(Op op);
  /// Becomes the result of an operator between itself and `right`.
  void apply(Op op, const Value& right);

 private:
  enum class Type : std::uint8_t { Undefined, Boolean, Number, String };

  void set(Type type, double number) {
    type_ = type;
    number_ = number;
  }
  [[nodiscard]] bool isString() const { return type_ == Type::String; }
  [[nodiscard]] bool equals(const Value& other) const;
  void appendTo(std::string& text) const;
  void join(const Value& right);

  Type type_ = Type::Number;
  /// For any type but a string, what it counts as in arithmetic.
  double number_ = 0;
  std::string text_;
};

}  // namespace windrose::windmill
