#pragma once

// The fast path for several IPs. They have to take turns cell by cell, since they may collide or talk through the grid,
// so their routes cannot be compiled whole. Instead each pose that an IP reaches is decoded once, into a step that
// holds its action and points to the next step. An IP is then only a pointer to a step, and its turn needs no
// coordinates and no look-up in the grid.
//
// All the steps on one cell share a stamp, which holds the last tick at which an IP landed there. An IP that finds the
// present tick in the stamp has collided, so the test is one comparison. The stamp of a cell with a breakpoint is
// larger than any tick, so the same comparison finds those too, and the interpreter then finishes the tick.
//
// IPs split, merge and halt here too, unless a Watch asks to hear of that. While the lockstep runs, the state's list of
// IPs is only storage: no IP moves in it, and a newborn takes over the place and the stack's buffer of one that has
// gone, so that a birth allocates nothing. The list is put back in order of age when the lockstep returns.

#include <cstddef>
#include <cstdint>
#include <deque>
#include <unordered_map>
#include <vector>

#include "core/machine.hpp"
#include "windy/fast/assumptions.hpp"
#include "windy/fast/pose.hpp"
#include "windy/fast/stack_ops.hpp"
#include "windy/state.hpp"

namespace windrose::windy::fast {

class Lockstep {
 public:
  explicit Lockstep(Assumptions& assumptions) : assumptions_(assumptions) {}

  /// Where one call of `run` stops at the latest.
  struct Budget {
    std::uint64_t until;
    /// About how many steps it may make.
    std::size_t newSteps;
    /// For how many ticks in a row it runs a lone IP, in the hope of another split.
    std::uint32_t ticksAlone;
  };

  /// Runs whole ticks. It stops early, maybe within a tick, at whatever is for the interpreter: the end of the run, a
  /// huge integer, a number to read, or something watched.
  void run(State& state, StackOps& ops, const Watch* watch, Progress& progress, const Budget& budget);

  /// The number of steps. A `~` counts as many: the processor cannot fetch the step after it ahead of time, so among
  /// thousands of them the lockstep would be slower than the interpreter, which reads only the grid.
  [[nodiscard]] std::size_t size() const { return size_; }
  void clear();

 private:
  enum class Action : std::uint8_t {
    Pass,
    Push,
    Perform,  ///< The step's opcode, which works on the stack.
    Branch,
    Turbulence,
    SplitOrHalt,
    Reread,  ///< The cell changes: the step is the one of `choices` for the opcode that it holds now.
    Decode,
    Interpret,
  };

  struct Step;

  /// What all the steps on one cell share.
  struct Cell {
    /// The tick that last left an IP here; for a stop cell, the largest there is.
    std::uint64_t stamp = 0;
    /// While IPs are being merged: how many are here, and the index of the oldest.
    std::uint32_t count = 0, oldest = 0;
    /// The step in which the last merge here left its IP, as the next is likely to do too.
    Step* merged = nullptr;
  };

  struct Step {
    Action action = Action::Decode;
    Op op = Op::Nop;
    Step* next = nullptr;
    Cell* cell = nullptr;
    /// What a Push pushes.
    std::int64_t value = 0;
    /// A branch's two steps, for zero first, the other being also `next`; a `~`'s eight; a split's one, for
    /// the newborn; a Reread's one for each opcode, or null till needed.
    std::vector<Step*> choices;
    Pose pose;
  };

  struct IpState {
    Step* step;
    /// Its pose is out of date: the step has the true one.
    Ip* ip;
  };

  struct PoseHash {
    std::size_t operator()(const Pose& pose) const noexcept { return static_cast<std::size_t>(pose.hash()); }
  };

  class Loop;

  /// What a small cell pushes, if it is a digit or in a string.
  static std::int64_t pushedBy(const Integer& cell, const Pose& pose) {
    return cell.small() - (pose.stringMode ? 0 : '0');
  }

  Step* addStep(const Pose& pose, Cell* cell);
  Step* stepAt(const Pose& pose);
  void decode(Step& step, const State& state);
  void decodeAs(Step& step, Op op);
  static Action actionOf(Op op, const Pose& pose);

  Assumptions& assumptions_;
  std::deque<Step> steps_;
  std::size_t size_ = 0;
  std::unordered_map<Pose, Step*, PoseHash> stepsByPose_;
  std::unordered_map<Point, Cell, PointHash> cells_;
  /// Oldest first, with those born in the tick under way at the end.
  std::vector<IpState> ips_;
  /// Stands for the tick in stamps. Unlike the tick, it never comes back to a value, as a tick left unfinished would.
  std::uint64_t clock_ = 0;
};

}  // namespace windrose::windy::fast
