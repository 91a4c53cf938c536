#pragma once

// The analysis follows IPs without running the program. An AbstractIp has the position, wind, speed and string mode of
// a real IP, but no stack. It cannot tell which way a branch goes, so it takes every way.

#include <cstdint>

#include "core/analysis.hpp"
#include "windy/opcodes.hpp"

namespace windrose::windy {

struct AbstractIp {
  /// The most that `key` has room for.
  static constexpr int kMaxSpeed = 1023;

  Spot at;
  Heading wind = kEast;
  int speed = 1;
  bool stringMode = false;

  [[nodiscard]] AbstractIp moved(int cells) const {
    return {{at.x + wind.dx * cells, at.y + wind.dy * cells}, wind, speed, stringMode};
  }

  /// Tells apart all IPs on a grid, and sorts them by cell. It is even, and not 0.
  ///
  ///     63     40 39     16 15     6 5    2       1         0
  ///     [   y    ][   x    ][ speed ][ wind ][ string mode ][ 0 ]
  ///
  /// Move::key uses the lowest bit to mark a jump.
  [[nodiscard]] std::uint64_t key() const {
    const int rest = speed << 6 | ((wind.dy + 1) * 3 + wind.dx + 1) << 2 | (stringMode ? 2 : 0);
    return static_cast<std::uint64_t>(at.y) << 40 | static_cast<std::uint64_t>(at.x) << 16 | rest;
  }
};

/// An IP that has run its cell, and how far it is about to go.
struct Move {
  AbstractIp ip;
  int stride = 1;

  [[nodiscard]] AbstractIp landing() const { return ip.moved(stride); }
  [[nodiscard]] bool isJump() const { return stride != ip.speed; }
  [[nodiscard]] std::uint64_t key() const { return ip.key() | (isJump() ? 1 : 0); }
};

/// What a cell that holds `op` does to this IP.
constexpr Op effectOn(const AbstractIp& ip, Op op) { return ip.stringMode && op != Op::StrMode ? Op::Nop : op; }

/// Whether an opcode bears on where IPs go next.
constexpr bool steers(Op op) { return op >= Op::MoveE && op <= Op::IfV && op != Op::Nop; }

constexpr bool traps(const AbstractIp& ip, Op op) { return op == Op::Calm && ip.speed == 1; }

/// In how many ways an IP can go on from `op`.
constexpr int waysOn(const AbstractIp& ip, Op op) {
  if (op == Op::Halt || traps(ip, op)) return 0;
  if (op == Op::IfH || op == Op::IfV) return 2;
  return op == Op::Turbulence ? 8 : 1;
}

/// One of those ways.
constexpr Move moveOn(AbstractIp ip, Op op, int way) {
  if (isWind(op)) ip.wind = windOf(op);
  if (op == Op::IfH || op == Op::IfV) ip.wind = exitOf(op, way == 0);
  if (op == Op::Turbulence) ip.wind = kHeadings[way];
  if (op == Op::Gust) ++ip.speed;
  if (op == Op::Calm) --ip.speed;
  if (op == Op::StrMode) ip.stringMode = !ip.stringMode;
  return {ip, ip.speed + (op == Op::Trampoline ? 1 : 0)};
}

/// The step from a SPLIT to the cell where the child starts.
constexpr Move birthFrom(const AbstractIp& parent) { return {{parent.at, parent.wind.reversed(), parent.speed}, 1}; }

}  // namespace windrose::windy
