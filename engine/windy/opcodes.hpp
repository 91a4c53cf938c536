#pragma once

// Windy's 35 opcodes, declared once. The decoder below, the highlighting, the palette and the reference all read kOps.

#include <array>
#include <bit>
#include <cstdint>
#include <string_view>
#include <vector>

#include "core/analysis.hpp"
#include "core/integer.hpp"

namespace windrose::windy {

// clang-format off
enum class Op : std::uint8_t {
  Unknown,
  MoveE, MoveNe, MoveN, MoveNw, MoveW, MoveSw, MoveS, MoveSe,  // In the order of kHeadings.
  Turbulence, Nop, Halt, Trampoline, Split, Gust, Calm, IfH, IfV, Add, Sub, Mul, Div, Mod, Not, Gt, Dup, Drop, Swap,
  PushDigit, StrMode, PutNum, PutChr, GetNum, GetChr, GridGet, GridPut,
};
// clang-format on

enum class Version : std::uint8_t {
  V2,
  V0,  ///< No collisions and no speed.
};

struct OpInfo {
  Op op;
  std::u32string_view glyphs, aliases;
  std::string_view name, label, group;
  Tone tone;
  std::string_view effect, summary;
};

// clang-format off
inline constexpr std::array kOps{
  OpInfo{Op::MoveE, U"→", U">", "MOVE_E", "east", "Wind", Tone::Wind, "", "heads east"},
  OpInfo{Op::MoveNe, U"↗", U"", "MOVE_NE", "north-east", "Wind", Tone::Wind, "", "heads north-east"},
  OpInfo{Op::MoveN, U"↑", U"^", "MOVE_N", "north", "Wind", Tone::Wind, "", "heads north"},
  OpInfo{Op::MoveNw, U"↖", U"", "MOVE_NW", "north-west", "Wind", Tone::Wind, "", "heads north-west"},
  OpInfo{Op::MoveW, U"←", U"<", "MOVE_W", "west", "Wind", Tone::Wind, "", "heads west"},
  OpInfo{Op::MoveSw, U"↙", U"", "MOVE_SW", "south-west", "Wind", Tone::Wind, "", "heads south-west"},
  OpInfo{Op::MoveS, U"↓", U"v", "MOVE_S", "south", "Wind", Tone::Wind, "", "heads south"},
  OpInfo{Op::MoveSe, U"↘", U"", "MOVE_SE", "south-east", "Wind", Tone::Wind, "", "heads south-east"},
  OpInfo{Op::Turbulence, U"~", U"", "TURBULENCE", "turbulence", "Wind", Tone::Wind, "", "takes one of the eight winds at random"},
  OpInfo{Op::Nop, U"·", U" ", "NOP", "nothing", "Flow", Tone::Comment, "", "does nothing"},
  OpInfo{Op::Halt, U"@", U"", "HALT", "halt", "Flow", Tone::Flow, "", "removes this IP; the run ends when none is left"},
  OpInfo{Op::Trampoline, U"#", U"", "TRAMPOLINE", "trampoline", "Flow", Tone::Flow, "", "jumps one cell further"},
  OpInfo{Op::Split, U"t", U"", "SPLIT", "split", "Flow", Tone::Flow, "", "starts a new IP behind this one, heading the other way"},
  OpInfo{Op::Gust, U"≫", U"", "GUST", "gust", "Speed", Tone::Speed, "", "adds 1 to the speed; cells flown over do not run"},
  OpInfo{Op::Calm, U"≪", U"", "CALM", "calm", "Speed", Tone::Speed, "", "takes 1 from the speed; at speed 1 it traps"},
  OpInfo{Op::IfH, U"_", U"", "IF_H", "east or west", "Branch", Tone::Branch, "a →", "pops a value: east if it is 0, else west"},
  OpInfo{Op::IfV, U"|", U"", "IF_V", "south or north", "Branch", Tone::Branch, "a →", "pops a value: south if it is 0, else north"},
  OpInfo{Op::Add, U"+", U"", "ADD", "add", "Arithmetic", Tone::Plain, "a b → a+b", "adds the top two values"},
  OpInfo{Op::Sub, U"-", U"", "SUB", "subtract", "Arithmetic", Tone::Plain, "a b → a-b", "subtracts the top value from the one below"},
  OpInfo{Op::Mul, U"*", U"", "MUL", "multiply", "Arithmetic", Tone::Plain, "a b → a*b", "multiplies the top two values"},
  OpInfo{Op::Div, U"/", U"", "DIV", "divide", "Arithmetic", Tone::Plain, "a b → a/b", "divides, rounding down; by 0 gives 0"},
  OpInfo{Op::Mod, U"%", U"", "MOD", "modulo", "Arithmetic", Tone::Plain, "a b → a%b", "gives the remainder, with the divisor's sign; by 0 gives 0"},
  OpInfo{Op::Not, U"!", U"", "NOT", "not", "Arithmetic", Tone::Plain, "a → !a", "turns 0 into 1, and all else into 0"},
  OpInfo{Op::Gt, U"`", U"", "GT", "greater than", "Arithmetic", Tone::Plain, "a b → a>b", "gives 1 if the second value is above the top one, else 0"},
  OpInfo{Op::Dup, U":", U"", "DUP", "duplicate", "Stack", Tone::Plain, "a → a a", "copies the top value"},
  OpInfo{Op::Drop, U"$", U"", "DROP", "drop", "Stack", Tone::Plain, "a →", "throws the top value away"},
  OpInfo{Op::Swap, U"\\", U"", "SWAP", "swap", "Stack", Tone::Plain, "a b → b a", "swaps the top two values"},
  OpInfo{Op::PushDigit, U"0123456789", U"", "PUSH_DIGIT", "digit", "Literal", Tone::Literal, "→ n", "pushes the digit"},
  OpInfo{Op::StrMode, U"\"", U"", "STR_MODE", "string", "Literal", Tone::String, "→ …", "pushes each cell up to the next quote"},
  OpInfo{Op::PutNum, U".", U"", "PUT_NUM", "print number", "Input and output", Tone::Io, "a →", "pops a value and prints it, then a space"},
  OpInfo{Op::PutChr, U",", U"", "PUT_CHR", "print character", "Input and output", Tone::Io, "a →", "pops a value and prints it as a character"},
  OpInfo{Op::GetNum, U"&", U"", "GET_NUM", "read number", "Input and output", Tone::Io, "→ n", "reads a number; -1 if there is none"},
  OpInfo{Op::GetChr, U"?", U"", "GET_CHR", "read character", "Input and output", Tone::Io, "→ c", "reads a character; -1 at the end of input"},
  OpInfo{Op::GridGet, U"g", U"", "GRID_GET", "get", "Grid", Tone::Memory, "x y → v", "pushes the value of the cell (x, y)"},
  OpInfo{Op::GridPut, U"p", U"", "GRID_PUT", "put", "Grid", Tone::Memory, "v x y →", "stores v in the cell (x, y)"},
};
// clang-format on

constexpr bool rowsFollowTheEnum() {
  for (std::size_t row = 0; row < kOps.size(); ++row) {
    if (static_cast<std::size_t>(kOps[row].op) != row + 1) return false;
  }
  return true;
}
static_assert(kOps.size() == 35 && rowsFollowTheEnum());

/// Not for Op::Unknown.
constexpr const OpInfo& infoOf(Op op) { return kOps[static_cast<std::size_t>(op) - 1]; }

constexpr bool doesNothing(Op op) { return op == Op::Nop || op == Op::Unknown; }
constexpr bool isWind(Op op) { return op >= Op::MoveE && op <= Op::MoveSe; }
constexpr Heading windOf(Op op) { return kHeadings[static_cast<int>(op) - static_cast<int>(Op::MoveE)]; }

/// Where IF_H or IF_V sends an IP.
constexpr Heading exitOf(Op branch, bool zero) {
  const Heading forZero = branch == Op::IfH ? kEast : kSouth;
  return zero ? forZero : forZero.reversed();
}

/// The winds that an opcode can set; none if it leaves the wind alone.
inline std::vector<Heading> exitsOf(Op op) {
  if (isWind(op)) return {windOf(op)};
  if (op == Op::IfH || op == Op::IfV) return {exitOf(op, true), exitOf(op, false)};
  if (op == Op::Turbulence) return {kHeadings.begin(), kHeadings.end()};
  return {};
}

inline constexpr auto kDecoded = [] {
  std::array<Op, U'≫' + 1> table{};
  for (const OpInfo& info : kOps) {
    for (const char32_t glyph : info.glyphs) table.at(glyph) = info.op;
    for (const char32_t glyph : info.aliases) table.at(glyph) = info.op;
  }
  return table;
}();

static_assert(U'≪' + 2 == kDecoded.size(), "v0 is decoded by leaving off the table's last two glyphs");

[[gnu::always_inline]] inline Op decode(const Integer& cell, Version version) {
  // Rotating the word right undoes the doubling of a small value, and moves the tag of a big one to the top bit. One
  // comparison then rules out big values, negative ones and code points beyond the table.
  const std::uint64_t glyph = std::rotr(static_cast<std::uint64_t>(cell.word()), 1);
  return glyph < (version == Version::V0 ? U'≪' : kDecoded.size()) ? kDecoded[static_cast<std::size_t>(glyph)]
                                                                   : Op::Unknown;
}

}  // namespace windrose::windy
