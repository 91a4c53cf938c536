#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace windrose::cases {

std::string toBase64(std::string_view bytes);
/// With "-" and "_" for "+" and "/", and no padding.
std::string toBase64Url(std::string_view bytes);

/// Takes either alphabet, with or without padding and line feeds.
std::optional<std::string> fromBase64(std::string text);

}  // namespace windrose::cases
