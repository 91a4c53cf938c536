#include "windmill/expression.hpp"

#include "core/utf8.hpp"

namespace windrose::windmill {
namespace {

constexpr int kMaxNesting = 256;

/// Recursive descent, emitting code as it goes. After the first error it sees only the end of the line, and so unwinds.
class Parser {
 public:
  Parser(std::string_view line, std::size_t offset, Builder& builder)
      : line_(line), builder_(builder), token_(tokenAt(line, offset)) {}

  std::optional<SyntaxError> body() && {
    expression();
    const bool isClosed = accept(";");
    if (token_.kind != TokenKind::End) expect(isClosed ? "the end of the line" : "an operator");
    return std::move(error_);
  }

 private:
  void expression() {
    if (token_.kind == TokenKind::Name && isFollowedByAssignment()) {
      const Index target = builder_.variable(token_.spelling);
      advance();
      advance();
      nested(&Parser::expression);
      builder_.emit(Op::Store, target);
      return;
    }
    binary(1);
    if (!accept("?")) return;
    const Index toOtherwise = builder_.emit(Op::JumpIfFalsy);
    nested(&Parser::expression);
    const Index toEnd = builder_.emit(Op::Jump);
    if (!accept(":")) expect("':'");
    builder_.land(toOtherwise);
    nested(&Parser::expression);
    builder_.land(toEnd);
  }

  void binary(int loosest) {
    unary();
    while (const Operator* found = find(kBinary, symbol())) {
      if (found->level < loosest) return;
      advance();
      const bool isLazy = shortCircuits(found->op);
      const Index jump = isLazy ? builder_.emit(found->op) : 0;
      binary(found->level + 1);
      if (isLazy) {
        builder_.land(jump);
      } else {
        builder_.emit(found->op);
      }
    }
  }

  void unary() {
    const bool hasPrefix = find(kPrefixes, symbol()) != nullptr;
    prefixed();
    if (hasPrefix && symbol() == "**") {
      fail({token_.offset, 2, "a prefix before '**' needs parentheses, as in (-2)**2"});
    } else if (accept("**")) {
      nested(&Parser::unary);
      builder_.emit(Op::Power);
    }
  }

  void prefixed() {
    const Operator* prefix = find(kPrefixes, symbol());
    if (prefix == nullptr) return primary();
    advance();
    nested(&Parser::prefixed);
    builder_.emit(prefix->op);
  }

  void primary() {
    if (accept("(")) {
      nested(&Parser::expression);
      if (!accept(")")) expect("')'");
      return;
    }
    switch (token_.kind) {
      case TokenKind::Number: builder_.emitNumber(token_.number); break;
      case TokenKind::String: builder_.emitString(token_.text); break;
      case TokenKind::Name: builder_.emit(Op::Load, builder_.variable(token_.spelling)); break;
      default: return expect("a value");
    }
    advance();
  }

  void nested(void (Parser::*rule)()) {
    if (depth_ == kMaxNesting) return fail({token_.offset, token_.spelling.size(), "this is nested over 256 deep"});
    ++depth_;
    (this->*rule)();
    --depth_;
  }

  // Those that hold a Token are not inlined, to keep the recursive frames small.
  [[gnu::noinline]] void advance() { token_ = tokenAt(line_, token_.end()); }
  [[nodiscard, gnu::noinline]] bool isFollowedByAssignment() const {
    return tokenAt(line_, token_.end()).spelling == "=";
  }
  [[gnu::noinline]] void expect(std::string_view wanted) { fail(unexpected(token_, wanted)); }
  [[gnu::noinline]] void fail(SyntaxError error) {
    if (!error_) error_ = std::move(error);
    token_ = {TokenKind::End, line_.size()};
  }

  [[nodiscard]] std::string_view symbol() const { return token_.kind == TokenKind::Symbol ? token_.spelling : ""; }
  bool accept(std::string_view wanted) {
    if (symbol() != wanted) return false;
    advance();
    return true;
  }

  std::string_view line_;
  Builder& builder_;
  Token token_;
  int depth_ = 0;
  std::optional<SyntaxError> error_;
};

std::string describe(const Token& token) {
  if (token.kind == TokenKind::End) return "the end of the line";
  if (token.kind == TokenKind::String) return "a string";
  const char32_t first = decodeFirst(token.spelling).codePoint;
  if (!isPrintable(first)) return codePointName(first);
  return "'" + std::string(token.spelling.substr(0, 20)) + (token.spelling.size() > 20 ? "...'" : "'");
}

}  // namespace

SyntaxError unexpected(const Token& token, std::string_view wanted) {
  if (token.kind == TokenKind::Broken) return {token.offset, token.spelling.size(), token.text};
  return {token.offset, token.spelling.size(), "expected " + std::string(wanted) + ", but found " + describe(token)};
}

std::optional<SyntaxError> compileBody(std::string_view line, std::size_t offset, Builder& builder) {
  return Parser(line, offset, builder).body();
}

}  // namespace windrose::windmill
