#pragma once

// What Windy says in words. The banner, the warning and the trap are the reference's, byte for byte.

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "core/view.hpp"

namespace windrose::windy {

inline constexpr PointerNaming kPointerNaming{"IP", true};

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
/// Who met and where, the sum of their winds, and what became of their stacks.
std::string explainCollision(const Event& merge);

}  // namespace windrose::windy
