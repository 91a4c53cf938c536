#pragma once

// A compiled program. Expressions are flat code for a stack machine, so a long chain needs no recursion to run or to
// free, and variables are indices.

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>

#include "core/heap.hpp"
#include "windmill/operators.hpp"

namespace windrose::windmill {

using Index = std::uint32_t;

struct Instruction {
  Op op;
  Index argument = 0;
};

enum class LineKind : std::uint8_t { Comment, Checkpoint, Assignment, Print, Prompt, HaltTest };

struct Statement {
  LineKind kind;
  /// Both from 1.
  Index line = 0, column = 0;
  /// Its instructions.
  Index begin = 0, end = 0;
  /// The variable that it sets, if it does.
  Index target = 0;
  /// The bytes of its text, which its cost in time and output is proportional to.
  Index length = 0;
};

inline constexpr Index kIo = 0;
inline constexpr Index kHalt = 1;

struct Program {
  /// The last is the halt test, which stands on the line after the program's text.
  MeteredVector<Statement> statements;
  /// The statement at which later passes start.
  Index restart = 0;
  MeteredVector<Instruction> code;
  MeteredVector<double> numbers;
  MeteredVector<std::string> strings;
  /// In lower case, in the order of their first mention.
  MeteredVector<std::string> names{"io", "halt"};

  /// It leaves out the letters of long strings and names, which are no more than the source's.
  [[nodiscard]] std::size_t footprint() const {
    return bytesOf(statements) + bytesOf(code) + bytesOf(numbers) + bytesOf(strings) + bytesOf(names);
  }
};

/// Adds to a program, and can take back what turns out to be no expression.
class Builder {
 public:
  struct Mark {
    std::size_t code, numbers, strings, names;
  };

  Program program;

  [[nodiscard]] Index here() const { return static_cast<Index>(program.code.size()); }
  Index emit(Op op, Index argument = 0);
  void emitNumber(double number);
  void emitString(std::string text);
  /// Aims an earlier jump at the next instruction.
  void land(Index jump) { program.code[jump].argument = here(); }
  Index variable(std::string_view name);

  [[nodiscard]] Mark mark() const;
  void rollBack(Mark mark);

 private:
  std::unordered_map<std::string, Index> variables_{{"io", kIo}, {"halt", kHalt}};
};

}  // namespace windrose::windmill
