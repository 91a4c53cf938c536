#pragma once

// The fast path. It shares a run among compiled routes (one IP), the lockstep (several) and the interpreter (all that
// those two decline), and sees to it that compiling and switching never cost much more than they save. Whichever runs a
// tick, the state is the same, so nothing here is part of it: a copy of a machine starts without, and soon catches up.

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <unordered_map>

#include "core/machine.hpp"
#include "windy/fast/assumptions.hpp"
#include "windy/fast/lockstep.hpp"
#include "windy/fast/route.hpp"
#include "windy/state.hpp"

namespace windrose::windy::fast {

class Executor {
 public:
  /// See Machine::run.
  Stop run(State& state, Host& host, Progress& progress, std::uint64_t until);
  /// How many ticks ran as compiled routes or in the lockstep.
  [[nodiscard]] std::uint64_t fastTicks() const { return fastTicks_; }

 private:
  /// One call of `run`.
  struct Job {
    State& state;
    Host& host;
    Progress& progress;
    std::uint64_t until;
    Interpreter plain;
  };

  struct StartHash {
    std::size_t operator()(const Start& start) const noexcept {
      return static_cast<std::size_t>(start.place.hash()) + start.held * kOpCount +
             static_cast<int>(start.known.value_or(Op()));
    }
  };

  /// How often a place has been come to. Places that share a counter reset it.
  struct Heat {
    std::uint16_t tag = 0, visits = 0;
  };

  Stop rest(Job& job);
  static Stop runUncompiled(Job& job, std::uint64_t until);
  Stop runAlone(Job& job);
  Stop runTogether(Job& job);
  Stop seekJunction(Job& job);
  Route* routeFrom(const Start& start, const State& state);
  bool isHot(const Place& place);
  void weigh(std::uint64_t gain, std::uint64_t cost);
  void discardCode();

  Assumptions assumptions_;
  Registers registers_{};
  std::unordered_map<Start, std::unique_ptr<Route>, StartHash> routes_;
  std::size_t routeBytes_ = 0;
  Lockstep lockstep_{assumptions_};
  std::array<Heat, 4096> heat_{};

  /// The IP stands where a route is worth starting.
  bool atJunction_ = false;
  /// Turns to leave to the interpreter before trying compiled code again.
  std::uint64_t restTurns_ = 0;
  /// How many places in a row were new, and how many tries in a row did not pay.
  std::uint64_t newPlaces_ = 0, failures_ = 0;
  /// What the present code took to compile, in turns of the interpreter.
  std::uint64_t invested_ = 0;
  /// Turns run, less those that the lockstep's new steps have been charged. A small program's worth is given.
  std::uint64_t savings_ = 1 << 16;
  std::uint64_t fastTicks_ = 0;
};

}  // namespace windrose::windy::fast
