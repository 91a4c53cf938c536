#pragma once

// The compiled form of what one IP does from some pose up to its next fork, which is a branch, a random turn or a cell
// that changes. A route is straight register code, and then a choice among its successors. Registers hold only small
// integers: the top of the stack, the variables, and results on their way from one instruction to another. A variable
// is a cell that `g` and `p` reach only by constant coordinates. (The editor uses "route" for all of a program's paths,
// and a route here is one stretch of that. A split is not a fork.)
//
// For example, the six ticks of `1-:2*.` become three instructions. Here s0 is the register for the top of the stack:
//
//     Add      s0 = s0 + -1
//     Linear   t0 = s0 * 2 + 0
//     PutNum   t0
//
// An instruction whose result would not be small, or that fails another guard, does nothing and bails out. It has a
// snapshot, which says how to rebuild the exact state before its tick from the registers, and the interpreter goes on
// from there.

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "windy/fast/arithmetic.hpp"
#include "windy/fast/assumptions.hpp"
#include "windy/fast/pose.hpp"

namespace windrose::windy::fast {

// A route ends early rather than outgrow any of these.
inline constexpr int kMaxPopped = 32;
inline constexpr int kMaxPushed = 48;
inline constexpr int kMaxInstructions = 128;
/// A route starts with no more of the stack in registers than this, unless it pops more.
inline constexpr int kMaxHeld = 10;

struct Registers {
  /// The top of the stack, lowest first.
  std::array<Register, kMaxPopped + kMaxPushed + 8> stack;
  std::array<Register, Assumptions::kMaxVariables> variables;
  /// One for each result, and for each cycle among the moves that end a route.
  std::array<Register, 2 * kMaxInstructions> scratch;
};

/// Popping an empty stack gives zeros, which a bail-out must not push back. The lowest `count` registers hold such
/// zeros, but only in the route that began with this much `fuel`, which is the number of ticks left to run.
struct Padding {
  int count = 0;
  std::int32_t fuel = 0;

  [[nodiscard]] int at(std::int32_t fuelOfRoute) const { return fuelOfRoute == fuel ? count : 0; }
};

/// Choosing the next instruction costs more than most arithmetic, so each does much: it works out one of these, may
/// divide that by a constant, and stores the result.
enum class Kind : std::uint8_t {
  Add,       ///< a + b
  Linear,    ///< a × factor + b
  Copy,      ///< a
  Greater,   ///< a > b
  Get,       ///< The cell (a, b).
  Put,       ///< Stores c in the cell (a, b).
  Multiply,  ///< a × b
  Divide,    ///< a / b
  Modulo,    ///< a % b
  Not,       ///< !a
  PutNum,    ///< Prints a, and gives the number of bytes.
  PutChr,    ///< Likewise.
  GetChr,
  /// Begins a route on a stop cell. If a, the top of the stack, is from b to c, it bails out unless the Watch lets the
  /// IP pass. Where the Watch has to be asked every time, a is b itself.
  Arrive,
  // No WebAssembly is generated for the kinds below.
  Unknown,     ///< Bails out if the glyph a is worth a warning.
  Report,      ///< Tells the Watch that printing b made a bytes. Its snapshot is of the state after its tick.
  WatchedPut,  ///< As Put, but tells the Watch of a write to a cell of its own. Gives 1 if that wants to stop.
  Confirm,     ///< If the WatchedPut before it gave 1, bails out unless the Watch lets the IP pass. Its snapshot is
               ///< as Report's.
};

/// Floor division by a positive constant, as a multiplication and a shift.
struct Division {
  enum class Want : std::uint8_t { Nothing, Quotient, Remainder };

  std::int64_t divisor = 1;
  std::int64_t multiplier = 1;
  /// The trick holds for dividends up to this, read as unsigned.
  std::uint64_t bound = 0;
  std::uint8_t shift = 0;
  Want want = Want::Nothing;
};

struct Instruction {
  Kind kind = Kind::Copy;
  std::uint16_t snapshot = 0;
  const Register* a = nullptr;
  const Register* b = nullptr;
  const Register* c = nullptr;
  Register* result = nullptr;
  std::int64_t factor = 1;
  /// The largest magnitude that may be multiplied by `factor`.
  std::int64_t maxOperand = 0;
  Division division;
};

/// The state at one tick of a route, as changes to the state at its start. Values are of type `Value`.
template <typename Value>
struct SnapshotOf {
  struct Assignment {
    int variable;
    Value value;
  };

  Pose pose;
  int ticks = 0;
  int popped = 0;
  std::vector<Value> pushed;
  std::vector<Assignment> assigned;
};

/// Where a route starts.
struct Start {
  Pose pose;
  /// How many values of the stack are in registers already.
  int held = 0;
  /// What the first cell has just been found to hold, if it is one that changes.
  std::optional<Op> known;

  bool operator==(const Start&) const = default;
};

/// How a route chooses among its successors.
enum class Fork : std::uint8_t {
  Branch,     ///< Successor 1 if `left - right`, read as unsigned, is over `threshold`; else successor 0. So a
              ///< threshold of 0 tests left ≠ right, and one of INT64_MAX tests left < right.
  None,       ///< There is one.
  Random,     ///< One for each wind.
  Opcode,     ///< One for each opcode that the next cell, whose value is `left`, may hold.
  Interpret,  ///< There is one, to a cell that only the interpreter can run.
};

struct Route;
namespace wasm {
struct Region;
}

struct Successor {
  /// The route that follows, once it is compiled.
  Route* next = nullptr;
  Start start;
};

struct Route {
  std::vector<Instruction> code;
  Fork fork = Fork::None;
  const Register* left = nullptr;
  const Register* right = nullptr;
  std::uint64_t threshold = 0;
  std::vector<Successor> successors;
  int ticks = 0;
  /// How many values of the stack are in registers at its start, and at its end.
  int depthBefore = 0, depthAfter = 0;
  /// Generated code that can be entered at this route, if there is any, and by which number. See wasm/hot_loops.hpp.
  std::shared_ptr<wasm::Region> region;
  int entry = 0;
  /// How many of its links the code that was last generated for it can follow.
  int generatedLinks = 0;
  /// Its index in the list that a LoopNest last put it in. Looking there tells whether it is in some list, with no
  /// search.
  std::size_t index = 0;

  std::vector<SnapshotOf<const Register*>> snapshots;
  std::vector<Register> constants;
};

}  // namespace windrose::windy::fast
