#pragma once

// What can happen at a cell of wire, declared once. The labels, the debugger and the reference all read kOps.

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "core/analysis.hpp"

namespace windrose::wierd {

enum class Variant : std::uint8_t {
  Jnc,   ///< As John Colagioia's interpreter.
  Mvh,   ///< As Milo van Handel's.
  Spec,  ///< As the published description.
};

inline constexpr std::array<std::string_view, 3> kVariantIds{"jnc", "mvh", "spec"};

constexpr Variant variantOf(std::string_view dialect) {
  return dialect == kVariantIds[1] ? Variant::Mvh : dialect == kVariantIds[2] ? Variant::Spec : Variant::Jnc;
}

enum class Op : std::uint8_t { Straight, Push, Subtract, If, Get, Put, Print, Read, Fork, Coin, Jump, End, Tie };

struct OpInfo {
  Op op;
  std::string_view name, label, group;
  /// What the editor writes beside the bend.
  std::string_view tag;
  Tone tone;
  /// How many values it takes from the stack.
  std::size_t needs;
  std::string_view effect, summary;
  /// How the `spec` dialect differs. The reference adds it to the summary.
  std::string_view inSpec;
};

// clang-format off
inline constexpr std::array kOps{
  OpInfo{Op::Straight, "STRAIGHT", "straight on", "Bends", "", Tone::Plain, 0, "", "0°: does nothing"},
  OpInfo{Op::Push, "PUSH", "push 1", "Bends", "1", Tone::Literal, 0, "→ 1", "45° left: pushes 1"},
  OpInfo{Op::Subtract, "SUBTRACT", "subtract", "Bends", "sub", Tone::Speed, 2, "a b → a−b", "45° right: subtracts"},
  OpInfo{Op::If, "IF", "if", "Bends", "if", Tone::Branch, 1, "a →", "90°: takes the turn on zero, and bounces otherwise"},
  OpInfo{Op::Get, "GET", "get", "Bends", "get", Tone::Memory, 3, "column row flag → value",
         "135° left, non-zero flag: reads a cell", "zero flag, row below column"},
  OpInfo{Op::Put, "PUT", "put", "Bends", "put", Tone::Memory, 4, "value column row flag →",
         "135° left, zero flag: writes a cell", "non-zero flag, row below column"},
  OpInfo{Op::Print, "PRINT", "print", "Bends", "out", Tone::Io, 2, "value flag →",
         "135° right, non-zero flag: writes a byte"},
  OpInfo{Op::Read, "READ", "read", "Bends", "in", Tone::Io, 1, "flag → byte",
         "135° right, zero flag: reads a byte, or −1 at the end of input"},
  OpInfo{Op::Fork, "FORK", "fork", "Junctions", "fork", Tone::Flow, 0, "",
         "90° both ways: turns left, and a new thread with a copy of the stack turns right"},
  OpInfo{Op::Coin, "COIN", "toss a coin", "Junctions", "coin", Tone::Branch, 0, "",
         "45° both ways, in mvh: takes either at random"},
  OpInfo{Op::Jump, "JUMP", "jump a gap", "Junctions", "jump", Tone::Flow, 0, "",
         "a dead end near other wire, in jnc and spec: jumps to it"},
  OpInfo{Op::End, "END", "end", "Junctions", "end", Tone::Flow, 0, "", "a dead end: the thread ends"},
  OpInfo{Op::Tie, "TIE", "fail", "Junctions", "tie", Tone::Flow, 0, "", "135° both ways, in mvh: an error"},
};
// clang-format on

constexpr const OpInfo& infoOf(Op op) { return kOps[static_cast<std::size_t>(op)]; }

static_assert([] {
  for (const OpInfo& info : kOps) {
    if (&infoOf(info.op) != &info) return false;
  }
  return true;
}());

/// A 135° bend is one of two instructions. It is first known as Op::Get or Op::Print; the flag on top of the stack
/// then decides.
constexpr Op withFlag(Op op, bool flag, Variant variant) {
  if (op == Op::Get) return flag == (variant == Variant::Spec) ? Op::Put : Op::Get;
  return op == Op::Print && !flag ? Op::Read : op;
}

/// Whether the wire offers two ways on, or none, rather than one turn.
constexpr bool isJunction(Op op) {
  return op == Op::Fork || op == Op::Coin || op == Op::Jump || op == Op::End || op == Op::Tie;
}

constexpr bool takesFlag(Op op) { return op == Op::Get || op == Op::Print; }

/// Values are 32 bits wide, and wrap.
constexpr std::int32_t subtract(std::int32_t a, std::int32_t b) {
  return static_cast<std::int32_t>(static_cast<std::uint32_t>(a) - static_cast<std::uint32_t>(b));
}

}  // namespace windrose::wierd
