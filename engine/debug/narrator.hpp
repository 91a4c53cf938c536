#pragma once

#include <string>

#include "core/machine.hpp"

namespace windrose::debug {

/// Puts events into words.
class Narrator {
 public:
  /// It learns what the language calls a pointer from the machine at tick 0.
  Narrator(const Machine& start, bool byLine);

  /// As in "IP 3".
  [[nodiscard]] std::string name(PointerId id) const { return numbered_ ? noun_ + std::to_string(id) : noun_; }
  /// As in "(3, 4)" or "line 5".
  [[nodiscard]] std::string place(const Point& at) const;
  /// A sentence or two. For a merge: who, where, the sum of the winds, and what became of the stacks.
  [[nodiscard]] std::string tell(const Event& event) const;

 private:
  [[nodiscard]] std::string tellMerge(const Event& event) const;

  std::string noun_;
  bool numbered_ = false;
  bool byLine_;
};

}  // namespace windrose::debug
