#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "core/integer.hpp"

namespace windrose {

/// One of the eight directions, or (0, 0) for none. +x is east, +y is south.
struct Heading {
  int dx = 0;
  int dy = 0;

  [[nodiscard]] constexpr Heading reversed() const { return {-dx, -dy}; }
  /// The direction of a sum of headings, which may be longer than one cell.
  [[nodiscard]] constexpr Heading clamped() const { return {std::clamp(dx, -1, 1), std::clamp(dy, -1, 1)}; }
  [[nodiscard]] constexpr bool isStill() const { return dx == 0 && dy == 0; }
  /// As in "south-east".
  [[nodiscard]] constexpr std::string_view name() const {
    constexpr std::array<std::string_view, 9> kNames{"north-west", "north",      "north-east", "west",      "nowhere",
                                                     "east",       "south-west", "south",      "south-east"};
    return kNames[(dy + 1) * 3 + dx + 1];
  }
  [[nodiscard]] constexpr std::string_view arrow() const {
    constexpr std::array<std::string_view, 9> kArrows{"↖", "↑", "↗", "←", "·", "→", "↙", "↓", "↘"};
    return kArrows[(dy + 1) * 3 + dx + 1];
  }
  friend constexpr Heading operator+(Heading a, Heading b) { return {a.dx + b.dx, a.dy + b.dy}; }
  bool operator==(const Heading&) const = default;
};

inline constexpr Heading kEast{1, 0}, kNorthEast{1, -1}, kNorth{0, -1}, kNorthWest{-1, -1};
inline constexpr Heading kWest{-1, 0}, kSouthWest{-1, 1}, kSouth{0, 1}, kSouthEast{1, 1};
/// Anticlockwise from east.
inline constexpr std::array kHeadings{kEast, kNorthEast, kNorth, kNorthWest, kWest, kSouthWest, kSouth, kSouthEast};

/// A cell, in its language's own coordinates. In a text language x is the column and y the line.
struct Point {
  Integer x;
  Integer y;

  [[nodiscard]] bool isSmall() const { return x.isSmall() && y.isSmall(); }
  [[nodiscard]] std::string toString() const { return "(" + x.abbreviated() + ", " + y.abbreviated() + ")"; }
  friend Point operator+(const Point& a, const Point& b) { return {a.x + b.x, a.y + b.y}; }
  friend Point operator+(const Point& a, Heading b) { return {a.x + b.dx, a.y + b.dy}; }
  bool operator==(const Point&) const = default;
};

struct PointHash {
  std::size_t operator()(const Point& point) const noexcept {
    const std::uint64_t mixed = point.x.hash() * 0x9E3779B97F4A7C15 + point.y.hash() * 0xC2B2AE3D27D4EB4F;
    return static_cast<std::size_t>(mixed ^ (mixed >> 32));
  }
};

}  // namespace windrose
