#pragma once

// A program, parted into what an edit must keep and what it may lay afresh.
//
// An *anchor* is a cell that means something: an instruction, a part of a string, a place where routes join or IPs
// meet. A *connector* leads from one anchor to the next over nothing but blanks, arrows and `#`. Anchors may be moved
// and connectors may take any course: so long as each connector still leads to its anchor, in the same state, the
// program does the same for every input. While several IPs are alive, a connector must also take as many ticks as it
// did.

#include <optional>
#include <string>
#include <vector>

#include "windy/reroute/data_cells.hpp"
#include "windy/reroute/inserted_text.hpp"

namespace windrose::windy::reroute {

enum class Role : std::uint8_t {
  Free,     ///< A blank, which connectors may cross.
  Guide,    ///< An arrow, `#` or `·` of one connector.
  Anchor,   ///< See above.
  Unused,   ///< A glyph that no IP runs.
  Comment,  ///< A glyph of a comment, or a blank within one.
};

struct Connector {
  Move from;
  /// None if the IP leaves the program.
  std::optional<AbstractIp> to;
  /// The anchor sets the wind, so it does not matter from which side the IP comes.
  bool anyWind = false;
  /// How long it took in the old program.
  int oldTicks = 0;
  /// Other IPs may be alive.
  bool afterSplit = false;
  /// How long it must take, if that matters.
  std::optional<int> ticks;
};

struct Plan {
  /// `pinned` are cells that the edit names, which become anchors.
  Plan(const Sheet& source, const RouteGraph& graph, const Meetings& meetings, std::vector<Access> used,
       const std::vector<Spot>& pinned);

  const Sheet& sheet;
  Plane<Role> roles;
  std::vector<Connector> connectors;
  std::vector<Access> accesses;
  /// Most of its straight arrows are `> ^ < v`.
  bool prefersAscii = false;
  bool hasDiagonals = false;

  /// What the connector `carrier` must also run.
  InsertedText text;
  int carrier = kNone;

 private:
  void findAnchors(const RouteGraph& graph);
  void findComments(const RouteGraph& graph);
  void findConnectors(const RouteGraph& graph, const std::vector<Spot>& meetingCells);
};

}  // namespace windrose::windy::reroute
