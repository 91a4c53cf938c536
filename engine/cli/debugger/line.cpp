#include "cli/debugger/line.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "core/utf8.hpp"

namespace windrose::cli {
namespace {

/// The main blocks of East Asian characters and emoji. Where a terminal disagrees, `styled` keeps the columns straight.
bool isWide(char32_t character) {
  constexpr std::array<std::pair<char32_t, char32_t>, 8> kBlocks{{{0x1100, 0x115F},
                                                                  {0x2E80, 0xA4CF},
                                                                  {0xAC00, 0xD7A3},
                                                                  {0xF900, 0xFAFF},
                                                                  {0xFE30, 0xFE6F},
                                                                  {0xFF01, 0xFF60},
                                                                  {0x1F300, 0x1FAFF},
                                                                  {0x20000, 0x3FFFF}}};
  return std::any_of(kBlocks.begin(), kBlocks.end(),
                     [&](const auto& block) { return character >= block.first && character <= block.second; });
}

std::string codeFor(Style style, bool inColour) {
  std::string code = "\x1b[0";
  if (style.bold) code += ";1";
  if (style.dim) code += ";2";
  if (style.underlined) code += ";4";
  if (style.reversed) code += ";7";
  if (inColour && style.colour != Colour::Default) code += ";" + std::to_string(static_cast<int>(style.colour));
  return code + "m";
}

}  // namespace

char32_t visible(char32_t character) {
  if (character < U' ') return U'␀' + character;
  return isScalar(character) && isPrintable(character) ? character : kReplacement;
}

Line& Line::add(char32_t character, Style style) {
  columns_.push_back({visible(character), style});
  if (isWide(visible(character))) columns_.push_back({0, style});
  return *this;
}

Line& Line::add(std::string_view text, Style style) {
  for (const char32_t character : decodeUtf8(text)) add(character, style);
  return *this;
}

Line& Line::add(const Line& other) {
  columns_.insert(columns_.end(), other.columns_.begin(), other.columns_.end());
  return *this;
}

Line& Line::padTo(std::size_t width, Style style) {
  columns_.resize(std::max(width, columns_.size()), {U' ', style});
  return *this;
}

Line& Line::cutTo(std::size_t width) {
  if (columns_.size() <= width) return *this;
  columns_.resize(width > 0 && columns_[width - 1].character == 0 ? width - 1 : width);
  if (!columns_.empty()) columns_.back().character = U'…';
  return *this;
}

Lines Line::wrapped(std::size_t width) const {
  Lines lines;
  std::size_t start = 0;
  do {
    std::size_t end = std::min(columns_.size(), start + std::max<std::size_t>(width, 2));
    if (end < columns_.size()) {
      std::size_t space = end;
      while (space > start && columns_[space - 1].character != U' ') --space;
      end = space > start ? space : columns_[end].character == 0 ? end - 1 : end;
    }
    lines.emplace_back().columns_.assign(columns_.begin() + start, columns_.begin() + end);
    start = end;
  } while (start < columns_.size());
  return lines;
}

std::string Line::plain() const {
  std::string text;
  for (const Column& column : columns_) {
    if (column.character != 0) appendUtf8(text, column.character);
  }
  return text.erase(text.find_last_not_of(' ') + 1);
}

std::string Line::styled(bool inColour) const {
  std::string text;
  Style style;
  for (std::size_t at = 0; at < columns_.size(); ++at) {
    const Column& column = columns_[at];
    if (column.character == 0) continue;
    if (column.style != style) text += codeFor(style = column.style, inColour);
    appendUtf8(text, column.character);
    // Fonts disagree on the width of arrows and much else, so say where the next character goes.
    const bool isSure = column.character < 0x300 || (column.character >= U'─' && column.character <= U'╿');
    if (!isSure) text += "\x1b[" + std::to_string(at + (isWide(column.character) ? 3 : 2)) + "G";
  }
  return text + codeFor({}, inColour);
}

}  // namespace windrose::cli
