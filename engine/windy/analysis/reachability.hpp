#pragma once

// Finds where IPs can go in a program as it is written. This is a search of a graph whose nodes are AbstractIps. From
// each cell that can change an IP's course, it walks in a straight line to the next such cell, and adds that segment to
// the route. No segment is walked twice.
//
// A loop with a gust in it has a new segment for every speed, so the work is bounded. The slowest IPs go first, so that
// if the work runs out, what is missing is the least likely part of the route.

#include <cstdint>
#include <vector>

#include "windy/analysis/abstract_ip.hpp"
#include "windy/analysis/source_grid.hpp"

namespace windrose::windy {

/// How the routes use one cell.
struct Use {
  bool run : 1 = false;
  bool quoted : 1 = false;
  bool trapped : 1 = false;
};

/// A route that goes off the grid.
struct Departure {
  /// The last cell on it that did something; for an open string, its quote.
  Spot last;
  Heading wind;
  bool stringMode = false;
  /// The IP is the child of the SPLIT at `last`.
  bool newborn = false;
};

struct Reachability {
  std::vector<Segment> route;
  /// By SourceGrid::indexOf.
  std::vector<Use> uses;
  std::vector<Departure> departures;

  /// A route has a branch or a random turn, so a run may take only part of it.
  bool forks = false;
  /// A route has a `p`.
  bool writes = false;
  /// It is not known which collisions can happen.
  bool collisionsUnknown = false;
  /// The work ran out before the routes did.
  bool unfinished = false;
  int topSpeed = 1;
};

Reachability findReachability(const SourceGrid& grid);

}  // namespace windrose::windy
