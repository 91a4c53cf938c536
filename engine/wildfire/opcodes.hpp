#pragma once

// Wildfire's characters, declared once. The decoder below, the highlighting, the palette and the reference read kOps.

#include <array>
#include <cstdint>
#include <string_view>

#include "core/analysis.hpp"

namespace windrose::wildfire {

// clang-format off
enum class Op : std::uint8_t {
  Fuel,  ///< Any other character: it burns, and does nothing.
  East, North, West, South, Start, Skip, Plant, Add, Subtract, Right, Left, Write, Read, Comment,
};
// clang-format on

struct OpInfo {
  Op op;
  char glyph;
  std::string_view name, label, group;
  Tone tone;
  std::string_view summary;
  /// Where it turns the fire, if it does.
  Heading exit;
};

// clang-format off
inline constexpr std::array kOps{
  OpInfo{Op::East, '>', "EAST", "east", "Wind", Tone::Wind, "heads east", kEast},
  OpInfo{Op::North, '^', "NORTH", "north", "Wind", Tone::Wind, "heads north", kNorth},
  OpInfo{Op::West, '<', "WEST", "west", "Wind", Tone::Wind, "heads west", kWest},
  OpInfo{Op::South, 'v', "SOUTH", "south", "Wind", Tone::Wind, "heads south", kSouth},
  OpInfo{Op::Start, '@', "START", "start", "Fire", Tone::Flow, "the fire starts on the last of these, heading east"},
  OpInfo{Op::Skip, '?', "SKIP", "skip if zero", "Fire", Tone::Branch, "jumps over the next cell if the value is 0"},
  OpInfo{Op::Plant, 'P', "PLANT", "plant", "Fire", Tone::Memory,
         "plants the value as a character in the next cell; every run must plant"},
  OpInfo{Op::Add, 'T', "ADD", "add 1", "Tape", Tone::Literal, "adds 1 to the value"},
  OpInfo{Op::Subtract, 't', "SUBTRACT", "subtract 1", "Tape", Tone::Literal, "subtracts 1 from the value"},
  OpInfo{Op::Right, '}', "RIGHT", "next slot", "Tape", Tone::Speed, "moves one slot right on the tape"},
  OpInfo{Op::Left, '{', "LEFT", "previous slot", "Tape", Tone::Speed, "moves one slot left, unless on the first"},
  OpInfo{Op::Write, '.', "WRITE", "write", "I/O", Tone::Io, "writes the value as a character"},
  OpInfo{Op::Read, ',', "READ", "read", "I/O", Tone::Io, "reads a character into the slot; 0 at the end of input"},
  OpInfo{Op::Comment, '#', "COMMENT", "comment", "Text", Tone::Comment, "makes the rest of its line blank"},
};
// clang-format on

inline constexpr auto kOpOfAscii = [] {
  std::array<Op, 128> ops{};
  for (const OpInfo& info : kOps) ops[info.glyph] = info.op;
  return ops;
}();

constexpr Op decode(char32_t character) { return character < kOpOfAscii.size() ? kOpOfAscii[character] : Op::Fuel; }

/// Not for Op::Fuel, which has no row.
constexpr const OpInfo& infoOf(Op op) { return kOps[static_cast<std::size_t>(op) - 1]; }

static_assert([] {
  for (const OpInfo& info : kOps) {
    if (&infoOf(info.op) != &info || decode(info.glyph) != info.op) return false;
  }
  return true;
}());

}  // namespace windrose::wildfire
