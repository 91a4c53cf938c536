#include "core/language.hpp"

#include <array>

#include "windmill/analysis.hpp"
#include "windmill/machine.hpp"

namespace windrose::windmill {
namespace {

struct Row {
  /// What the palette inserts.
  std::string_view snippet;
  std::string_view name, label, group;
  Tone tone;
  std::string_view summary;
  /// Its relatives, for the reference, with a space between each two.
  std::string_view others;
};

// clang-format off
constexpr std::array kRows{
  Row{"print ", "PRINT", "write a line", "Statements", Tone::Io, "writes a value, or \"text\" as it stands, unless io is 0"},
  Row{"prompt ", "PROMPT", "read a line", "Statements", Tone::Io,
      "reads a line into a variable, unless io is 0: its number, or else the code of its first character"},
  Row{" = ", "ASSIGN", "assign", "Statements", Tone::Memory, "stores a number in the variable before it"},
  Row{" += ", "UPDATE", "update", "Statements", Tone::Memory, "a += x is a = a + (x)", "-= *= /= %="},
  Row{":", "CHECKPOINT", "checkpoint", "Statements", Tone::Wind,
      "every pass after the first starts at the first line that starts with this"},
  Row{"# ", "COMMENT", "comment", "Statements", Tone::Comment, "a comment, as is any line that is no statement", "//"},
  Row{"halt = ", "HALT", "end the run", "Control", Tone::Flow, "the run ends if halt is exactly 1 at the end of a pass"},
  Row{"io = ", "IO", "switch input and output", "Control", Tone::Flow, "while io is 0, print and prompt do nothing"},
  Row{" ? ", "THEN", "then", "Control", Tone::Branch, "c ? x : y is x if c is true, and y if not"},
  Row{" : ", "OTHERWISE", "otherwise", "Control", Tone::Branch, "comes before the value for a false condition"},
  Row{" && ", "AND", "and", "Control", Tone::Branch, "the left value if it is false, and the right one if not"},
  Row{" || ", "OR", "or", "Control", Tone::Branch, "the left value if it is true, and the right one if not"},
  Row{" ?? ", "COALESCE", "if unset", "Control", Tone::Branch, "the left value, unless it is undefined"},
  Row{"!", "NOT", "not", "Control", Tone::Branch, "true for 0, NaN, false, undefined and the empty string"},
  Row{" + ", "ADD", "add", "Arithmetic", Tone::Plain, "adds, or joins if either side is a string"},
  Row{" - ", "SUBTRACT", "subtract", "Arithmetic", Tone::Plain, "subtracts"},
  Row{" * ", "MULTIPLY", "multiply", "Arithmetic", Tone::Plain, "multiplies"},
  Row{" / ", "DIVIDE", "divide", "Arithmetic", Tone::Plain, "divides, keeping the fraction"},
  Row{" % ", "REMAINDER", "remainder", "Arithmetic", Tone::Plain, "the remainder, with the sign of the left side"},
  Row{" ** ", "POWER", "power", "Arithmetic", Tone::Plain, "raises to a power"},
  Row{" | ", "BITS", "bitwise", "Arithmetic", Tone::Plain, "works on 32-bit integers; x | 0 drops a fraction",
      "& ^ ~ << >> >>>"},
  Row{" == ", "EQUAL", "equal", "Comparison", Tone::Plain, "equal as numbers, or as strings; === also compares types", "==="},
  Row{" != ", "UNEQUAL", "not equal", "Comparison", Tone::Plain, "the opposite of ==", "!=="},
  Row{" < ", "LESS", "less", "Comparison", Tone::Plain, "compares two strings as text, and all else as numbers", "<="},
  Row{" > ", "GREATER", "greater", "Comparison", Tone::Plain, "compares two strings as text, and all else as numbers", ">="},
};
// clang-format on

std::vector<Opcode> opcodes() {
  std::vector<Opcode> opcodes;
  opcodes.reserve(kRows.size());
  for (const Row& row : kRows) {
    opcodes.push_back(
        {row.name, row.label, row.group, row.tone, {std::string(row.snippet)}, {}, "", std::string(row.summary)});
    for (std::size_t from = 0; from < row.others.size(); from += opcodes.back().aliases.back().size() + 1) {
      opcodes.back().aliases.emplace_back(row.others.substr(from, row.others.find(' ', from) - from));
    }
  }
  return opcodes;
}

}  // namespace

const Language& language() {
  static const Language kWindmill{
      .id = "windmill",
      .name = "Windmill",
      .extension = ".wml",
      .authors = "RainbowDash",
      .layout = Layout::Lines,
      .pointers = kPointerNaming,
      .rules = {"There are no branches or loops. The lines run from top to bottom, and then again, pass after pass.",
                "Each pass after the first starts at the first line that begins with a colon, if there is one.",
                "The run ends only when halt is exactly 1 at the end of a pass.",
                "While io is 0, print and prompt do nothing. That is how to print only sometimes.",
                "Variables hold numbers, and are undefined until they are set. Expressions work as in JavaScript.",
                "Any line that is no statement is a comment."},
      .example = {"n = 3\n:\nprint n\nn -= 1\nhalt = n == 0", "3\n2\n1\n",
                  "Each pass prints n and takes 1 from it, until that makes halt 1."},
      .specification = "https://esolangs.org/wiki/Windmill",
      .dialects = {{"standard", "Windmill"}},
      .opcodes = opcodes(),
      .load = load,
      .analyse = analyse,
  };
  return kWindmill;
}

}  // namespace windrose::windmill
