#pragma once

// JSON with the line of each value, which nlohmann's own tree does not keep and a message about a bad case needs.

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "cases/case.hpp"

namespace windrose::cases {

struct Value {
  enum class Kind : std::uint8_t { Null, Boolean, Number, String, List, Object };

  Kind kind = Kind::Null;
  /// A string's contents, or the spelling of a number or a boolean. A whole number is in plain digits.
  std::string text;
  /// For a member of an object, its key, and the line of that.
  std::string key;
  std::size_t line = 1;
  std::vector<Value> items;

  /// The last member with this key, as in JavaScript. A null counts as left out.
  [[nodiscard]] const Value* find(std::string_view wanted) const;
};

/// Parses a normalised text. Lists and objects that are more than `depth` levels down are left empty.
std::variant<Value, BadFile> readOutline(std::string_view text, std::size_t depth);

}  // namespace windrose::cases
