#pragma once

#include <cstddef>
#include <optional>

#include "core/grid.hpp"
#include "core/random.hpp"
#include "windy/ip.hpp"
#include "windy/opcodes.hpp"
#include "windy/reader.hpp"

namespace windrose::windy {

/// Everything that a Windy run is, besides its Progress.
struct State {
  Version version;
  Grid grid;
  Random random;
  Ips ips = Ips(1);
  PointerId nextId = 1;
  /// The unknown glyphs warned of so far, as cells along row 0: a sparse set that is cheap to copy.
  Grid warned;

  // The tick under way, which outlasts a wait for input.
  /// The index of the IP whose turn it is.
  std::size_t turn = 0;
  Ips newborn;
  /// Where an IP trapped.
  std::optional<Point> trap;
  NumberReader numberReader;
  /// The bytes of the big values, and of their printed digits, that were made in the tick `bigBytesTick`.
  std::uint64_t bigBytes = 0, bigBytesTick = 0;
};

/// Whether running this value, which is no opcode, writes a warning.
inline bool isWorthAWarning(const State& state, const Integer& cell) {
  return cell.isWithin(0, UINT32_MAX) && isBlank(state.warned.getSmall(cell.small(), 0));
}

/// Which of kHeadings `~` picks.
inline std::size_t drawWindIndex(Random& random) {
  while (true) {
    const std::uint32_t word = random.next();
    if ((word & 1U << 28) == 0) return word >> 29;
  }
}

}  // namespace windrose::windy
