#include "windy/analysis/source_grid.hpp"

#include <algorithm>

#include "core/source.hpp"
#include "core/utf8.hpp"
#include "windy/loader.hpp"

namespace windrose::windy {

SourceGrid::SourceGrid(std::string_view text, Version version) : version_(version), top_(hasShebang(text) ? 1 : 0) {
  glyphs_.reserve(text.size() + 1);
  rowStarts_.push_back(glyphs_.size());
  for (const std::string_view line : LinesOf(text)) {
    if (height() == kMaxSide) break;
    glyphs_.append(decodeUtf8(line), 0, kMaxSide);
    rowStarts_.push_back(glyphs_.size());
    if (height() > top_) width_ = std::max(width_, lengthOf(height() - 1));
  }
  ops_.reserve(glyphs_.size());
  for (const char32_t glyph : glyphs_) ops_.push_back(decode(glyph, version));
}

bool SourceGrid::isEmpty() const {
  return std::all_of(ops_.data() + rowStarts_[top_], ops_.data() + ops_.size(), [](Op op) { return op == Op::Nop; });
}

bool SourceGrid::has(Op op) const { return std::find(ops_.begin(), ops_.end(), op) != ops_.end(); }

}  // namespace windrose::windy
