#pragma once

#include <optional>

namespace windrose::windy {

/// The opcode's glyph that `character` is easily taken for, or that word processors and input methods turn into it.
std::optional<char32_t> glyphResembling(char32_t character);

}  // namespace windrose::windy
