#pragma once

#include <string_view>

#include "core/language.hpp"
#include "windy/opcodes.hpp"

namespace windrose::windy {

inline Version versionOf(std::string_view dialect) { return dialect == "v0" ? Version::V0 : Version::V2; }

/// A `#!` line is no part of the grid.
inline bool hasShebang(std::string_view text) { return text.starts_with("#!"); }

/// Whether a character takes a cell without looking as if it took exactly one.
inline bool shiftsCells(char32_t character) { return character == '\t' || character == 0xFE0E || character == 0xFE0F; }

LoadResult load(std::string_view text, const Settings& settings);

}  // namespace windrose::windy
