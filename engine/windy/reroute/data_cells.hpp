#pragma once

// Which cells `g` and `p` can use. Their coordinates come from the stack, so this follows the route with a range of
// numbers in place of each of the top few values. The answer may hold cells that no run uses, but misses none.

#include <cmath>
#include <vector>

#include "windy/reroute/route_graph.hpp"

namespace windrose::windy::reroute {

/// The numbers from `low` to `high`; by default, all of them.
struct Interval {
  double low = -HUGE_VAL, high = HUGE_VAL;

  /// An end that is too large to stay exact gives way, so the result holds at least what was asked.
  static Interval between(double least, double most);
  static Interval of(const Integer& value);
  [[nodiscard]] Interval joined(Interval other) const { return {std::min(low, other.low), std::max(high, other.high)}; }
  bool operator==(const Interval&) const = default;
};

/// What one `g` or `p` can do.
struct Access {
  Spot by;
  bool writes = false;
  Interval x, y, value;

  [[nodiscard]] Block block() const;
  /// Whether it may write in front of an IP that drifts on for ever.
  [[nodiscard]] bool writesAheadOf(const AbstractIp& ip) const;
  /// As in "'g' at (3, 4)".
  [[nodiscard]] std::string name() const { return nameOf(writes ? U'p' : U'g', by); }
};

std::vector<Access> findAccesses(const Sheet& sheet, const RouteGraph& graph);

/// Says where a `p` may change the route, which no edit can then follow; empty if none may. To put one digit in place
/// of another is no such change.
std::string findRewrittenRoute(const RouteGraph& graph, const std::vector<Access>& accesses);

}  // namespace windrose::windy::reroute
