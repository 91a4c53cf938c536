#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "core/heap.hpp"
#include "windmill/program.hpp"
#include "windmill/value.hpp"

namespace windrose::windmill {

struct Variable {
  std::optional<double> value;
  bool wasReadUnset = false;
};

struct Variables {
  MeteredVector<Variable> all;
  std::optional<Index> lastChanged;

  void store(Index index, double number);
};

/// Runs the code of statements. It keeps its stack between them, and so stops allocating once it has seen each.
class Evaluator {
 public:
  Evaluator(const Program& program, Variables& variables) : program_(program), variables_(variables) {}

  /// The reference lasts until the next call.
  const Value& evaluate(const Statement& statement);

 private:
  Value& push();
  void load(Index index);

  const Program& program_;
  Variables& variables_;
  std::vector<Value> stack_;
  std::size_t depth_ = 0;
};

}  // namespace windrose::windmill
