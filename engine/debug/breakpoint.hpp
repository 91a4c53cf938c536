#pragma once

#include <cstdint>
#include <optional>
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
    Printed,  ///< See Event::printed.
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

/// Reads text such as `top == 'a' and hits >= 3`, or says what is wrong with it. Empty text always holds. Given
/// the kind of breakpoint that it is for, it also refuses a word that has no meaning there.
std::variant<Condition, std::string> parseCondition(std::string_view text, std::optional<EventKind> kind = {});

/// What the library and the terminal debugger call each kind of event, and so each kind of breakpoint.
std::string_view nameOf(EventKind kind);
std::optional<EventKind> eventKindNamed(std::string_view name);

/// Whether two points are the same to a breakpoint. In a language of lines, only the line counts.
inline bool isSamePlace(const Point& a, const Point& b, bool byLine) { return a.y == b.y && (byLine || a.x == b.x); }

struct Breakpoint {
  /// Run pauses when a pointer is about to run `at`; the others pause just after the tick of the event.
  EventKind kind = EventKind::Run;
  /// For Run and Write. In a text language only y counts.
  Point at;
  Condition condition;
};

}  // namespace windrose::debug
