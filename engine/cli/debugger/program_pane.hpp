#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "cli/debugger/debugger.hpp"
#include "cli/debugger/line.hpp"

namespace windrose::cli {

/// A pointer keeps its colour for life.
Colour colourOf(PointerId id);

/// The grid as it now is, or a text language's lines, scrolled to keep the cursor in view.
class ProgramPane {
 public:
  /// With `bracketed`, pointers are marked by characters, for output that has no styles.
  ProgramPane(Debugger& debugger, std::string_view source, bool bracketed);
  ProgramPane(const ProgramPane&) = delete;

  Lines draw(int width, int height);

 private:
  Lines drawGrid(int width, int height);
  Lines drawText(int height);
  [[nodiscard]] Line ruler(int columns, std::size_t gutter) const;
  [[nodiscard]] char32_t faceOf(const CellView& cell) const;
  /// The highlighting of the source at a place in the language's coordinates.
  [[nodiscard]] Style styleAt(const Point& at) const;
  [[nodiscard]] bool hasBreak(const Point& at) const;

  Debugger& debugger_;
  bool bracketed_;
  std::string text_;
  std::vector<std::string_view> lines_;
  Analysis analysis_;
  /// The first cell of the program.
  Point home_;
  /// The cell at the top left of the pane.
  Point corner_;
};

}  // namespace windrose::cli
