#include "windmill/lexer.hpp"

#include "core/utf8.hpp"
#include "windmill/number.hpp"
#include "windmill/operators.hpp"
#include "windmill/text.hpp"

namespace windrose::windmill {
namespace {

Token stringAt(std::string_view line, std::size_t start) {
  constexpr std::string_view kEscapes = "nt\\\"'";
  constexpr std::string_view kEscaped = "\n\t\\\"'";
  std::string value;
  for (std::size_t offset = start + 1; offset < line.size(); ++offset) {
    if (line[offset] == line[start]) {
      return {TokenKind::String, start, line.substr(start, offset + 1 - start), 0, std::move(value)};
    }
    if (line[offset] != '\\') {
      value += line[offset];
      continue;
    }
    const std::size_t escape = offset + 1 < line.size() ? kEscapes.find(line[offset + 1]) : std::string_view::npos;
    if (escape == std::string_view::npos) {
      return {TokenKind::Broken, offset, line.substr(offset, 1), 0, R"(the only escapes are \n, \t, \\, \" and \')"};
    }
    value += kEscaped[escape];
    ++offset;
  }
  return {TokenKind::Broken, start, line.substr(start), 0, "this string is not closed"};
}

std::size_t symbolLength(std::string_view text) {
  for (const std::size_t length : {3, 2}) {
    const std::string_view symbol = text.substr(0, length);
    if (find(kBinary, symbol) != nullptr || symbol == "**" || symbol == "++" || symbol == "--") return symbol.size();
  }
  return decodeFirst(text).length;
}

}  // namespace

Token tokenAt(std::string_view line, std::size_t offset) {
  for (offset = skipSpaces(line, offset); line.substr(offset).starts_with("/*");) {
    const std::size_t close = line.find("*/", offset + 2);
    if (close == std::string_view::npos) {
      return {TokenKind::Broken, offset, line.substr(offset), 0, "this comment is not closed"};
    }
    offset = skipSpaces(line, close + 2);
  }
  const std::string_view rest = line.substr(offset);
  if (rest.empty() || rest.starts_with("//")) return {TokenKind::End, line.size()};
  if (rest[0] == '"' || rest[0] == '\'') return stringAt(line, offset);
  if (const std::size_t length = nameLength(rest)) return {TokenKind::Name, offset, rest.substr(0, length)};
  if (const Numeral numeral = readLiteral(rest); numeral.length > 0) {
    return {TokenKind::Number, offset, rest.substr(0, numeral.length), numeral.value};
  }
  return {TokenKind::Symbol, offset, rest.substr(0, symbolLength(rest))};
}

}  // namespace windrose::windmill
