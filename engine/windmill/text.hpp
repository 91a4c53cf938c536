#pragma once

// Windmill's spaces and names, in UTF-8 text.

#include <cstddef>
#include <string>
#include <string_view>

namespace windrose::windmill {

constexpr bool isDigit(char character) { return character >= '0' && character <= '9'; }

/// The bytes of the space that `text` starts with, or 0.
std::size_t spaceLength(std::string_view text);
/// The offset of the first character from `offset` on that is no space.
std::size_t skipSpaces(std::string_view text, std::size_t offset);
std::string_view trimEnd(std::string_view text);

/// The bytes of the name that `text` starts with, or 0.
std::size_t nameLength(std::string_view text);
std::string lowerCase(std::string_view name);

/// For valid UTF-8.
std::size_t countCodePoints(std::string_view text);
/// Negative, zero or positive, as JavaScript orders strings: by UTF-16 code units. For valid UTF-8.
int compareAsUtf16(std::string_view a, std::string_view b);

}  // namespace windrose::windmill
