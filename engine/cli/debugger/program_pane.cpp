#include "cli/debugger/program_pane.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>

#include "core/utf8.hpp"

namespace windrose::cli {
namespace {

/// Two columns make a cell about square, and hold a wide character.
constexpr int kCellWidth = 2;
constexpr int kRulerStep = 5;
constexpr std::size_t kLongestLabel = 7;
constexpr Style kBreakStyle{.colour = Colour::Red, .bold = true};

Style styleOf(Tone tone) {
  switch (tone) {
    case Tone::Comment: return kDim;
    case Tone::String: return {Colour::Green};
    case Tone::Wind: return {Colour::Cyan};
    case Tone::Flow: return {Colour::Magenta};
    case Tone::Speed: return {.colour = Colour::Cyan, .bold = true};
    case Tone::Literal: return {Colour::Yellow};
    case Tone::Branch: return {.colour = Colour::Magenta, .bold = true};
    case Tone::Io: return {.colour = Colour::Blue, .bold = true};
    case Tone::Memory: return {.colour = Colour::Yellow, .bold = true};
    default: return {};
  }
}

/// Where a window of `size` should start for `at` to be in it. It stays put while it can, and then jumps to centre it.
/// It goes back to `home`, the edge of the source, whenever `at` is near that.
Integer scrolled(const Integer& start, const Integer& home, const Integer& at, int size) {
  if ((at - home).isWithin(0, size / 2)) return home;
  return (at - start).isWithin(0, size - 1) ? start : at - size / 2;
}

/// A far coordinate shows its last digits.
std::string label(const Integer& coordinate) {
  std::string text = coordinate.abbreviated();
  if (text.size() <= kLongestLabel) return text;
  return coordinate.isSmall() ? "~" + text.substr(text.size() - kLongestLabel + 1) : "~";
}

Line rowLabel(const Integer& y, std::size_t gutter) {
  const std::string text = label(y);
  return Line().padTo(gutter - std::min(gutter, text.size())).add(text, kDim);
}

}  // namespace

Colour colourOf(PointerId id) {
  constexpr std::array kColours{Colour::Yellow, Colour::Cyan, Colour::Magenta, Colour::Green, Colour::Blue};
  return kColours[id % kColours.size()];
}

ProgramPane::ProgramPane(Debugger& debugger, std::string_view source, bool bracketed)
    : debugger_(debugger),
      bracketed_(bracketed),
      text_(normalise(source).text),
      analysis_(debugger.options().language->analyse(text_, debugger.options().settings.dialect)),
      home_{analysis_.origin.x, std::max(0, analysis_.origin.y)},
      corner_(home_) {
  if (!debugger.isByLine()) return;
  for (const std::string_view line : LinesOf(text_)) lines_.push_back(line);
}

Lines ProgramPane::draw(int width, int height) {
  return debugger_.isByLine() ? drawText(std::max(1, height)) : drawGrid(width, std::max(2, height));
}

Lines ProgramPane::drawGrid(int width, int height) {
  const Machine& machine = debugger_.session().machine();
  const int rows = height - 1;
  const Point& cursor = debugger_.cursor();
  corner_.y = scrolled(corner_.y, home_.y, cursor.y, rows);
  const std::size_t gutter = std::max({std::size_t{2}, label(corner_.y).size(), label(corner_.y + rows).size()});
  const int columns = std::max(1, (width - static_cast<int>(gutter) - 2) / kCellWidth);
  corner_.x = scrolled(corner_.x, home_.x, cursor.x, columns);

  std::unordered_map<Point, PointerId, PointHash> pointers;
  for (std::size_t index = 0; index < machine.pointerCount(); ++index) {
    const PointerView pointer = machine.pointer(index);
    const bool shows =
        (pointer.at.x - corner_.x).isWithin(0, columns - 1) && (pointer.at.y - corner_.y).isWithin(0, rows - 1);
    if (shows) pointers.try_emplace(pointer.at, pointer.id);
  }

  Lines lines{ruler(columns, gutter)};
  for (int row = 0; row < rows; ++row) {
    Line line = rowLabel(corner_.y + row, gutter).add(" ");
    char32_t gap = U' ';
    for (int column = 0; column < columns; ++column) {
      const Point at{corner_.x + column, corner_.y + row};
      const CellView cell = machine.cell(at);
      const auto pointer = pointers.find(at);
      const bool isRun = pointer != pointers.end();
      Style style = cell.change.empty() ? styleAt(at) : Style{.colour = Colour::Green, .bold = true};
      if (hasBreak(at)) style = {.colour = Colour::Red, .reversed = true};
      if (isRun) style = {.colour = colourOf(pointer->second), .bold = true, .reversed = true};
      if (at == cursor) style.underlined = true;
      // The gap before each cell is where brackets go, unless a wide character has taken it.
      if (line.width() == gutter + 1 + column * kCellWidth) line.add(bracketed_ && isRun ? U'[' : gap);
      line.add(faceOf(cell), style);
      gap = bracketed_ && isRun ? U']' : U' ';
    }
    lines.push_back(gap == U' ' ? line : line.add(gap));
  }
  return lines;
}

Lines ProgramPane::drawText(int height) {
  const Machine& machine = debugger_.session().machine();
  corner_.y = std::max(home_.y, scrolled(corner_.y, home_.y, debugger_.cursor().y, height));
  const std::size_t gutter = std::to_string(lines_.size()).size();
  constexpr std::size_t kMaxBytes = 2000;

  Lines lines;
  for (int row = 0; row < height; ++row) {
    const Integer y = corner_.y + row;
    const Integer index = y - analysis_.origin.y;
    if (!index.isWithin(0, static_cast<std::int64_t>(lines_.size()) - 1)) break;
    const bool isRun = machine.pointerCount() > 0 && machine.pointer(debugger_.followed()).at.y == y;
    Line line(hasBreak({home_.x, y}) ? "●" : " ", kBreakStyle);
    line.add(rowLabel(y, gutter)).add(" ");
    line.add(isRun ? U'▶' : U' ', {.colour = colourOf(0), .underlined = y == debugger_.cursor().y}).add(" ");
    int x = analysis_.origin.x;
    for (const char32_t character : decodeUtf8(lines_[static_cast<std::size_t>(index.small())].substr(0, kMaxBytes))) {
      Style style = styleAt({x++, y});
      style.underlined = y == debugger_.cursor().y && !isRun;
      style.bold = style.bold || isRun;
      line.add(character == U'\t' ? U' ' : character, style);
    }
    lines.push_back(line);
  }
  return lines;
}

Line ProgramPane::ruler(int columns, std::size_t gutter) const {
  Line line;
  for (int column = 0; column < columns; ++column) {
    const Integer x = corner_.x + column;
    const bool isMarked = x.isSmall() ? x.small() % kRulerStep == 0 : column == 0;
    const std::size_t at = gutter + 2 + column * kCellWidth;
    if (isMarked && column * kCellWidth + label(x).size() <= std::size_t{kCellWidth} * columns - 1) {
      line.padTo(at).add(label(x), kDim);
    }
  }
  return line;
}

char32_t ProgramPane::faceOf(const CellView& cell) const {
  const bool isBytes = debugger_.options().language->layout == Layout::ByteGrid;
  if (cell.value == U' ' && !cell.change.empty()) return U'░';
  return cell.value.isWithin(0, isBytes ? 0x7F : 0x10FFFF) ? static_cast<char32_t>(cell.value.small()) : kReplacement;
}

Style ProgramPane::styleAt(const Point& at) const {
  const Integer row = at.y - analysis_.origin.y;
  if (!row.isWithin(0, static_cast<std::int64_t>(analysis_.tones.size()) - 1)) return {};
  const std::string& tones = analysis_.tones[static_cast<std::size_t>(row.small())];
  const Integer column = at.x - analysis_.origin.x;
  if (!column.isWithin(0, static_cast<std::int64_t>(tones.size()) - 1)) return {};
  return styleOf(static_cast<Tone>(tones[static_cast<std::size_t>(column.small())]));
}

bool ProgramPane::hasBreak(const Point& at) const {
  return std::any_of(debugger_.breaks().begin(), debugger_.breaks().end(), [&](const Debugger::Break& each) {
    return each.breakpoint.kind == EventKind::Run && debug::isSamePlace(each.breakpoint.at, at, debugger_.isByLine());
  });
}

}  // namespace windrose::cli
