#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/machine.hpp"
#include "windy/collisions.hpp"
#include "windy/state.hpp"

namespace windrose::windy {

/// Told of each `p`.
class WriteListener {
 public:
  virtual void onWrite(const Point& at) = 0;

 protected:
  ~WriteListener() = default;
};

/// The plain interpreter: one cell at a time, as the specification reads. It lasts for one call of Machine::run.
class Interpreter {
 public:
  Interpreter(State& state, Host& host, Progress& progress, WriteListener* listener = nullptr);

  /// See Machine::run.
  Stop run(std::uint64_t until);
  /// It has done so much that the host should have a turn.
  [[nodiscard]] bool isTired() const { return effort_ > kMuchEffort; }

 private:
  /// In turns of an IP, or words of a big integer: about a millisecond's work.
  static constexpr std::size_t kMuchEffort = 1 << 18;

  void glide(Ip& ip, std::uint64_t until);
  bool takeTurns();
  void settle();
  void collide(const std::vector<CollisionFinder::Crowd>& crowds);

  bool execute(Ip& ip);
  bool executeUsual(Op op, const Integer& cell, Heading& wind, Stack<Integer>& stack);
  void executeUnusual(Op op, const Integer& cell, Ip& ip);
  void calculateAny(Ip& ip, Op op);
  void checkTop(Ip& ip);
  bool admit(const Ip& ip, std::size_t bits);
  void spendOn(std::size_t bits);
  void heap(std::size_t bytes);
  [[nodiscard]] bool isSwamped() const { return state_.heaped > progress_.limits.maxMemory; }
  void get(Ip& ip);
  void put(Ip& ip);
  void print(Ip& ip, Op op);
  bool read(Ip& ip, Op op);
  void halt(Ip& ip);
  void calm(Ip& ip);
  void split(const Ip& parent);
  void warn(const Integer& cell);

  [[nodiscard]] bool wants(EventKind kind) const { return (kinds_ & Watch::bit(kind)) != 0; }
  void report(EventKind kind, const Ip& ip);
  void report(EventKind kind, const Ip& ip, const Point& at, const Integer& value, std::vector<Party> parties = {});
  [[nodiscard]] bool isOnStopCell() const;

  State& state_;
  Host& host_;
  Progress& progress_;
  WriteListener* listener_;
  CollisionFinder collisions_;
  unsigned kinds_ = 0;
  /// A bit for each stop cell's column and row, modulo 64, to rule most places out at once.
  std::uint64_t stopColumns_ = 0, stopRows_ = 0;
  /// An IP may have been born or halted in this tick. It starts true because the tick may have begun before a wait.
  bool eventful_ = true;
  bool stopAsked_ = false;
  std::size_t effort_ = 0;
};

}  // namespace windrose::windy
