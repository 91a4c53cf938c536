#pragma once

// Edits that follow a program's route, for a language that offers them. docs/library.md says what each one means. Cells
// are in the language's own coordinates.

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "core/analysis.hpp"
#include "core/watch.hpp"

namespace windrose {

/// A cell, and the heading of a pointer there.
struct Way {
  Spot at;
  Heading heading;
};

/// A rectangle of cells.
struct Block {
  int x = 0, y = 0, width = 0, height = 0;

  [[nodiscard]] bool contains(Spot at) const { return at.x >= x && at.x - x < width && at.y >= y && at.y - y < height; }
};

struct Shift {
  Block block;
  int dx = 0, dy = 0;
};

struct InsertEdit {
  Way after;
  std::string text;
};
struct RemoveEdit {
  Way at;
};
/// New columns before the column `at`, or new rows before that row.
struct RoomEdit {
  bool columns = true;
  int at = 0, count = 1;
};
struct ConnectEdit {
  Way from, to;
  std::optional<int> ticks;
};
struct MeetEdit {
  PointerId pointer = 0;
  std::uint64_t tick = 0;
  int by = 1;
};
/// No number in one is further from 0 than kMaxEditNumber, but for a pointer and its tick.
using Edit = std::variant<InsertEdit, RemoveEdit, RoomEdit, ConnectEdit, MeetEdit, Shift>;
inline constexpr int kMaxEditNumber = 1 << 20;

struct Edited {
  std::string source;
  /// An old cell went by the first of these that holds it, and stayed if none does.
  std::vector<Shift> moves;
  /// The cells that were written or cleared, in the new program.
  std::vector<Spot> changed;
  /// Where each glyph of an inserted text is.
  std::vector<Spot> inserted;
  /// Where an editor's cursor should go.
  std::optional<Way> next;
  /// How long a connection takes.
  std::optional<int> ticks;
};

/// The edited program, or a sentence on what is in the way.
using Rerouted = std::variant<Edited, std::string>;

}  // namespace windrose
