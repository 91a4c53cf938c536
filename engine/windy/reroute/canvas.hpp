#pragma once

// The new program while it is being laid out.

#include "windy/reroute/sheet.hpp"

namespace windrose::windy::reroute {

struct Tile {
  char32_t glyph = U' ';
  /// The guide that stood here before its connector was taken up. To put it back is cheaper than to write another.
  char32_t former = U' ';
  /// Where a fixed tile was in the old program.
  Spot origin;
  /// How many connectors run it.
  int users = 0;
  /// How often one connector has taken it from another. Each time makes it dearer, so that they do not take turns for
  /// ever.
  int disputes = 0;
  /// No connector may run it or write it, though one may end on it.
  bool fixed = false;
  /// It holds a glyph of the inserted text.
  bool inserted = false;
};

using Canvas = Plane<Tile>;

/// One cell of a connector, with the IP that is about to run it.
struct Placement {
  Spot at;
  Heading wind;
  char32_t glyph = U' ';
  bool inserted = false;
};

using Path = std::vector<Placement>;

/// What a connector may do to get through.
struct Liberties {
  bool diagonals = true;
  bool jumps = true;
  /// Take cells from other connectors, which must then be laid again.
  bool displace = true;
};

}  // namespace windrose::windy::reroute
