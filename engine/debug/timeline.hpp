#pragma once

// A run that can be at any of its ticks. The tick that it is at is the present, and the latest that it has ever reached
// is the frontier. Nothing is logged tick by tick. Going back restores a checkpoint and runs forward from there, which
// gives the same states again, because a machine holds all that it depends on but the input, and the input only grows.
//
// Two things need care. The tick at which a run meets the memory limit depends on what else the process holds, so a
// replay does not measure memory, but is told what happened the first time. And output can be endless, so only the
// first 2 MiB of each stream are kept for good; beyond that, each checkpoint carries the last 16 KiB that came before
// it.
//
// A run that waits for input may have done part of a tick. No checkpoint is taken in that state, and going to the
// present tick undoes the part.

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "core/language.hpp"
#include "debug/checkpoints.hpp"
#include "debug/family.hpp"

namespace windrose::debug {

enum class Stream : std::uint8_t { Out, Err };

struct Excerpt {
  /// The offset of the first of `bytes` in its stream.
  std::uint64_t from = 0;
  std::string bytes;
};

class Timeline {
 public:
  Timeline(Loaded loaded, HistoryLimits limits);
  Timeline(const Timeline&) = delete;

  [[nodiscard]] const Machine& machine() const { return *present_.machine; }
  [[nodiscard]] std::uint64_t tick() const { return present_.tick(); }
  /// False only if an allocation has failed on the way to another tick.
  [[nodiscard]] bool hasPresent() const { return present_.machine != nullptr; }
  /// The present has run part of a tick, and waits for input.
  [[nodiscard]] bool isMidTick() const { return midTick_; }
  /// The latest tick that has been reached.
  [[nodiscard]] std::uint64_t frontier() const { return frontier_; }
  /// Whether the run ends there.
  [[nodiscard]] bool isFinished() const { return finished_; }
  [[nodiscard]] Input& input() { return input_; }
  [[nodiscard]] const Input& input() const { return input_; }
  [[nodiscard]] const Family& family() const { return family_; }
  [[nodiscard]] const Checkpoints& checkpoints() const { return checkpoints_; }
  /// What the history holds beyond the present state. It walks that state.
  [[nodiscard]] std::size_t historyBytes() const;

  /// Runs towards `goal` for a few milliseconds at most.
  Stop advance(std::uint64_t goal, const Watch* watch = nullptr);
  /// What the last advance wrote.
  [[nodiscard]] std::string_view written(Stream stream) const { return written_[static_cast<int>(stream)]; }
  /// Goes to the nearest known tick that is not after `goal`.
  void restoreNearest(std::uint64_t goal);
  void takeCheckpoint() { checkpoints_.take(present_); }
  /// Makes the present the frontier. The ticks after it must have had no effect.
  void forgetFuture();

  /// How many bytes a stream has had by the present tick.
  [[nodiscard]] std::uint64_t length(Stream stream) const;
  /// The last `most` of them. Past the stream's first 2 MiB, only its last 16 KiB are sure to be there.
  [[nodiscard]] Excerpt tail(Stream stream, std::size_t most) const;

 private:
  friend class Replay;

  Stop run(Machine& machine, std::uint64_t goal, const Watch* watch, std::array<std::string, 2>& written) const;
  Stop runNewTicks(std::uint64_t goal, const Watch* watch);
  void recordOutput(Stream stream);

  std::size_t trackedBytes_ = 0;
  Snapshot present_;
  bool midTick_ = false;
  std::uint64_t frontier_ = 0;
  bool finished_ = false;
  bool exhausted_ = false;
  Input input_;
  Checkpoints checkpoints_;
  Family family_;
  /// What the loader wrote to stderr.
  std::size_t notesLength_;
  std::array<std::string, 2> heads_;
  std::array<std::string, 2> written_;
};

/// A copy of the run that goes over past ticks while the present stays where it is.
class Replay {
 public:
  /// Starts from the checkpoint at or before `from`.
  Replay(Timeline& timeline, std::uint64_t from);
  Replay(const Replay& other);
  ~Replay();

  [[nodiscard]] const Machine& machine() const { return *machine_; }
  [[nodiscard]] std::uint64_t tick() const { return machine_->tick(); }
  /// Runs towards `goal`, which is not past the frontier, for a few milliseconds at most. The watch applies only after
  /// the tick `from`, and no call runs across that tick.
  Stop advance(std::uint64_t goal, const Watch* watch = nullptr);

 private:
  Timeline& timeline_;
  std::uint64_t from_;
  std::unique_ptr<Machine> machine_;
  std::array<std::string, 2> written_;
};

}  // namespace windrose::debug
