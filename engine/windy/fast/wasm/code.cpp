#include "windy/fast/wasm/code.hpp"

#include <algorithm>
#include <string_view>

namespace windrose::windy::fast::wasm {
namespace {

using namespace std::string_view_literals;

// clang-format off
enum Opcode : std::uint8_t {
  Block = 0x02, Loop = 0x03, If = 0x04, Else = 0x05, End = 0x0B, Br = 0x0C, BrIf = 0x0D,
  LocalGet = 0x20, LocalSet = 0x21, I32Store = 0x36, I64Store = 0x37, I32Const = 0x41, I64Const = 0x42,
  I64Eq = 0x51, F64Ge = 0x66, I64Add = 0x7C, F64Abs = 0x99, F64Mul = 0xA2,
  I32WrapI64 = 0xA7, I64ExtendI32U = 0xAD, F64ConvertI64S = 0xB9,
};
// clang-format on

constexpr int kNoResult = 0x40;
constexpr int kNoAlignment = 0;

// Numbers are in LEB128: seven bits to a byte, lowest first, with the top bit set in all bytes but the last.
constexpr int kMoreFollows = 0x80;
constexpr int kSevenBits = 0x7F;

}  // namespace

Expression& Expression::add(int byte) {
  bytes_.at(size_++) = static_cast<char>(byte);
  return *this;
}

Expression& Expression::add(const Expression& other) {
  for (int index = 0; index < other.size_; ++index) add(other.bytes_[index]);
  return *this;
}

Expression& Expression::addUnsigned(std::size_t number) {
  for (; number > kSevenBits; number >>= 7) add(static_cast<int>(number & kSevenBits) | kMoreFollows);
  return add(static_cast<int>(number));
}

Expression Expression::constant(Type type, std::int64_t value) {
  Expression result(type);
  result.add(type == Type::I32 ? I32Const : I64Const);
  if (type == Type::I32) value = static_cast<std::int32_t>(value);
  for (; value < -64 || value >= 64; value >>= 7) result.add(static_cast<int>(value & kSevenBits) | kMoreFollows);
  return result.add(static_cast<int>(value & kSevenBits));
}

Expression Expression::local(Type type, std::size_t index) { return Expression(type).add(LocalGet).addUnsigned(index); }

Expression Expression::at(Size size, const void* address) {
  return constant(Type::I32, 0).load(size, reinterpret_cast<std::uintptr_t>(address));
}

Expression Expression::load(Size size, std::size_t offset) const {
  Expression result(size == Size::I64 ? Type::I64 : Type::I32);
  return result.add(*this).add(static_cast<int>(size)).add(kNoAlignment).addUnsigned(offset);
}

Expression Expression::narrow() const { return Expression(Type::I32).add(*this).add(I32WrapI64); }

Expression Expression::widen() const { return Expression(Type::I64).add(*this).add(I64ExtendI32U); }

Expression Expression::productReaches(const Expression& other, std::int64_t limit) const {
  Expression result(Type::I32);
  result.add(*this).add(F64ConvertI64S).add(other).add(F64ConvertI64S).add(F64Mul).add(F64Abs);
  return result.add(constant(Type::I64, limit)).add(F64ConvertI64S).add(F64Ge);
}

Expression Expression::apply(Binary operation, const Expression& other) const {
  const bool compares = operation < Binary::Add;
  const int toWide = compares ? I64Eq - static_cast<int>(Binary::Equal) : I64Add - static_cast<int>(Binary::Add);
  Expression result(compares ? Type::I32 : type_);
  return result.add(*this).add(other).add(static_cast<int>(operation) + (type_ == Type::I64 ? toWide : 0));
}

Expression Expression::apply(Binary operation, std::int64_t other) const {
  return apply(operation, constant(type_, other));
}

void Code::add(const Expression& expression) { bytes_.append(expression.bytes_.data(), expression.size_); }

void Code::add(int opcode, std::size_t number) { add(Expression(Type::I32).add(opcode).addUnsigned(number)); }

void Code::set(const Expression& local, const Expression& value) {
  Expression setter = local;
  setter.bytes_[0] = LocalSet;
  add(value);
  add(setter);
}

void Code::store(const Expression& address, std::size_t offset, const Expression& value) {
  add(address);
  add(value);
  bytes_ += static_cast<char>(value.type_ == Type::I32 ? I32Store : I64Store);
  add(kNoAlignment, offset);
}

void Code::storeAt(const void* address, const Expression& value) {
  store(Expression::constant(Type::I32, 0), reinterpret_cast<std::uintptr_t>(address), value);
}

void Code::begin(int opcode, Label label) {
  add(opcode, kNoResult);
  labels_.push_back(label);
}

void Code::beginBlock(Label label) { begin(Block, label); }

void Code::beginLoop(Label label) { begin(Loop, label); }

void Code::beginIf(const Expression& condition) {
  add(condition);
  begin(If, kNoLabel);
}

void Code::otherwise() { bytes_ += static_cast<char>(Else); }

void Code::end() {
  bytes_ += static_cast<char>(End);
  labels_.pop_back();
}

std::size_t Code::depthOf(Label label) const {
  return std::find(labels_.rbegin(), labels_.rend(), label) - labels_.rbegin();
}

void Code::jump(Label label) { add(Br, depthOf(label)); }

void Code::jumpIf(const Expression& condition, Label label) {
  add(condition);
  add(BrIf, depthOf(label));
}

/// A section, and a function within the section of code, is one byte, then a length, then its contents.
void Code::addSection(int id, const Code& contents) {
  add(id, contents.bytes_.size());
  append(contents);
}

std::string Code::toModule(std::size_t parameters, std::size_t narrowLocals, std::size_t wideLocals) const {
  constexpr int kTypeSection = 1;
  constexpr int kCodeSection = 10;
  constexpr int kFunctionType = 0x60;

  Code types;
  types.add(1, kFunctionType);
  types.bytes_ += static_cast<char>(parameters);
  types.bytes_.append(parameters, static_cast<char>(Type::I32)).push_back(0);

  Code function;
  function.add(2, narrowLocals - parameters);  // There are two groups of locals, each a count and then a type.
  function.add(static_cast<int>(Type::I32), wideLocals);
  function.bytes_ += static_cast<char>(Type::I64);
  function.append(*this);
  function.bytes_ += static_cast<char>(End);
  Code functions;
  functions.addSection(1, function);

  Code whole;
  whole.bytes_ += "\0asm\1\0\0\0"sv;
  whole.addSection(kTypeSection, types);
  whole.bytes_ +=
      "\2\22\1\6engine\6memory\2\0\0"  // Imports: a memory of any size.
      "\3\2\1\0"                       // Functions: one, of the first type.
      "\7\7\1\3run\0\0"sv;             // Exports: that function.
  whole.addSection(kCodeSection, functions);
  return std::move(whole.bytes_);
}

}  // namespace windrose::windy::fast::wasm
