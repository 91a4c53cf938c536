#pragma once

// What a run did in an area of its grid, found by one replay from tick 0. Every list has a limit, beyond which later
// entries are left out, so a trace takes a bounded memory however long the run is.

#include <cstdint>
#include <vector>

#include "core/analysis.hpp"
#include "debug/heat.hpp"
#include "debug/misses.hpp"
#include "debug/turn_replay.hpp"

namespace windrose::debug {

struct CountedArrival {
  /// From the area's corner.
  Spot spot;
  Arrival arrival;
  /// How many visits its cell has in all.
  std::uint64_t total = 0;
};

struct Trace {
  /// The tick that it covers up to.
  std::uint64_t until = 0;
  /// The first four at each cell, in order of ticks.
  std::vector<CountedArrival> arrivals;
  /// The first Merge at each cell.
  std::vector<Event> collisions;
  std::vector<Miss> misses;
  /// The first Run at each cell that popped an empty stack.
  std::vector<Event> emptyPops;
  /// The first 64 in reading order of the cells that values were stored in, inside the area or not.
  std::vector<Point> variables;
  /// It falls short if those cells are scattered over hundreds of the grid's pages.
  std::uint64_t variableCount = 0;
};

Trace traceRun(Past past, const Area& area, std::uint64_t work);

}  // namespace windrose::debug
