#pragma once

// The family tree of a run's pointers: which split from which, which collided, and when each ended. Only the first
// thousand such events are kept. For a run with more, there is still the census, which is the number of pointers over
// time, in spans of ticks that double in length as the run grows.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/machine.hpp"

namespace windrose::debug {

struct Life {
  PointerId id = 0;
  std::optional<PointerId> parent;
  std::uint64_t born = 0;
  std::optional<std::uint64_t> died;
  /// The pointer that it collided with, whether or not that one lived on.
  std::optional<PointerId> joined;
  /// The lowest lane that was free at its birth.
  std::size_t lane = 0;
};

class Family {
 public:
  static constexpr unsigned kKinds =
      Watch::bit(EventKind::Split) | Watch::bit(EventKind::Merge) | Watch::bit(EventKind::Halt);

  explicit Family(const Machine& start);

  /// Whether `events` and `lives` tell the whole story so far. Once they do not, it needs no more events.
  [[nodiscard]] bool isComplete() const { return complete_; }
  [[nodiscard]] const std::vector<Event>& events() const { return events_; }
  /// In order of birth.
  [[nodiscard]] std::vector<Life> lives() const;
  /// The most pointers seen in each span of `censusTicks` ticks.
  [[nodiscard]] const std::vector<std::size_t>& census() const { return census_; }
  [[nodiscard]] std::uint64_t censusTicks() const { return censusTicks_; }

  void record(const Event& event);
  /// Notes that the ticks up to `tick` are over, and how many pointers that leaves.
  void finishTicks(std::uint64_t tick, std::size_t pointers);
  void forgetAfter(std::uint64_t tick);

 private:
  void countAfter(const Event& event);
  void count(std::uint64_t tick, std::size_t pointers);

  std::vector<PointerId> initialPointers_;
  std::vector<Event> events_;
  /// How many of the events the census includes.
  std::size_t counted_ = 0;
  bool complete_ = true;
  std::size_t alive_;
  std::vector<std::size_t> census_;
  std::uint64_t censusTicks_ = 1;
};

}  // namespace windrose::debug
