#pragma once

// The fast path is a small tracing compiler, whose target is register code rather than machine code. This class decides
// what runs the next ticks:
//
//     one IP, in a loop       compiled routes: see tracer.hpp, assembler.hpp and runner.hpp
//     one IP, in a hot loop   in the library, WebAssembly made from those routes: see wasm/hot_loops.hpp
//     one IP, elsewhere       the page loop: see page_loop.hpp
//     several IPs             the lockstep: see lockstep.hpp
//     what those cannot do    the plain interpreter
//
// It counts how often the only IP comes to each entry point, which is usually the cell after a branch, and compiles a
// route from there once that is hot. Routes link to one another, so a loop soon stays in compiled code.
//
// Compiling, and switching to compiled code, cost time that only some programs repay. So the executor backs off: when
// code is discarded, or keeps bailing out, or the IP keeps coming to new cells, it runs uncompiled for a while, and for
// longer each time. Costs are reckoned in turns, where a turn is one IP running one cell without compiled code. They
// never depend on a clock.
//
// Whatever runs a tick, the state after it is the same. Nothing here is part of that state, so a copy of a machine
// starts with no compiled code, and compiles its own.

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <unordered_map>

#include "core/machine.hpp"
#include "windy/fast/assumptions.hpp"
#include "windy/fast/lockstep.hpp"
#include "windy/fast/route.hpp"
#include "windy/fast/wasm/hot_loops.hpp"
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
    StackOps ops;

    [[nodiscard]] bool shouldYield() const { return plain.shouldYield() || ops.shouldYield(); }
  };

  struct StartHash {
    std::size_t operator()(const Start& start) const noexcept {
      return static_cast<std::size_t>(start.pose.hash()) + start.held * kOpCount +
             static_cast<int>(start.known.value_or(Op()));
    }
  };

  /// How often the IP has had a pose. Poses whose hashes share a counter reset it, which only delays compiling.
  struct VisitCounter {
    std::uint16_t tag = 0, visits = 0;
  };

  Stop backOff(Job& job);
  static Stop runUncompiled(Job& job, std::uint64_t until);
  Stop runAlone(Job& job);
  Stop runTogether(Job& job);
  Stop runToEntryPoint(Job& job);
  Route* routeFrom(const Start& start, const State& state);
  bool isHot(const Pose& pose);
  void backOffUnlessRepaid(std::uint64_t gain, std::uint64_t cost);
  void addCredit(std::int64_t turns);
  void discardCode();

  Assumptions assumptions_;
  Registers registers_{};
  std::unordered_map<Start, std::unique_ptr<Route>, StartHash> routes_;
  std::size_t routeBytes_ = 0;
  wasm::HotLoops hotLoops_;
  Lockstep lockstep_{assumptions_};
  std::array<VisitCounter, 4096> counters_{};

  /// The IP stands where a route is worth starting.
  bool atEntryPoint_ = false;
  /// Turns to run uncompiled before trying compiled code again.
  std::uint64_t backoffTurns_ = 0;
  /// How many poses in a row were new, and how many tries in a row did not pay.
  std::uint64_t newPoses_ = 0, failures_ = 0;
  /// What the lockstep's present code took to decode, in turns.
  std::uint64_t compileCost_ = 0;
  /// Decoding a cell for the lockstep pays only if it runs again, so running earns credit and decoding spends it. With
  /// none left, the interpreter takes over. The starting credit is enough to decode a small program whole.
  std::uint64_t decodeCredit_ = 1 << 16;
  /// The turns that compiled routes have saved, less all that was spent on finding, making and entering them. The
  /// starting credit is enough to compile several hundred routes.
  std::int64_t routeCredit_ = 1 << 20;
  /// The ticks spent on looking for an entry point since compiled code was last entered.
  std::uint64_t searchTicks_ = 0;
  /// The last tick that ran in the lockstep, or might have but for a back-off.
  std::uint64_t leftLockstepAt_ = 0;
  std::uint64_t fastTicks_ = 0;
};

}  // namespace windrose::windy::fast
