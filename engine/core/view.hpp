#pragma once

// How a machine describes itself, in words that fit every language. Anything that can be large is asked for by window.

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/geometry.hpp"
#include "core/stack.hpp"
#include "core/utf8.hpp"
#include "core/watch.hpp"

namespace windrose {

struct Range {
  std::size_t from = 0;
  std::size_t count = 0;
};

/// The character to show beside a value, in UTF-8; empty if it is the code of none that shows.
inline std::string glyphOf(const Integer& value) {
  if (!value.isSmall() || !isScalar(value.small())) return "";
  const auto character = static_cast<char32_t>(value.small());
  return isPrintable(character) ? encodeUtf8({&character, 1}) : "";
}

struct Slot {
  /// A variable's name or a tape slot's number; empty on a stack.
  std::string name;
  /// A value that is no integer comes as the text its language would print.
  std::variant<Integer, std::string> value;
  /// The whole number that such a text stands for, if it does. Breakpoints compare this.
  std::optional<Integer> number;
};

/// A window on a stack, a tape or a set of variables.
struct MemoryView {
  /// As in "stack, top first".
  std::string_view label;
  std::size_t size = 0;
  /// The index of the slot that the next instruction works on; among variables, the one changed last.
  std::optional<std::size_t> focus;
  /// The index of the first of `slots`.
  std::size_t from = 0;
  std::vector<Slot> slots;
  /// The slots are numbered from the top, so every index changes when a value is pushed or popped.
  bool isStack = false;
};

template <typename T>
MemoryView viewOf(const Stack<T>& stack, Range range) {
  MemoryView view{"stack, top first", stack.size(), 0, range.from, {}, true};
  for (T& value : stack.window(range.from, range.count)) view.slots.push_back({"", Integer(std::move(value))});
  return view;
}

/// What a language calls its pointers.
struct PointerNaming {
  std::string_view noun;
  /// False where there is only ever one.
  bool isNumbered = false;

  /// As in "IP 3" or "Fire".
  [[nodiscard]] std::string nameOf(PointerId id) const {
    return isNumbered ? std::string(noun) + " " + std::to_string(id) : std::string(noun);
  }
};

struct PointerView {
  PointerId id = 0;
  /// As in "IP 3".
  std::string name;
  Point at;
  Heading heading;
  /// Short phrases, as in "speed 2".
  std::vector<std::string> facts;
  /// As in "split from IP 0 at tick 66".
  std::string origin;
  /// The next tick is another pointer's turn.
  bool waiting = false;
};

/// What a breakpoint can test of a pointer. Unlike the views, it has no text, and so is cheap enough for every tick.
struct PointerState {
  PointerId id = 0;
  Point at;
  Heading heading;
  /// The size of its memory.
  std::size_t depth = 0;
  /// The slot in focus, or 0 if there are no slots. Nothing if it holds no whole number.
  std::optional<Integer> top;
};

/// A pointer that has left the program for good.
struct LostPointer {
  std::size_t pointerIndex = 0;
  /// The last cell on which it ran an instruction or collided, if that is known.
  std::optional<Point> from;
};

struct CellView {
  Integer value;
  /// How the run has changed the cell, as in "written"; empty if it is as in the source.
  std::string_view change;
};

}  // namespace windrose
