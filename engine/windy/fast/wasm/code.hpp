#pragma once

// Writes WebAssembly in its binary format, and knows nothing of Windy. An Expression is the code that computes one
// integer, and is built with the usual operators. Code is a list of statements. For example,
//
//     code.set(fuel, fuel - 22);
//
// writes `local.get fuel; i32.const 22; i32.sub; local.set fuel`.

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace windrose::windy::fast::wasm {

enum class Type : std::uint8_t { I32 = 0x7F, I64 = 0x7E };

/// The opcodes for i32. Those for i64 follow in the same order.
enum class Binary : std::uint8_t {
  Equal = 0x46,
  Differs = 0x47,
  Less = 0x48,
  Greater = 0x4A,
  GreaterUnsigned = 0x4B,
  Add = 0x6A,
  Subtract = 0x6B,
  Multiply = 0x6C,
  DivideUnsigned = 0x6E,
  And = 0x71,
  Or = 0x72,
  Xor = 0x73,
  ShiftLeft = 0x74,
  ShiftRight = 0x75,
};

/// The opcodes that load values of these sizes. A Byte and a Short are signed.
enum class Size : std::uint8_t { I32 = 0x28, I64 = 0x29, Byte = 0x2C, Short = 0x2E };

class Expression {
 public:
  static Expression constant(Type type, std::int64_t value);
  static Expression local(Type type, std::size_t index);
  /// The value at a fixed address.
  static Expression at(Size size, const void* address);

  /// The value that lies `offset` bytes after the address that this gives.
  [[nodiscard]] Expression load(Size size, std::size_t offset = 0) const;
  /// This i64's lower half.
  [[nodiscard]] Expression narrow() const;
  /// This i32, read as unsigned, as an i64.
  [[nodiscard]] Expression widen() const;
  /// Whether the product of this i64 and another, worked out in floating point, has a magnitude of `limit` or more.
  [[nodiscard]] Expression productReaches(const Expression& other, std::int64_t limit) const;

  [[nodiscard]] Expression apply(Binary operation, const Expression& other) const;
  [[nodiscard]] Expression apply(Binary operation, std::int64_t other) const;

  // The other operand is an Expression of the same type, or a number.
  Expression operator+(const auto& other) const { return apply(Binary::Add, other); }
  Expression operator-(const auto& other) const { return apply(Binary::Subtract, other); }
  Expression operator*(const auto& other) const { return apply(Binary::Multiply, other); }
  Expression operator&(const auto& other) const { return apply(Binary::And, other); }
  Expression operator|(const auto& other) const { return apply(Binary::Or, other); }
  Expression operator^(const auto& other) const { return apply(Binary::Xor, other); }
  Expression operator<<(const auto& other) const { return apply(Binary::ShiftLeft, other); }
  Expression operator>>(const auto& other) const { return apply(Binary::ShiftRight, other); }
  Expression operator<(const auto& other) const { return apply(Binary::Less, other); }
  Expression operator>(const auto& other) const { return apply(Binary::Greater, other); }
  [[nodiscard]] Expression equals(const auto& other) const { return apply(Binary::Equal, other); }
  [[nodiscard]] Expression differsFrom(const auto& other) const { return apply(Binary::Differs, other); }
  /// As `>`, with both read as unsigned.
  [[nodiscard]] Expression isAbove(const auto& other) const { return apply(Binary::GreaterUnsigned, other); }

 private:
  friend class Code;

  explicit Expression(Type type) : type_(type) {}
  Expression& add(int byte);
  Expression& add(const Expression& other);
  Expression& addUnsigned(std::size_t number);

  Type type_;
  std::uint8_t size_ = 0;
  /// No expression is made in a loop, so there is a longest, and it fits.
  std::array<char, 94> bytes_;
};

class Code {
 public:
  /// The caller's name for a block or a loop. A jump goes to the innermost one of that name.
  using Label = int;
  static constexpr Label kNoLabel = INT32_MIN;

  /// `local` is an Expression::local.
  void set(const Expression& local, const Expression& value);
  void store(const Expression& address, std::size_t offset, const Expression& value);
  void storeAt(const void* address, const Expression& value);

  /// A jump to a block goes to its end.
  void beginBlock(Label label);
  /// A jump to a loop goes to its start.
  void beginLoop(Label label);
  void beginIf(const Expression& condition);
  void otherwise();
  void end();
  void jump(Label label);
  void jumpIf(const Expression& condition, Label label);

  void append(const Code& other) { bytes_ += other.bytes_; }

  /// A module whose one function runs this code. It takes `parameters` i32s and returns nothing. Its locals are those,
  /// then more i32s up to `narrowLocals` in all, then `wideLocals` i64s.
  [[nodiscard]] std::string toModule(std::size_t parameters, std::size_t narrowLocals, std::size_t wideLocals) const;

 private:
  void add(const Expression& expression);
  void add(int opcode, std::size_t number);
  void begin(int opcode, Label label);
  void addSection(int id, const Code& contents);
  [[nodiscard]] std::size_t depthOf(Label label) const;

  std::string bytes_;
  std::vector<Label> labels_;
};

}  // namespace windrose::windy::fast::wasm
