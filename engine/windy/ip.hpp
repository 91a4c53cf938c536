#pragma once

#include <cstdint>

#include "core/geometry.hpp"
#include "core/heap.hpp"
#include "core/stack.hpp"
#include "core/watch.hpp"

namespace windrose::windy {

/// An instruction pointer.
struct Ip {
  Point at;
  Heading wind = kEast;
  /// It changes by one a tick at most, so it cannot outgrow a word before the tick count does.
  std::int64_t speed = 1;
  bool stringMode = false;
  /// It leaves the list when this tick ends.
  bool halted = false;
  Stack<Integer> stack;

  PointerId id = 0;
  PointerId parent = 0;
  /// The tick of its split; 0 for the first IP.
  std::uint64_t bornAt = 0;

  [[gnu::always_inline]] void move(std::int64_t cells) {
    at.x.shiftBy(wind.dx * cells);
    at.y.shiftBy(wind.dy * cells);
  }
};

/// Oldest first.
using Ips = MeteredVector<Ip>;

}  // namespace windrose::windy
