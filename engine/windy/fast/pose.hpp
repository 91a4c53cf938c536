#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <optional>

#include "windy/ip.hpp"
#include "windy/opcodes.hpp"

namespace windrose::windy::fast {

/// An IP without its stack: all that decides which cells it runs next, in machine words.
struct Pose {
  std::int64_t x = 0, y = 0;
  Heading wind;
  std::int64_t speed = 1;
  bool stringMode = false;
  /// It decides nothing. As part of the pose it is known when code is compiled, so running that code need not count.
  Coasting coasting;

  /// Nothing for an IP so far out or so quick that a route from there might leave the small integers.
  static std::optional<Pose> of(const Ip& ip) {
    if (!ip.at.isSmall()) return std::nullopt;
    const Pose pose{ip.at.x.small(), ip.at.y.small(), ip.wind, ip.speed, ip.stringMode, ip.coasting};
    return pose.isInRange() ? std::optional(pose) : std::nullopt;
  }

  [[nodiscard]] bool isInRange() const {
    constexpr std::int64_t kFar = Integer::kSmallMax / 2;
    return std::abs(x) < kFar && std::abs(y) < kFar && speed < INT32_MAX;
  }

  [[nodiscard]] Point at() const { return {x, y}; }

  void applyTo(Ip& ip) const {
    ip.at = at();
    ip.wind = wind;
    ip.speed = speed;
    ip.stringMode = stringMode;
    ip.coasting = coasting;
  }

  /// One tick on, after running a fork that chose this wind.
  [[nodiscard]] Pose toward(Heading heading) const {
    Pose next = *this;
    next.wind = heading;
    next.coasting.restart();
    next.move(speed);
    return next;
  }

  /// One tick on, after running an opcode that is no fork and no trap.
  [[nodiscard]] Pose after(Op op) const {
    if (stringMode && op != Op::StrMode) op = Op::Nop;
    Pose next = *this;
    if (!doesNothing(op)) next.coasting.restart();
    if (op == Op::StrMode) next.stringMode = !stringMode;
    if (op == Op::Gust) ++next.speed;
    if (op == Op::Calm) --next.speed;
    if (op == Op::Trampoline) next.move(1);
    if (isWind(op)) next.wind = windOf(op);
    next.move(next.speed);
    return next;
  }

  void move(std::int64_t cells) {
    x += wind.dx * cells;
    y += wind.dy * cells;
    coasting.add(cells);
  }

  [[nodiscard]] std::uint64_t hash() const {
    const std::uint64_t motion =
        (speed * 16 + wind.dx * 3 + wind.dy) * 2 + (stringMode ? 1 : 0) + (std::uint64_t{coasting.cells()} << 32);
    const std::uint64_t mixed = x * 0x9E3779B97F4A7C15U + y * 0xC2B2AE3D27D4EB4FU + motion * 0xD6E8FEB86659FD93U;
    return mixed ^ (mixed >> 32);
  }

  bool operator==(const Pose&) const = default;
};

/// How many values `Op` has, for tables with a row for each.
inline constexpr std::size_t kOpCount = kOps.size() + 1;

constexpr bool isFork(Op op) { return op == Op::IfH || op == Op::IfV || op == Op::Turbulence; }

/// Whether an opcode changes only the Pose, so that compiled code need not run it at all.
constexpr bool onlySteers(Op op, const Pose& pose) {
  return isWind(op) || op == Op::Nop || op == Op::Trampoline || op == Op::StrMode || op == Op::Gust ||
         (op == Op::Calm && pose.speed > 1);
}

}  // namespace windrose::windy::fast
