#pragma once

// Where IPs can go in a program as it is written. Scouts walk straight from each cell that steers to the next one,
// and each such leg is walked once. The slowest go first, so that if the work runs out, what is missing is the
// far-fetched part of the route.

#include <cstdint>
#include <vector>

#include "windy/analysis/chart.hpp"
#include "windy/analysis/scout.hpp"

namespace windrose::windy {

/// How the routes use one cell.
struct Use {
  bool run : 1 = false;
  bool quoted : 1 = false;
  bool trapped : 1 = false;
};

/// A route that goes off the chart.
struct Departure {
  /// The last cell on it that did something; for an open string, its quote.
  Spot last;
  Heading wind;
  bool stringMode = false;
  /// The IP is the child of the SPLIT at `last`.
  bool newborn = false;
};

struct Survey {
  std::vector<Leg> route;
  /// By Chart::indexOf.
  std::vector<Use> uses;
  std::vector<Departure> departures;

  /// A route has a branch or a random turn, so a run may take only part of it.
  bool forks = false;
  /// A route has a `p`.
  bool writes = false;
  /// It is not known which collisions can happen.
  bool crowded = false;
  /// The work ran out before the routes did.
  bool unfinished = false;
  int topSpeed = 1;
};

Survey survey(const Chart& chart);

}  // namespace windrose::windy
