#pragma once

// A route before it is given registers. A Trace has a symbolic stack, whose values stand for a constant, for what a
// slot or a variable held at the start, or for the result of an earlier operation. Pushing, popping and swapping only
// rearrange that stack, so they make no code. Arithmetic on two constants is done at once. Other arithmetic adds an
// operation, or is fused into the last one if nothing else needs that one's result.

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

class Trace {
 public:
  explicit Trace(const Pose& start) { now.pose = start; }

  /// Keeps the present state for the operations of this tick to bail out to.
  void beginTick() { before_ = now; }
  void endTick(const Pose& next) {
    now.pose = next;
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
  Value logicalNot(Value a);

  /// Ends the route with a choice between two poses.
  void branch(Value condition, Pose ifZero, Pose otherwise);

  Snapshot now;
  std::vector<Operation> operations;
  // See Route.
  Fork fork = Fork::None;
  Value left, right;
  std::uint64_t threshold = 0;
  std::vector<Start> successors;

 private:
  Value add(Value a, Value b);
  Value scale(Value a, std::int64_t factor, Value addend);
  Value divide(Value a, std::int64_t divisor, Division::Want want);
  Operation* fusable(Value value);

  Snapshot before_;
};

}  // namespace windrose::windy::fast
