#pragma once

#include <array>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <memory>

#include "core/heap.hpp"
#include "core/machine.hpp"

namespace windrose::debug {

/// A run at one tick.
struct Snapshot {
  std::unique_ptr<Machine> machine;
  /// The latest bytes of stdout and stderr, once they have outgrown what the Timeline keeps whole.
  std::array<MeteredVector<char>, 2> tails;
  /// How long it took to run this far.
  double seconds = 0;

  [[nodiscard]] std::uint64_t tick() const { return machine->tick(); }
  [[nodiscard]] Snapshot copy() const { return {machine->clone(), tails, seconds}; }
};

/// Adds to `trackedBytes` what the heap gains or loses while this lives. The heap's own count is for the whole process.
class HeapTracker {
 public:
  explicit HeapTracker(std::size_t& trackedBytes) : trackedBytes_(trackedBytes), before_(heapBytes) {}
  HeapTracker(const HeapTracker&) = delete;
  ~HeapTracker() { trackedBytes_ += heapBytes - before_; }

 private:
  std::size_t& trackedBytes_;
  std::size_t before_;
};

/// The clock decides only when to take a checkpoint or give the host a turn, never what a run does.
class Stopwatch {
 public:
  [[nodiscard]] double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

}  // namespace windrose::debug
