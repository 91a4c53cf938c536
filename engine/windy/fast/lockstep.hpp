#pragma once

// The fast path for several IPs. They have to take turns cell by cell, since they may collide or talk through the grid,
// so their routes cannot be compiled whole. Instead each pose that an IP reaches is decoded once, into a step that
// holds its action and points to the next step. An IP is then only a pointer to a step, and its turn needs no
// coordinates and no look-up in the grid.
//
// All the steps on one cell share a stamp, which holds the last tick at which an IP landed there. An IP that finds the
// present tick in the stamp has collided, so the test is one comparison. The stamp of a cell with a breakpoint is
// larger than any tick, so the same comparison finds those too. Either way, the interpreter finishes the tick.

#include <cstddef>
#include <cstdint>
#include <deque>
#include <unordered_map>
#include <vector>

#include "core/machine.hpp"
#include "windy/fast/assumptions.hpp"
#include "windy/fast/pose.hpp"
#include "windy/state.hpp"

namespace windrose::windy::fast {

class Lockstep {
 public:
  explicit Lockstep(Assumptions& assumptions) : assumptions_(assumptions) {}

  /// Runs whole ticks up to `until`, making about `newSteps` steps at most. It stops sooner, maybe within a tick, at
  /// whatever is for the interpreter: a birth, a death, a meeting, a big integer, input, or something watched.
  void run(State& state, Host& host, Progress& progress, std::uint64_t until, std::size_t newSteps);

  [[nodiscard]] std::size_t size() const { return steps_.size(); }
  void clear();

 private:
  enum class Action : std::uint8_t {
    Pass,
    Push,
    Perform,  ///< The step's opcode, on the stack.
    Reread,   ///< The cell changes: the step is the one of `choices` for the opcode that it holds now.
    Decode,
    Interpret,
  };

  struct Step {
    Action action = Action::Decode;
    Op op = Op::Nop;
    Step* next = nullptr;
    /// The tick that last left an IP on this cell; for a stop cell, the largest there is.
    std::uint64_t* stamp = nullptr;
    /// What a Push pushes.
    std::int64_t value = 0;
    /// A branch's two steps, for zero first, the other being also `next`; a `~`'s eight; a Reread's one for each
    /// opcode, or null till needed.
    std::vector<Step*> choices;
    Pose pose;
  };

  struct IpState {
    Step* step;
    Stack<Integer>* stack;
  };

  struct PoseHash {
    std::size_t operator()(const Pose& pose) const noexcept { return static_cast<std::size_t>(pose.hash()); }
  };

  class Loop;

  Step* stepAt(const Pose& pose);
  void decode(Step& step, const State& state);
  void decodeAs(Step& step, Op op);
  [[nodiscard]] Action actionOf(Op op, const Pose& pose) const;

  Assumptions& assumptions_;
  std::deque<Step> steps_;
  std::unordered_map<Pose, Step*, PoseHash> stepsByPose_;
  std::unordered_map<Point, std::uint64_t, PointHash> stamps_;
  std::vector<IpState> ips_;
  /// Stands for the tick in stamps. Unlike the tick, it never comes back to a value, as a tick left unfinished would.
  std::uint64_t clock_ = 0;
};

}  // namespace windrose::windy::fast
