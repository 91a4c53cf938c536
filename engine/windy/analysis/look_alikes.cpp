#include "windy/analysis/look_alikes.hpp"

#include <array>
#include <string_view>

#include "core/utf8.hpp"
#include "windy/opcodes.hpp"

namespace windrose::windy {
namespace {

struct Likeness {
  char32_t glyph;
  std::u32string_view lookAlikes;
};

constexpr std::array kLikenesses{
    Likeness{U'→', U"⇒➡⮕⟶⟹⇨⇢⇾➔➙➜➝➞⭢￫▶►›"},
    Likeness{U'←', U"⇐⬅⟵⟸⇦⇠⇽⭠￩◀◄‹"},
    Likeness{U'↑', U"⇑⬆⇧⇡⭡￪▲ˆ∧"},
    Likeness{U'↓', U"⇓⬇⇩⇣⭣￬▼∨"},
    Likeness{U'↗', U"⇗⬈⬀➚⭧"},
    Likeness{U'↖', U"⇖⬉⬁⭦"},
    Likeness{U'↘', U"⇘⬊⬂➘⭨"},
    Likeness{U'↙', U"⇙⬋⬃⭩"},
    Likeness{U'≫', U"»》⟫⪢⨠⋙⏩"},
    Likeness{U'≪', U"«《⟪⪡⋘⏪"},
    Likeness{U'"', U"“”„‟″〃"},
    Likeness{U'-', U"−‐‑‒–—"},
    Likeness{U'*', U"×∗✕"},
    Likeness{U'/', U"÷∕⁄"},
    Likeness{U'\\', U"∖₩"},
    Likeness{U'|', U"¦∣│"},
    Likeness{U'~', U"∼˜〜"},
    Likeness{U'`', U"‘ˋ"},
    Likeness{U'·', U"•∙⋅・ㆍ"},
};

}  // namespace

std::optional<char32_t> glyphResembling(char32_t character) {
  if (isWhiteSpace(character)) return U' ';
  if (character >= U'！' && character <= U'～') {
    const char32_t narrow = character - U'！' + U'!';
    if (decode(narrow, Version::V2) != Op::Unknown) return narrow;
  }
  if (character < 0x80) return std::nullopt;
  for (const Likeness& likeness : kLikenesses) {
    if (likeness.lookAlikes.find(character) != std::u32string_view::npos) return likeness.glyph;
  }
  return std::nullopt;
}

}  // namespace windrose::windy
