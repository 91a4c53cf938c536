#pragma once

#include <algorithm>
#include <cstdint>

#include "core/geometry.hpp"
#include "core/heap.hpp"
#include "core/stack.hpp"
#include "core/watch.hpp"

namespace windrose::windy {

/// How many cells an IP has flown since it last ran an opcode or collided. It has flown them in a straight line, so
/// this tells where a lost IP left the program. The grid cannot tell: it does not show which cells were flown over.
class Coasting {
 public:
  /// False if the IP has run no opcode yet, or did so too far back to count.
  [[nodiscard]] bool isKnown() const { return cells_ != kUnknown; }
  [[nodiscard]] std::uint32_t cells() const { return cells_; }

  void restart() { cells_ = 0; }
  void add(std::int64_t cells) {
    cells_ = static_cast<std::uint32_t>(std::min<std::int64_t>(cells_ + cells, kUnknown));
  }
  bool operator==(const Coasting&) const = default;

 private:
  static constexpr std::uint32_t kUnknown = UINT32_MAX;

  std::uint32_t cells_ = kUnknown;
};

/// An instruction pointer.
struct Ip {
  Point at;
  Heading wind = kEast;
  /// It changes by one a tick at most, so it cannot outgrow a word before the tick count does.
  std::int64_t speed = 1;
  bool stringMode = false;
  /// It leaves the list when this tick ends.
  bool halted = false;
  Coasting coasting;
  Stack<Integer> stack;

  PointerId id = 0;
  PointerId parent = 0;
  /// The tick of its split; 0 for the first IP.
  std::uint64_t bornAt = 0;

  [[gnu::always_inline]] void move(std::int64_t cells) {
    at.x.shiftBy(wind.dx * cells);
    at.y.shiftBy(wind.dy * cells);
    coasting.add(cells);
  }
};

/// Oldest first.
using Ips = MeteredVector<Ip>;

}  // namespace windrose::windy
