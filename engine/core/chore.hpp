#pragma once

// Code that is dull to write by hand, which a language offers to write at an editor's cursor.

#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/analysis.hpp"

namespace windrose {

struct PlacedGlyph {
  Spot at;
  char32_t glyph = U' ';
};

/// Cells are counted from the cursor.
struct Composition {
  std::vector<PlacedGlyph> cells;
  /// Where the pointer goes on, with the heading and speed that it came with.
  Spot next;
};

/// The code, or a sentence on what is wrong with the value.
using Composed = std::variant<Composition, std::string>;

struct Chore {
  /// As in "text".
  std::string_view kind;
  /// For a pointer that gets to the cursor with this heading, which is not still, and this speed, which is at least 1.
  Composed (*compose)(std::string_view value, Heading heading, int speed) = nullptr;
};

}  // namespace windrose
