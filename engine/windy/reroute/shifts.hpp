#pragma once

// The ways in which cells move to make room, or to close up. None of them minds the connectors, which Layout mends.

#include "windy/reroute/plan.hpp"

namespace windrose::windy::reroute {

struct Cut {
  RoomEdit room;
  /// The cut bends around a string. Otherwise the string is parted, and each part gets quotes of its own.
  bool sparesStrings = true;
  /// A comment that the cut would part moves with the far side. Otherwise it stays.
  bool movesComments = false;
};

/// All that lies past the cut moves on, but for data that no IP runs, which must keep its coordinates.
std::vector<Shift> shiftsFor(const Plan& plan, const RouteGraph& graph, const Cut& cut);

/// The cuts that would open a gap of `cells` straight after `from`.
std::vector<Cut> cutsAfter(const Move& from, int cells);

/// Pushes the instructions that follow `from` in a straight line into the blanks ahead, to free `count` cells.
std::vector<Shift> pushAhead(const Plan& plan, const RouteGraph& graph, const Move& from, int count);

/// Pulls the instructions that follow `removed` without a gap back by one.
std::vector<Shift> pullBack(const Plan& plan, const RouteGraph& graph, const AbstractIp& removed);

}  // namespace windrose::windy::reroute
