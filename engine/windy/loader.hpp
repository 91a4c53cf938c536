#pragma once

#include <string_view>

#include "core/language.hpp"
#include "windy/opcodes.hpp"

namespace windrose::windy {

inline Version versionOf(std::string_view dialect) { return dialect == "v0" ? Version::V0 : Version::V2; }

/// A `#!` line is no part of the grid.
inline bool hasShebang(std::string_view text) { return text.starts_with("#!"); }

/// What to call a character that takes a cell without looking as if it took exactly one; empty for any other.
std::string_view shiftingCharacter(char32_t character);

LoadResult load(std::string_view text, const Settings& settings);

}  // namespace windrose::windy
