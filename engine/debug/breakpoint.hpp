#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/watch.hpp"

namespace windrose::debug {

/// One comparison, as in "top > 5".
struct Clause {
  enum class Subject : std::uint8_t {
    Top,      ///< The top of the pointer's stack, or the slot in use; 0 if there is none.
    Depth,    ///< The size of its memory.
    Pointer,  ///< Its id.
    Hits,     ///< How often, from tick 0 and with this time, the other clauses have held here.
  };

  Subject subject;
  bool whenLess, whenEqual, whenGreater;
  Integer operand;

  [[nodiscard]] bool accepts(const Integer& value) const {
    return value < operand ? whenLess : value == operand ? whenEqual : whenGreater;
  }
};

/// All of the clauses must hold.
using Condition = std::vector<Clause>;

/// Reads text such as `top == 'a' and hits >= 3`, or says what is wrong with it. Empty text always holds.
std::variant<Condition, std::string> parseCondition(std::string_view text);

/// In the order of EventKind.
inline constexpr std::array<std::string_view, 6> kEventNames{"cell", "write", "output", "split", "merge", "halt"};

struct Breakpoint {
  /// Run pauses when a pointer is about to run `at`; the others pause just after the tick of the event.
  EventKind kind = EventKind::Run;
  /// For Run and Write. In a text language only y counts.
  Point at;
  Condition condition;
};

}  // namespace windrose::debug
