#pragma once

// Several IPs have to take turns, since they may meet or talk through cells, so their routes cannot be run whole.
// Instead each place that an IP visits is decoded once, into a step that points to the next step and to a stamp for its
// cell. A turn then needs no coordinates, and the collision test is one comparison.

#include <cstddef>
#include <cstdint>
#include <deque>
#include <unordered_map>
#include <vector>

#include "core/machine.hpp"
#include "windy/fast/assumptions.hpp"
#include "windy/fast/place.hpp"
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
    Look,     ///< The cell changes: the step is the one of `choices` for the opcode that it holds now.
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
    /// A branch's two steps, for zero first, the other being also `next`; a `~`'s eight; a Look's one for each opcode,
    /// or null till needed.
    std::vector<Step*> choices;
    Place place;
  };

  struct Walker {
    Step* step;
    Stack<Integer>* stack;
  };

  struct PlaceHash {
    std::size_t operator()(const Place& place) const noexcept { return static_cast<std::size_t>(place.hash()); }
  };

  class Walk;

  Step* stepAt(const Place& place);
  void decode(Step& step, const State& state);
  void decodeAs(Step& step, Op op);
  [[nodiscard]] Action actionOf(Op op, const Place& place) const;

  Assumptions& assumptions_;
  std::deque<Step> steps_;
  std::unordered_map<Place, Step*, PlaceHash> stepsByPlace_;
  std::unordered_map<Point, std::uint64_t, PointHash> stamps_;
  std::vector<Walker> walkers_;
  /// Stands for the tick in stamps. Unlike the tick, it never comes back to a value, as a tick left unfinished would.
  std::uint64_t clock_ = 0;
};

}  // namespace windrose::windy::fast
