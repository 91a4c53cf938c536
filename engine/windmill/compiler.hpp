#pragma once

// Decides what kind of line each is, and compiles the statements.

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "windmill/expression.hpp"
#include "windmill/program.hpp"

namespace windrose::windmill {

/// A line, as the compiler read it. Offsets count bytes of `text`.
struct Line {
  /// From 1.
  Index number = 0;
  /// Valid UTF-8, with spaces for tabs and none at the end.
  std::string_view text;
  LineKind kind = LineKind::Comment;
  /// Where its first word starts and ends.
  std::size_t start = 0, wordEnd = 0;
  /// Where its operator is, if it is an assignment.
  std::size_t operatorAt = 0;
  /// Where its expression, text or target starts.
  std::size_t operand = 0;
  /// Its operand is printed as it stands.
  bool isText = false;
  /// That text would also make sense as an expression.
  bool isTextAnExpression = false;
  std::optional<SyntaxError> error;

  /// The cell that `offset` is in, from 0.
  [[nodiscard]] std::size_t columnOf(std::size_t offset) const;
};

/// Calls `visit` with each line in turn, for as long as that returns true. A program with an error must not be run.
Program compile(std::string_view source, const std::function<bool(const Line&)>& visit);

}  // namespace windrose::windmill
