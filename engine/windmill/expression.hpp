#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "windmill/lexer.hpp"
#include "windmill/program.hpp"

namespace windrose::windmill {

struct SyntaxError {
  /// In bytes, within the line.
  std::size_t offset = 0, length = 0;
  std::string reason;
};

/// The error for finding `token` in place of `wanted`.
SyntaxError unexpected(const Token& token, std::string_view wanted);

/// Compiles the rest of `line`, from `offset`, as an expression with an optional `;`. After an error the code is junk.
std::optional<SyntaxError> compileBody(std::string_view line, std::size_t offset, Builder& builder);

}  // namespace windrose::windmill
