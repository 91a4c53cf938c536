#pragma once

// How messages spell numbers and a user's text.

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace windrose::cases {

/// As in "1,000,000".
std::string withCommas(std::uint64_t number);
/// As in "1 tick" and "2 ticks".
std::string counted(std::uint64_t number, std::string_view noun);

/// Any bytes in double quotes, with an escape for all that would not show, and "…" after `most` characters.
std::string quote(std::string_view bytes, std::size_t most = 60);
/// The same for the part of a text around the byte at `offset`, with "…" for what is left out on either side.
std::string quoteAround(std::string_view bytes, std::size_t offset);

}  // namespace windrose::cases
