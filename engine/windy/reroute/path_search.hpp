#pragma once

// Finds a course for one connector. It is an A* search whose nodes are IPs about to run a cell. On a free cell the
// choices are to leave it blank, or to write an arrow, a `#`, a quote (to break off a string and take it up again) or
// the start of the inserted text. A cell costs little and a new glyph much, so a course is short and has few turns.
//
// A course must not write where it has already been. Each node is expanded only once, whatever course led to it, so now
// and then that rule hides a course which exists. It never yields a wrong one.

#include "windy/reroute/canvas.hpp"
#include "windy/reroute/plan.hpp"

namespace windrose::windy::reroute {

struct Search {
  std::optional<Path> path;
  /// If there is no path, the fixed or busy tile that stopped the most promising one.
  std::optional<Spot> obstacle;
};

/// `connector` is in the canvas's coordinates, and `text` is null unless it carries one. Each node takes 1 from `work`,
/// and the search gives up when that runs out.
Search searchPath(const Canvas& canvas, const Plan& plan, const Connector& connector, const InsertedText* text,
                  Liberties liberties, int& work);

/// Whether `ip` has come to the end of `connector`, leaving time aside.
bool arrives(const AbstractIp& ip, const Connector& connector, const Canvas& canvas, const Plan& plan);

}  // namespace windrose::windy::reroute
