#pragma once

#include <map>
#include <string>
#include <string_view>

namespace windrose::cli {

using Fields = std::map<std::string, std::string>;

/// The keys and values in a link's fragment, after undoing what chat and mail programs do to one.
Fields fieldsOf(std::string_view fragment);

}  // namespace windrose::cli
