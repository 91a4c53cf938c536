#pragma once

// The one interface to a running program, in any language. A machine does no I/O of its own: a Host lends it the input
// so far, and strings to append its output to. All else that a run depends on is inside the machine, the random
// generator too. A copy that is given the same input therefore goes on exactly as the original does, which is what the
// debugger's time travel rests on.
//
// A language implements `run`. Hosts call `advance`, which hands `run` the ticks in batches of at most 65,536 and
// checks the step and memory limits in between.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/input.hpp"
#include "core/limits.hpp"
#include "core/view.hpp"
#include "core/watch.hpp"

namespace windrose {

/// A run's exit code.
enum class ExitCode : std::uint8_t { Ended = 0, Failed = 1, Unusable = 2, OutOfSteps = 124, Trapped = 134 };

struct Ending {
  ExitCode exit;
  /// Why, in a few words.
  std::string reason;
  std::optional<Point> at;
  /// The state outgrew the memory limit.
  bool isOutOfMemory = false;
  /// One integer outgrew its share of the memory limit.
  bool isIntegerTooLarge = false;
};

enum class Stop : std::uint8_t {
  Budget,      ///< The ticks were used, or so much work or output that the host should have a turn.
  Watched,     ///< The Watch asked for it.
  WantsInput,  ///< Part of a tick may have run; the rest follows when there is more input, or no more to come.
  Ended,       ///< See Machine::ending().
};

/// What a machine works with while it advances. It appends to `out` and `err`; the host empties them when it likes.
struct Host {
  const Input& input;
  std::string& out;
  std::string& err;
  const Watch* watch = nullptr;
  /// When the memory limit is noticed depends on what else the process holds, so a replay is told what happened the
  /// first time: nothing up to this tick, or if `exhausted`, the limit was hit on it.
  std::uint64_t replayUntil = 0;
  bool exhausted = false;
  /// Called, if set, when the tick under way may take long. It may read `out` and `err`, but must leave them as they
  /// are.
  std::function<void()> beforeLongWork;
  /// Called, if set, after each addition to `err`, so that a host can keep the two streams in order.
  std::function<void()> afterError;

  void writeError(std::string_view line) {
    err += line;
    if (afterError) afterError();
  }
};

/// The part of the state that all languages share.
struct Progress {
  Limits limits;
  std::uint64_t tick = 0;
  std::uint64_t inputPosition = 0;
  std::uint64_t outputLength = 0;
  std::uint64_t errorLength = 0;
  std::optional<Ending> ending;

  /// Ends the run with exit 1, and says why on stderr.
  void fail(Host& host, const std::string& reason, std::optional<Point> at = std::nullopt);
  void failAtMemoryLimit(Host& host);
};

class Machine {
 public:
  virtual ~Machine() = default;

  /// Runs at most `ticks` ticks, within the limits.
  Stop advance(Host& host, std::uint64_t ticks);

  [[nodiscard]] const Progress& progress() const { return progress_; }
  [[nodiscard]] std::uint64_t tick() const { return progress_.tick; }
  [[nodiscard]] const std::optional<Ending>& ending() const { return progress_.ending; }

  /// Cheap: the copy shares whatever is large until one of the two changes it.
  [[nodiscard]] virtual std::unique_ptr<Machine> clone() const = 0;
  /// The bytes of state. It may walk all of it.
  [[nodiscard]] virtual std::size_t footprint() const = 0;

  [[nodiscard]] virtual std::size_t pointerCount() const = 0;
  [[nodiscard]] virtual PointerView pointer(std::size_t index) const = 0;
  /// The memory that a pointer works on, whether its own or not.
  [[nodiscard]] virtual MemoryView memory(std::size_t pointerIndex, Range range) const = 0;
  [[nodiscard]] virtual CellView cell(const Point& at) const = 0;

  // Breakpoints ask these three in every tick that may be a hit. The defaults work from the views, and so are slow.
  [[nodiscard]] virtual PointerState pointerState(std::size_t index) const;
  /// Where a pointer is in the list, if it is alive.
  [[nodiscard]] virtual std::optional<std::size_t> indexOf(PointerId id) const;
  /// The pointers that take a turn in the next tick: by default, all.
  [[nodiscard]] virtual Range duePointers() const { return {0, pointerCount()}; }

  /// Short phrases on the run as a whole, as in "pass 3".
  [[nodiscard]] virtual std::vector<std::string> facts() const { return {}; }
  /// Whether it has made a random choice, and so depends on its seed.
  [[nodiscard]] virtual bool hasDrawn() const { return false; }
  /// Whether pointers that land on one cell collide.
  [[nodiscard]] virtual bool hasCollisions() const { return false; }
  /// Every pointer, if it is certain that they will all drift for ever and the run do nothing more; else none. Once
  /// that is so it stays so. It may walk all of the state.
  [[nodiscard]] virtual std::vector<LostPointer> lostPointers() const { return {}; }

 protected:
  explicit Machine(Limits limits) { progress_.limits = limits; }
  Machine(const Machine&) = default;

  /// For a program that is over before its first tick.
  void endAtOnce(Ending ending) { progress_.ending = std::move(ending); }

  /// Runs until `progress.tick` is `until`, which is at most one batch away. It returns Stop::Budget sooner, after at
  /// least one tick, if ticks turn out to cost far more time, memory or output than usual.
  virtual Stop run(Host& host, Progress& progress, std::uint64_t until) = 0;

 private:
  void checkMemory(Host& host);

  Progress progress_;
  /// How far heapBytes must rise before measuring again is worth it.
  std::uint64_t measureAbove_ = 0;
};

}  // namespace windrose
