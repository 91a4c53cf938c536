#pragma once

// Whether two IPs collide depends on when each gets to a cell, which following them one at a time cannot show. A
// rehearsal moves all the scouts together, tick by tick, through every outcome of every branch. The outcomes can be
// countless, so it takes the earliest ticks first and gives up after a set amount of work.

#include <vector>

#include "windy/analysis/chart.hpp"
#include "windy/analysis/key_set.hpp"
#include "windy/analysis/scout.hpp"

namespace windrose::windy {

struct Rehearsal {
  /// It saw every outcome.
  bool complete = false;
  /// The keys of the scouts that got a turn.
  KeySet turns;
  /// What came out of collisions. One with no wind died.
  std::vector<Scout> merged;
};

Rehearsal rehearse(const Chart& chart);

}  // namespace windrose::windy
