#pragma once

// All that the debugger shows passes through a Line, which can hold only visible characters. So no program text, file
// name or output reaches the terminal as a control code.

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace windrose::cli {

/// The terminal's own colours, which suit its theme. The values are their codes.
enum class Colour : std::uint8_t { Red = 31, Green, Yellow, Blue, Magenta, Cyan, Default = 39 };

struct Style {
  Colour colour = Colour::Default;
  bool bold = false;
  bool dim = false;
  bool underlined = false;
  bool reversed = false;
  bool operator==(const Style&) const = default;
};

inline constexpr Style kBold{.bold = true}, kDim{.dim = true};

/// The character itself if it shows, else a stand-in such as ␛.
char32_t visible(char32_t character);

class Line {
 public:
  Line() = default;
  explicit Line(std::string_view text, Style style = {}) { add(text, style); }

  Line& add(char32_t character, Style style = {});
  Line& add(std::string_view text, Style style = {});
  Line& add(const Line& other);
  Line& padTo(std::size_t width, Style style = {});
  /// A line that is too long ends with "…".
  Line& cutTo(std::size_t width);

  /// In columns.
  [[nodiscard]] std::size_t width() const { return columns_.size(); }
  /// Broken after spaces where it can be.
  [[nodiscard]] std::vector<Line> wrapped(std::size_t width) const;

  [[nodiscard]] std::string plain() const;
  /// With the codes that draw it from a terminal's first column.
  [[nodiscard]] std::string styled(bool inColour) const;

 private:
  struct Column {
    /// 0 for the right half of a wide character.
    char32_t character;
    Style style;
  };

  std::vector<Column> columns_;
};

using Lines = std::vector<Line>;

}  // namespace windrose::cli
