#pragma once

#include <cstdint>
#include <unordered_set>

#include "cases/judge.hpp"

namespace windrose::cases {

/// Watches a run for the meeting that a case expects, and for the details that a trial wants, which go into `verdict`.
class Witness {
 public:
  Witness(const Case& test, const Trial& trial, Verdict& verdict);
  Witness(const Witness&) = delete;

  /// Null if there is nothing to watch for.
  [[nodiscard]] const Watch* watch() const { return watch_.kinds != 0 ? &watch_ : nullptr; }
  [[nodiscard]] bool sawMeeting() const { return sawMeeting_; }
  /// Whether all that the case expects has happened, so that the run need not go on.
  [[nodiscard]] bool hasSeenEnough() const { return sawMeeting_ && stopsAtMeeting_; }

 private:
  void noteRun(const Point& at);
  void noteMerge(const Event& event);

  const std::vector<PointerId>& awaited_;
  bool stopsAtMeeting_;
  Verdict& verdict_;
  Watch watch_;
  bool sawMeeting_ = false;
  /// No cell of the text is beyond this one, wherever its language starts counting.
  Spot corner_;
  std::unordered_set<std::uint64_t> seen_;
  std::size_t cellsOutside_ = 0;
};

}  // namespace windrose::cases
