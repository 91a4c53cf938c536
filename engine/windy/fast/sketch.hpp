#pragma once

// A route before it is given registers. Running Windy's opcodes on a Sketch computes nothing but notes what would be
// computed, so pushing, popping and swapping leave no trace, constants fold, and neighbouring operations fuse.

#include <cstdint>
#include <optional>
#include <vector>

#include "windy/fast/route.hpp"

namespace windrose::windy::fast {

struct Value {
  enum class Source : std::uint8_t {
    Constant,
    Stack,     ///< What lay this far below the top of the stack at the start.
    Variable,  ///< What this variable held at the start.
    Result,    ///< Of the operation with this index.
  };

  Source source = Source::Constant;
  std::int64_t number = 0;

  static Value constant(std::int64_t number) { return {Source::Constant, number}; }
  [[nodiscard]] bool isConstant() const { return source == Source::Constant; }
  bool operator==(const Value&) const = default;
};

using Snapshot = SnapshotOf<Value>;

/// See Instruction.
struct Operation {
  Kind kind;
  Value a, b, c;
  std::int64_t factor = 1;
  Division division;
  /// Only if it can bail out.
  std::optional<Snapshot> snapshot;
};

class Sketch {
 public:
  explicit Sketch(const Place& start) { now.place = start; }

  /// Keeps the present state for the operations of this tick to bail out to.
  void beginTick() { before_ = now; }
  void endTick(const Place& next) {
    now.place = next;
    ++now.ticks;
  }
  [[nodiscard]] bool isFull() const;

  void push(Value value) { now.pushed.push_back(value); }
  Value pop();
  [[nodiscard]] Value variable(int number) const;
  void assign(int number, Value value);

  Value emit(Kind kind, Value a = {}, Value b = {}, Value c = {});
  /// See fast::calculate.
  Value calculate(Op op, Value a, Value b);
  Value negate(Value a);

  /// Ends the route with a choice between two places.
  void branch(Value condition, Place ifZero, Place otherwise);

  Snapshot now;
  std::vector<Operation> operations;
  // See Route.
  Fork fork = Fork::None;
  Value left, right;
  std::uint64_t threshold = 0;
  std::vector<Start> exits;

 private:
  Value add(Value a, Value b);
  Value scale(Value a, std::int64_t factor, Value addend);
  Value divide(Value a, std::int64_t divisor, Division::Want want);
  Operation* amendable(Value value);

  Snapshot before_;
};

}  // namespace windrose::windy::fast
