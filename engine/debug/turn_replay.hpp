#pragma once

#include <cstdint>
#include <functional>

#include "debug/timeline.hpp"

namespace windrose::debug {

/// A run up to its frontier, to ask questions of.
struct Past {
  Timeline& timeline;
  /// A cell is a whole line.
  bool byLine;
};

/// Goes over past ticks turn by turn, within a budget of work. Work is the sum of Turn::cost, so the same question
/// gets the same answer on any computer, and a crowd of pointers or huge values take no longer than one plain pointer.
class TurnReplay {
 public:
  static constexpr std::uint64_t kUnlimited = UINT64_MAX;

  /// The ticks before `from` are not watched, and cost no work.
  TurnReplay(Timeline& timeline, std::uint64_t from, std::uint64_t work) : replay_(timeline, from), work_(work) {}

  /// Tells `listen` of each Run, Split, Merge and Halt up to the tick `until`, or to the end of the tick that spends
  /// the last of the work.
  void run(std::uint64_t until, const std::function<void(const Event&)>& listen);
  /// Returns false if that leaves no work.
  bool spend(std::uint64_t work);
  /// A window on a pointer's memory. It spends what showing their digits will cost.
  MemoryView slots(std::size_t pointerIndex, Range range);

  [[nodiscard]] const Machine& machine() const { return replay_.machine(); }
  [[nodiscard]] std::uint64_t tick() const { return replay_.tick(); }

 private:
  Replay replay_;
  std::uint64_t work_;
};

}  // namespace windrose::debug
