#pragma once

// What can be said of a program without running it, for an editor to draw. Cells here count from (0, 0) at the start of
// the text, whatever the language's own coordinates are; `origin` converts.

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/geometry.hpp"

namespace windrose {

/// A highlighting class. Its value is the letter that stands for it in Analysis::tones.
enum class Tone : char {
  Plain = 'p',
  Comment = 'c',
  String = 's',
  Wind = 'w',
  Flow = 'f',
  Speed = 'e',
  Literal = 'l',
  Branch = 'b',
  Io = 'i',
  Memory = 'm',
};

struct Spot {
  int x = 0;
  int y = 0;
  bool operator==(const Spot&) const = default;
};

/// A straight part of a route: `count` cells from `from`, `stride` apart, each run and then left by that same step.
/// A cell where the route ends is a segment of one cell that is still.
struct Segment {
  Spot from;
  Heading heading;
  int stride = 1;
  int count = 1;
  /// The stride of ordinary moves here, which differs from `stride` on a jump.
  int speed = 1;
};

/// A few letters drawn beside a cell whose character does not say what it does.
struct Label {
  Spot at;
  std::string text;
  std::string meaning;
};

enum class Severity : std::uint8_t { Info, Warning, Error };

struct Problem {
  Spot at;
  /// In cells, along the row.
  int length = 1;
  Severity severity = Severity::Warning;
  std::string message;
  /// The name of a one-click fix, if there is one, which puts `replacement` in place of those cells.
  std::string fix;
  std::string replacement;
  /// For a problem that spans lines, the cell just after it. `length` then covers only its first line.
  std::optional<Spot> end;
};

struct Analysis {
  /// The language's coordinates for the first cell of the text.
  Spot origin;
  /// One string for each line, with one Tone for each cell.
  std::vector<std::string> tones;
  std::vector<Segment> route;
  std::vector<Label> labels;
  std::vector<Problem> problems;
  /// Why a real run may leave `route`; empty if none can.
  std::string doubt;
};

}  // namespace windrose
