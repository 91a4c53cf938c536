#pragma once

// Whether two IPs collide depends on when each gets to a cell, which following them one at a time cannot show. This
// search moves all the IPs together, tick by tick, through every outcome of every branch. It remembers each
// configuration of IPs that it has seen, so it ends if they loop. There can be countless configurations, so it takes
// the earliest ticks first, and gives up after a set amount of work.

#include <vector>

#include "windy/analysis/abstract_ip.hpp"
#include "windy/analysis/key_set.hpp"
#include "windy/analysis/source_grid.hpp"

namespace windrose::windy {

struct CollisionSearch {
  /// It saw every outcome.
  bool complete = false;
  /// The keys of the IPs that got a turn.
  KeySet turns;
  /// What came out of collisions. One with no wind died.
  std::vector<AbstractIp> merged;
};

CollisionSearch searchCollisions(const SourceGrid& grid);

}  // namespace windrose::windy
