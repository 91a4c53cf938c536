#pragma once

// Raw deflate streams, as in RFC 1951.

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace windrose::cli {

std::string deflate(std::string_view bytes);

/// Nothing if the stream is damaged or cut short. It stops a little after `limit` bytes, so that a small stream cannot
/// fill memory.
std::optional<std::string> inflate(std::string_view stream, std::size_t limit);

}  // namespace windrose::cli
