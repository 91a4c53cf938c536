#pragma once

// A program's text, as people save it.

#include <cstddef>
#include <iterator>
#include <optional>
#include <string>
#include <string_view>

namespace windrose {

/// A place in the text, counting from 1. Columns count code points.
struct TextPosition {
  std::size_t line = 1;
  std::size_t column = 1;

  [[nodiscard]] std::string toString() const {
    return "line " + std::to_string(line) + ", column " + std::to_string(column);
  }
  bool operator==(const TextPosition&) const = default;
};

struct Normalised {
  std::string text;
  /// Where UTF-16 stopped making sense, or the start of UTF-32; `text` holds what came before.
  std::optional<TextPosition> brokenAt;
};

/// Turns UTF-16 with a BOM into UTF-8, drops a BOM, and makes every line end an LF. Other bytes are left as they are,
/// since languages differ on what invalid UTF-8 means.
Normalised normalise(std::string_view bytes);

/// The lines of a normalised text, for a range-for. There is always at least one. They are found one at a time, since a
/// list of them can be sixteen times the size of the text.
class LinesOf {
 public:
  explicit LinesOf(std::string_view text) : rest_(text), length_(text.find('\n')) {}

  [[nodiscard]] LinesOf begin() const { return *this; }
  [[nodiscard]] static std::default_sentinel_t end() { return {}; }
  bool operator==(std::default_sentinel_t /*end*/) const { return isOver_; }
  std::string_view operator*() const { return rest_.substr(0, length_); }
  void operator++() {
    isOver_ = length_ == std::string_view::npos;
    if (!isOver_) *this = LinesOf(rest_.substr(length_ + 1));
  }

 private:
  std::string_view rest_;
  std::size_t length_;
  bool isOver_ = false;
};

/// The place of the byte at `offset` in a normalised text.
TextPosition positionOf(std::string_view text, std::size_t offset);

/// The offset of the first byte that is not part of valid UTF-8.
std::optional<std::size_t> firstInvalidByte(std::string_view text);

}  // namespace windrose
