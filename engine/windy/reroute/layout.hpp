#pragma once

// One try at laying a plan out. It moves the cells as it is told, keeps each connector that still arrives, and searches
// for a new course for the others, one at a time. A connector may take cells from another, which then queues again. At
// the end every connector is followed once more, so that the result does not depend on the search being right.

#include <deque>

#include "windy/reroute/canvas.hpp"
#include "windy/reroute/plan.hpp"

namespace windrose::windy::reroute {

class Layout {
 public:
  /// Each cell and each node of a search takes from `work`.
  Layout(const Plan& plan, const std::vector<Shift>& shifts, Liberties liberties, int& work);

  /// What was in the way; empty if all is laid.
  [[nodiscard]] const std::string& failure() const { return failure_; }
  [[nodiscard]] Spot placeOf(Spot old) const { return places_.contains(old) ? places_[old] : old; }
  [[nodiscard]] const Path& pathOf(int connector) const { return paths_[connector]; }
  [[nodiscard]] int ticksOf(int connector) const { return static_cast<int>(paths_[connector].size()) + 1; }
  /// Without `withText`, blanks stand in for the inserted text.
  [[nodiscard]] Plane<char32_t> glyphs(bool withText) const;
  /// The cells that do not hold what the moves alone put there.
  [[nodiscard]] std::vector<Spot> changed() const;
  /// How many more arrows, jumps and quotes there are than before.
  [[nodiscard]] int addedGuides() const;

 private:
  bool moveCells(const std::vector<Shift>& shifts);
  bool keepDataCells();
  void layConnectors(Liberties liberties, int& work);
  [[nodiscard]] Connector movedConnector(int index) const;
  [[nodiscard]] std::optional<Path> follow(int index) const;
  void claim(int index, Path path);
  void release(int index);
  void failAt(int index, std::optional<Spot> obstacle);
  [[nodiscard]] std::string describe(Spot at) const;

  const Plan& plan_;
  Plane<Spot> places_;
  Canvas canvas_;
  std::vector<Path> paths_;
  std::deque<int> waiting_;
  std::string failure_;
};

}  // namespace windrose::windy::reroute
