#include "wierd/wire.hpp"

#include <algorithm>
#include <cstdlib>

namespace windrose::wierd {
namespace {

/// The gentlest first, and left before right.
constexpr std::array kTurns{0, 1, -1, 2, -2, 3, -3};
/// From 135° right to 135° left.
constexpr std::array kOpOfTurn{Op::Print, Op::If, Op::Subtract, Op::Straight, Op::Push, Op::If, Op::Get};

}  // namespace

Wire::Wire(std::string_view text, Variant variant) : variant_(variant) {
  Pose at;
  for (const char byte : text) {
    if (byte == '\n') {
      at = {1, at.y + 1};
      continue;
    }
    const bool isBlank = byte == ' ' || (byte == 0 && variant == Variant::Jnc);
    if (!isBlank) cells_.load(at.point(), static_cast<std::int8_t>(byte));
    ++at.x;
  }
}

std::int32_t Wire::put(const Point& at, std::int32_t value) {
  const std::int32_t stored = variant_ == Variant::Jnc ? static_cast<std::int8_t>(value) : value;
  cells_.put(at, stored);
  return stored;
}

std::optional<int> Wire::pick(Pose at) const {
  for (const int turn : kTurns) {
    if (isOpen(at, turn)) return turn;
  }
  return std::nullopt;
}

Bend Wire::corner(Pose at) const {
  for (int turn = 1; turn <= 3; ++turn) {
    if (!isOpen(at, turn)) {
      if (isOpen(at, -turn)) return {kOpOfTurn[3 - turn], -turn};
      continue;
    }
    const bool heedsBoth = turn == 2 || variant_ == Variant::Mvh;
    if (heedsBoth && isOpen(at, -turn)) return {turn == 1 ? Op::Coin : turn == 2 ? Op::Fork : Op::Tie, turn};
    return {kOpOfTurn[3 + turn], turn};
  }
  return {jump(at) ? Op::Jump : Op::End};
}

Hop Wire::settle(Pose landing) const { return {landing, landing.turned(pick(landing).value_or(-3)).ahead()}; }

Hop Wire::bounce(Pose at, int turn) const {
  if (variant_ != Variant::Jnc) return {at.turned(4).ahead(), at.turned(4).ahead()};
  Pose landing = at.turned(turn).ahead();
  landing.facing = (2 - landing.facing) & 7;  // Mirrored in the line from south-west to north-east.
  return settle(landing);
}

std::optional<Hop> Wire::jump(Pose at) const {
  if (variant_ == Variant::Jnc) {
    if (const std::optional<Pose> gap = firstOfThreeGapCells(at)) return settle(gap->turned(-3));
  } else if (variant_ == Variant::Spec) {
    for (const int turn : kTurns) {
      for (const int distance : {2, 3}) {
        if (const Pose landing = at.turned(turn).ahead(distance); has(landing)) return Hop{landing, landing};
      }
    }
  }
  return std::nullopt;
}

// A straight tail is two gap cells by itself, hence three.
std::optional<Pose> Wire::firstOfThreeGapCells(Pose at) const {
  constexpr std::array kOffsets{2, 3, -2, -3, 0, 1, -1};
  const int rowSign = at.heading().dy > 0 ? 1 : -1;
  const int columnSign = at.heading().dx > 0 ? 1 : -1;
  Pose first;
  int count = 0;
  for (const int rows : kOffsets) {
    for (const int columns : kOffsets) {
      const Pose cell{at.x + columnSign * columns, at.y + rowSign * rows, at.facing};
      // The original tests its bounds on the offsets without their signs, and programs rely on it.
      const bool isInBounds = at.y > rows && at.x > columns && cell.y >= 1 && cell.x >= 1;
      if (std::max(std::abs(rows), std::abs(columns)) < 2 || !isInBounds || !has(cell)) continue;
      if (++count == 1) first = cell;
      if (count == 3) return first;
    }
  }
  return std::nullopt;
}

bool Wire::isIsolated(Pose at) const { return variant_ == Variant::Spec && !pick(at) && !isOpen(at, 4); }

}  // namespace windrose::wierd
