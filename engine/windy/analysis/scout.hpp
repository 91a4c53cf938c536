#pragma once

// A scout is an IP without a stack. It cannot tell which way a branch goes, so it takes every way.

#include <cstdint>

#include "core/analysis.hpp"
#include "windy/opcodes.hpp"

namespace windrose::windy {

struct Scout {
  /// The most that `key` has room for.
  static constexpr int kMaxSpeed = 1023;

  Spot at;
  Heading wind = kEast;
  int speed = 1;
  bool stringMode = false;

  [[nodiscard]] Scout moved(int cells) const {
    return {{at.x + wind.dx * cells, at.y + wind.dy * cells}, wind, speed, stringMode};
  }

  /// Tells apart all scouts on a chart, and sorts them by cell. It is even, and not 0.
  [[nodiscard]] std::uint64_t key() const {
    const int rest = speed << 6 | ((wind.dy + 1) * 3 + wind.dx + 1) << 2 | (stringMode ? 2 : 0);
    return static_cast<std::uint64_t>(at.y) << 40 | static_cast<std::uint64_t>(at.x) << 16 | rest;
  }
};

/// A scout that has run its cell, and how far it is about to go.
struct Move {
  Scout scout;
  int stride = 1;

  [[nodiscard]] Scout landing() const { return scout.moved(stride); }
  [[nodiscard]] bool isJump() const { return stride != scout.speed; }
  [[nodiscard]] std::uint64_t key() const { return scout.key() | (isJump() ? 1 : 0); }
};

/// What a cell that holds `op` does to this scout.
constexpr Op effectOn(const Scout& scout, Op op) { return scout.stringMode && op != Op::StrMode ? Op::Nop : op; }

/// Whether an opcode bears on where IPs go next.
constexpr bool steers(Op op) { return op >= Op::MoveE && op <= Op::IfV && op != Op::Nop; }

constexpr bool traps(const Scout& scout, Op op) { return op == Op::Calm && scout.speed == 1; }

/// In how many ways a scout can go on from `op`.
constexpr int waysOn(const Scout& scout, Op op) {
  if (op == Op::Halt || traps(scout, op)) return 0;
  if (op == Op::IfH || op == Op::IfV) return 2;
  return op == Op::Turbulence ? 8 : 1;
}

/// One of those ways.
constexpr Move moveOn(Scout scout, Op op, int way) {
  if (isWind(op)) scout.wind = windOf(op);
  if (op == Op::IfH || op == Op::IfV) scout.wind = exitOf(op, way == 0);
  if (op == Op::Turbulence) scout.wind = kHeadings[way];
  if (op == Op::Gust) ++scout.speed;
  if (op == Op::Calm) --scout.speed;
  if (op == Op::StrMode) scout.stringMode = !scout.stringMode;
  return {scout, scout.speed + (op == Op::Trampoline ? 1 : 0)};
}

/// The step from a SPLIT to the cell where the child starts.
constexpr Move birthFrom(const Scout& parent) { return {{parent.at, parent.wind.reversed(), parent.speed}, 1}; }

}  // namespace windrose::windy
