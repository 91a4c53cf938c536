#pragma once

// The plain interpreter, which defines what a Windy program means. It runs one cell at a time and follows the order of
// docs/windy.md: `run` is a tick, and `execute` is the table of opcodes. The fast path hands it whatever compiled code
// cannot do, and is tested against it, so it is kept simple rather than quick.

#include <cstddef>
#include <cstdint>

#include "core/machine.hpp"
#include "core/reporter.hpp"
#include "windy/collisions.hpp"
#include "windy/limit_checks.hpp"
#include "windy/state.hpp"

namespace windrose::windy {

/// Is told of each `p`, before the cell changes.
class WriteListener {
 public:
  virtual void onWrite(const Point& at) = 0;

 protected:
  ~WriteListener() = default;
};

/// It lasts for one call of Machine::run.
class Interpreter {
 public:
  Interpreter(State& state, Host& host, Progress& progress, WriteListener* listener = nullptr);

  /// See Machine::run. It goes on with a tick that was left unfinished.
  Stop run(std::uint64_t until);
  /// It has done so much that the host should have a turn.
  [[nodiscard]] bool shouldYield() const { return limits_.shouldYield(); }

 private:
  bool takeTurns();
  void finishTick();
  void collide();

  bool execute(Ip& ip);
  template <typename Operation>
  void calculate(Ip& ip, Op op, Operation operation);
  bool allowsOperands(const Ip& ip, Op op, const Integer& a, const Integer& b);
  void checkBigResult(Ip& ip);
  void get(Ip& ip);
  void put(Ip& ip);
  void print(Ip& ip, Op op);
  bool read(Ip& ip, Op op);
  void halt(Ip& ip);
  void calm(Ip& ip);
  void split(const Ip& parent);
  void warn(const Integer& cell);

  void reportRun(const Ip& ip);
  [[nodiscard]] bool isOnStopCell() const;

  State& state_;
  Host& host_;
  Progress& progress_;
  WriteListener* listener_;
  Reporter reporter_;
  LimitChecks limits_;
  CollisionFinder collisions_;
  /// A bit for each stop cell's column and row, modulo 64, which rules most cells out without a search.
  std::uint64_t stopColumns_ = 0, stopRows_ = 0;
  /// An IP may have been born or halted in this tick. That is assumed of a tick that it did not begin itself.
  bool ipsChanged_ = false;
};

}  // namespace windrose::windy
