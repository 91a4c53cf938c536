#pragma once

// A route is what one IP does from some place up to its next fork, as register code. Registers hold small integers
// only: the top of the stack, the variables and what lies between two instructions. An instruction that meets anything
// else does nothing and bails out: its snapshot gives the exact state before its tick, and the interpreter goes on.

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "windy/fast/arithmetic.hpp"
#include "windy/fast/assumptions.hpp"
#include "windy/fast/place.hpp"

namespace windrose::windy::fast {

// A route ends early rather than outgrow any of these.
inline constexpr int kMostPopped = 32;
inline constexpr int kMostPushed = 48;
inline constexpr int kMostInstructions = 128;
/// A route starts with no more of the stack in registers than this, unless it pops more.
inline constexpr int kMostHeld = 10;

struct Registers {
  /// The top of the stack, lowest first.
  std::array<Register, kMostPopped + kMostPushed + 8> stack;
  std::array<Register, Assumptions::kMostVariables> variables;
  /// One for each result, and for each cycle among the moves that end a route.
  std::array<Register, 2 * kMostInstructions> scratch;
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
  Unknown,  ///< Bails out if the glyph a is worth a warning.
  Report,   ///< Tells the Watch that printing b made a bytes. Its snapshot is of the state after its tick.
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
  std::int64_t reach = 0;
  Division division;
};

/// The state at one tick of a route, as changes to the state at its start. Values are of type `Value`.
template <typename Value>
struct SnapshotOf {
  struct Assignment {
    int variable;
    Value value;
  };

  Place place;
  int ticks = 0;
  int popped = 0;
  std::vector<Value> pushed;
  std::vector<Assignment> assigned;
};

/// Where a route starts.
struct Start {
  Place place;
  /// How many values of the stack are in registers already.
  int held = 0;
  /// What the first cell has just been found to hold, if it is one that changes.
  std::optional<Op> known;

  bool operator==(const Start&) const = default;
};

/// How a route chooses among its exits.
enum class Fork : std::uint8_t {
  Branch,     ///< Exit 1 if `left - right`, read as unsigned, is over `threshold`; else exit 0.
  None,       ///< There is one.
  Random,     ///< One for each wind.
  Opcode,     ///< One for each opcode that the next cell, whose value is `left`, may hold.
  Interpret,  ///< There is one, to a cell that only the interpreter can run.
};

struct Route;

struct Exit {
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
  std::vector<Exit> exits;
  int ticks = 0;
  /// How many values of the stack are in registers at its start, and at its end.
  int depthBefore = 0, depthAfter = 0;

  std::vector<SnapshotOf<const Register*>> snapshots;
  std::vector<Register> constants;
};

}  // namespace windrose::windy::fast
