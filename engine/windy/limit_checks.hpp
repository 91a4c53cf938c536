#pragma once

// Machine::advance measures memory only between batches of ticks. That is too late for what can explode within one:
// squaring doubles the size of an integer, a tick can double the number of IPs, and each of thousands of IPs can make a
// huge value in the same tick. The interpreter asks this class before or after each such operation. It also adds up the
// work done, so that a run of costly ticks gives the host a turn early.

#include <cstddef>

#include "core/machine.hpp"
#include "windy/state.hpp"

namespace windrose::windy {

/// How many IPs the memory limit allows.
std::size_t maxIps(const Limits& limits);

class LimitChecks {
 public:
  LimitChecks(State& state, Host& host, Progress& progress) : state_(state), host_(host), progress_(progress) {}

  // Each of these ends the run with an error if it gives false. The tick under way still finishes.
  bool allowsInteger(std::size_t bits, const Point& at);
  bool allowsAnotherIp();

  /// Call this before an operation on a big value. It gives false if this tick has used up the memory already, and the
  /// operation must be skipped.
  bool beginBigOperation(std::size_t bits);
  /// Counts memory that such an operation has taken, and ends the run if this tick alone has passed the limit.
  void addBigBytes(std::size_t bytes);

  void addTurns(std::size_t turns) { work_ += turns; }
  /// Counts the work of going through a big value.
  void addBigWork(std::size_t bits);
  [[nodiscard]] bool shouldYield() const { return work_ > kWorkPerYield; }

 private:
  /// In turns of an IP, or words of a big integer. This is about a millisecond's work.
  static constexpr std::size_t kWorkPerYield = 1 << 18;

  [[nodiscard]] bool isTickOverLimit() const { return state_.bigBytes > progress_.limits.maxMemory; }

  State& state_;
  Host& host_;
  Progress& progress_;
  std::size_t work_ = 0;
};

}  // namespace windrose::windy
