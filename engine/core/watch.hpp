#pragma once

// What a debugger asks of a running machine. Every executor honours it, and pays nothing when there is none.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "core/geometry.hpp"

namespace windrose {

/// A pointer's number, from birth to death. It is never given to another.
using PointerId = std::uint64_t;

enum class EventKind : std::uint8_t {
  Run,     ///< `pointer` runs the cell `at`.
  Write,   ///< `pointer` stores `value` in the cell `at`.
  Output,  ///< `pointer`, on `at`, writes `value` bytes to stdout.
  Split,   ///< `pointer`, on `at`, starts the one pointer in `participants`.
  Merge,   ///< `participants`, oldest first, meet on `at` and go on as `pointer` along `heading`; all die if that is
           ///< still.
  Halt,    ///< `pointer` is removed on `at`, other than by a merge.
};

struct Participant {
  PointerId id;
  Heading heading;
  std::size_t stackDepth;
};

/// What an instruction does to its pointer's stack, which is how the debugger follows a value back to where it was
/// made.
struct StackEffect {
  enum class Kind : std::uint8_t {
    Compute,  ///< Whatever it gives is new.
    Reorder,  ///< It gives back what it took, top value first, and repeats the last if it gives more: swap and dup.
    Load,     ///< It gives the value of `cell`.
    Store,    ///< It puts the deepest value that it takes in `cell`.
  };

  /// It pops this many values, which are zeros where the stack runs out, and then pushes `gives`.
  std::uint8_t takes = 0;
  std::uint8_t gives = 0;
  Kind kind = Kind::Compute;
  Point cell;
};

/// One pointer's running of one cell, described before it happens.
struct Turn {
  /// Where the pointer is in the machine's list.
  std::size_t index = 0;
  /// These two are only for a language that follows values.
  std::size_t stackDepth = 0;
  StackEffect effect;
  /// About how many ordinary turns it takes as long as. It depends only on the state, never on a clock.
  std::uint64_t cost = 1;

  [[nodiscard]] std::size_t emptyPops() const { return effect.takes - std::min<std::size_t>(effect.takes, stackDepth); }
};

/// While a sink hears of a Run, a Merge or a Halt, it may look at the machine's pointers, memory and cells. They show
/// all earlier turns, but not yet that Run, that collision or the removal of that pointer.
struct Event {
  EventKind kind;
  /// The tick in which it happens, from 1: the first count at which its effect shows.
  std::uint64_t tick;
  PointerId pointer;
  Point at;
  Heading heading;
  Integer value;
  std::vector<Participant> participants;
  /// For an Output, the number that was printed or the code of the character. Text that is neither has none.
  std::optional<Integer> printed;
  /// For a Run.
  Turn turn;
};

/// The only pointer, as compiled code knows it after a tick that left it on a stop cell, or in which the sink returned
/// true. The machine's own state is out of date while such code runs.
struct Passage {
  std::uint64_t tick;
  PointerId pointer;
  std::int64_t x, y;
  std::int64_t depth, top;
};

/// The small integers from `low` to `high`, with both ends. By default it has them all.
struct SmallInterval {
  std::int64_t low = Integer::kSmallMin, high = Integer::kSmallMax;

  bool operator==(const SmallInterval&) const = default;
};

struct Watch {
  /// Advancing stops after a tick that leaves a pointer about to run one of these. In a text language only y counts.
  std::vector<Point> stopCells;
  /// The bits of the kinds that `sink` is told of.
  unsigned kinds = 0;
  /// If there are any, `sink` hears only of writes to these.
  std::vector<Point> writeCells;
  /// Returns true to stop advancing at the end of the event's tick.
  std::function<bool(const Event&)> sink;
  /// If set, it is asked at the end of a tick after which advancing would stop, and returns false to go on instead. It
  /// may look at the machine, and may be asked twice about one tick.
  std::function<bool()> confirm;
  /// If set, compiled code may ask this first, which spares it returning. True means to go on, as if `confirm` had said
  /// no; false leaves the decision to `confirm`.
  std::function<bool(const Passage&)> letsPass;
  /// None, or one for each stop cell. It promises that `confirm` ignores a pointer there whose top is small and outside
  /// the interval, so compiled code may go on without asking.
  std::vector<SmallInterval> stopTops;

  static constexpr unsigned bit(EventKind kind) { return 1U << static_cast<unsigned>(kind); }
  static constexpr unsigned kAllKinds = ~0U;

  [[nodiscard]] bool wants(EventKind kind) const { return (kinds & bit(kind)) != 0; }
  [[nodiscard]] bool stopsOn(const Point& at) const { return holds(stopCells, at); }
  [[nodiscard]] bool confirmsStop() const { return !confirm || confirm(); }
  [[nodiscard]] bool hearsOfWrite(const Point& at) const {
    return wants(EventKind::Write) && (writeCells.empty() || holds(writeCells, at));
  }
  /// Tells the sink, if it asked for such an event, and says whether it wants to stop.
  [[nodiscard]] bool report(const Event& event) const {
    if (!wants(event.kind)) return false;
    if (event.kind == EventKind::Write && !hearsOfWrite(event.at)) return false;
    return sink(event);
  }

 private:
  static bool holds(const std::vector<Point>& cells, const Point& at) {
    return std::find(cells.begin(), cells.end(), at) != cells.end();
  }
};

}  // namespace windrose
