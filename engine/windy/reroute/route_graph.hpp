#pragma once

// Every step that an IP can take in a program, for any input and any seed. The analysis finds the same route, but keeps
// only lines to draw. An edit needs to know what follows what, so this keeps the graph.

#include <optional>
#include <span>
#include <vector>

#include "windy/analysis/collision_search.hpp"
#include "windy/reroute/sheet.hpp"

namespace windrose::windy::reroute {

inline constexpr int kNone = -1;

/// An IP that is about to run its cell.
struct Step {
  AbstractIp ip;
  /// What the cell does to this IP.
  Op op = Op::Nop;
  int firstExit = 0, exitCount = 0;
  int nextOnCell = kNone;
  /// The edit takes this step out of the route.
  bool removed = false;
  /// Other IPs may be alive, so it matters when this happens.
  bool afterSplit = false;
  /// A `p` may have run by now.
  bool afterWrite = false;
};

struct Exit {
  Move move;
  /// kNone if the IP leaves the program.
  int step = kNone;
};

/// How an edit changes the route itself.
struct RouteChanges {
  std::optional<Way> removed;
  std::optional<ConnectEdit> connected;
  /// What will come out of a new meeting.
  std::optional<AbstractIp> merged;
};

/// The collisions of a program, found by searchCollisions, in a sheet's coordinates.
class Meetings {
 public:
  Meetings(const Sheet& sheet, const Plane<char32_t>& glyphs);

  /// Whether a collision or a trap always comes before this IP's turn.
  [[nodiscard]] bool forestalls(AbstractIp ip) const;

  /// What can come out of them. One with no wind died.
  std::vector<AbstractIp> merged;
  /// There are no others.
  bool complete = true;

 private:
  std::optional<KeySet> turns_;
};

class RouteGraph {
 public:
  RouteGraph(const Sheet& sheet, const Meetings& meetings, const RouteChanges& changes = {});

  [[nodiscard]] std::span<const Exit> exitsOf(const Step& step) const {
    return std::span(exits_).subspan(step.firstExit, step.exitCount);
  }
  [[nodiscard]] bool runs(Spot at) const { return firstOnCell_.contains(at) && firstOnCell_[at] != kNone; }
  /// The step on a cell, if there is exactly one.
  [[nodiscard]] const Step* onlyStepOn(Spot at) const;

  std::vector<Step> steps;
  /// Moves that follow no step: the one onto (0, 0), and that of a connection which no IP reaches yet.
  std::vector<Exit> entries;
  /// The steps that collisions lead to.
  std::vector<int> afterMeetings;
  /// False if there were too many steps to keep.
  bool complete = true;

 private:
  int stepOf(const AbstractIp& ip);
  Exit exitBy(const Move& move);
  void explore(const Sheet& sheet, const Meetings& meetings);
  void spread(bool Step::*flag, Op cause);

  RouteChanges changes_;
  std::vector<Exit> exits_;
  Plane<int> firstOnCell_;
  std::size_t explored_ = 0;
  bool hasConnected_ = false;
};

constexpr bool isOn(const AbstractIp& ip, const Way& way) { return ip.at == way.at && ip.wind == way.heading; }

}  // namespace windrose::windy::reroute
