#pragma once

// What Windy writes to stderr. The banner, the warning and the trap are the reference's, byte for byte.

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "core/geometry.hpp"

namespace windrose::windy {

/// The language requires the banner of a program that holds this word.
inline constexpr std::string_view kSignature = "sisobus";
inline constexpr std::string_view kBanner =
    "╔═══════════════════════════════════════╗\n"
    "║  Windy v2.0                           ║\n"
    "║  Crafted by Kim Sangkeun (@sisobus)   ║\n"
    "╚═══════════════════════════════════════╝\n";

/// As in `'a' (U+0061)`, escaped if it would not show.
std::string quotedGlyph(std::uint32_t value);
std::string unknownGlyphWarning(std::uint32_t value);
/// For a tab or a variation selector. It goes on from "a".
std::string shiftRemark(char32_t character);
std::string trapMessage(std::size_t ipIndex, const Point& at);

}  // namespace windrose::windy
