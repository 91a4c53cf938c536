#include "windy/reroute/sheet.hpp"

#include <algorithm>

#include "core/source.hpp"
#include "core/utf8.hpp"
#include "windy/loader.hpp"

namespace windrose::windy::reroute {
namespace {

std::u32string_view trimmed(std::u32string_view line) { return line.substr(0, line.find_last_not_of(U' ') + 1); }

}  // namespace

Sheet::Sheet(std::string_view text, Version dialect, Spot reach) : version(dialect) {
  if (hasShebang(text)) {
    shebang = std::string(text.substr(0, text.find('\n'))) + '\n';
    text.remove_prefix(std::min(text.size(), shebang.size()));
  }
  endsWithNewline = text.ends_with('\n');
  if (endsWithNewline) text.remove_suffix(1);
  for (const std::string_view line : LinesOf(text)) {
    textWidth = std::max(textWidth, static_cast<int>(lines.emplace_back(decodeUtf8(line)).size()));
    if (!isWithinReach(textWidth + 1, std::ssize(lines))) return;
  }
  const int width = std::max({textWidth, reach.x + 1, 1});
  const int height = std::max(static_cast<int>(lines.size()), reach.y + 1);
  if (!isWithinReach(width, height)) return;
  glyphs = Plane<char32_t>(width, height, U' ');
  for (int y = 0; y < std::ssize(lines); ++y) std::copy(lines[y].begin(), lines[y].end(), &glyphs[{0, y}]);
}

std::string Sheet::textOf(const Plane<char32_t>& edited, Spot size) const {
  std::vector<std::u32string> rows;
  for (int y = 0; y < edited.height(); ++y) {
    const std::u32string_view row = trimmed({&edited[{0, y}], static_cast<std::size_t>(edited.width())});
    // A line that has not changed keeps the blanks at its end.
    rows.emplace_back(y < std::ssize(lines) && row == trimmed(lines[y]) ? lines[y] : row);
  }
  const std::size_t least = std::max<std::size_t>(lines.size(), size.y);
  while (rows.size() > least && rows.back().empty()) rows.pop_back();
  rows.resize(std::max(rows.size(), least));
  if (std::all_of(rows.begin(), rows.end(), [&](const auto& row) { return std::ssize(row) < size.x; }))
    rows[0].resize(size.x, U' ');

  std::string text = shebang;
  for (const std::u32string& row : rows) text += encodeUtf8(row) + '\n';
  if (!endsWithNewline) text.pop_back();
  return text;
}

std::string nameOf(Spot at) { return "(" + std::to_string(at.x) + ", " + std::to_string(at.y) + ")"; }

std::string nameOf(const Way& way) { return nameOf(way.at) + " heading " + std::string(way.heading.name()); }

std::string nameOf(char32_t glyph, Spot at) {
  if (glyph == U' ') return "the blank at " + nameOf(at);
  return (isPrintable(glyph) ? "'" + encodeUtf8({&glyph, 1}) + "'" : codePointName(glyph)) + " at " + nameOf(at);
}

}  // namespace windrose::windy::reroute
