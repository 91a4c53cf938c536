#include "windmill/compiler.hpp"

#include <algorithm>
#include <utility>

#include "core/source.hpp"
#include "core/utf8.hpp"
#include "windmill/text.hpp"

namespace windrose::windmill {
namespace {

class Compiler {
 public:
  void add(Line& line) {
    const Builder::Mark before = builder_.mark();
    const Index begin = builder_.here();
    line.start = skipSpaces(line.text, 0);
    line.wordEnd = line.start + nameLength(line.text.substr(line.start));
    target_ = kIo;  // The last line's may have been taken back, and a line in error sets none.
    classify(line);
    MeteredVector<Statement>& statements = builder_.program.statements;
    if (line.kind == LineKind::Comment) {
      builder_.rollBack(before);
    } else if (line.kind == LineKind::Checkpoint) {
      builder_.program.restart = static_cast<Index>(statements.size());
    } else {
      const auto column = static_cast<Index>(line.columnOf(line.start) + 1);
      const auto length = static_cast<Index>(line.text.size());
      statements.push_back({line.kind, line.number, column, begin, builder_.here(), target_, length});
    }
    if (!line.text.empty()) lastLine_ = line.number;
  }

  Program finish() && {
    builder_.program.statements.push_back({LineKind::HaltTest, lastLine_ + 1, 1});
    return std::move(builder_.program);
  }

 private:
  void classify(Line& line) {
    const std::string_view word = line.text.substr(line.start, line.wordEnd - line.start);
    const std::string_view rest = line.text.substr(line.wordEnd);
    if (word.empty()) {
      if (rest.starts_with(':') && !std::exchange(hasCheckpoint_, true)) line.kind = LineKind::Checkpoint;
      return;
    }
    line.operand = skipSpaces(line.text, line.wordEnd);
    const bool hasSpace = line.operand > line.wordEnd;
    if (hasSpace || rest.starts_with('"') || rest.starts_with('(')) {
      if (lowerCase(word) == "print") return print(line);
      if (lowerCase(word) == "prompt") return prompt(line);
    }
    line.operatorAt = line.operand;
    const std::string_view next = line.text.substr(line.operatorAt);
    if (next.starts_with('=') && !next.starts_with("==")) return assign(line, word, nullptr);
    if (next.size() >= 2 && next[1] == '=' && std::string_view("+-*/%").find(next[0]) != std::string_view::npos) {
      return assign(line, word, find(kBinary, next.substr(0, 1)));
    }
    if (next == "++" || next == "--") {
      line.kind = LineKind::Assignment;
      line.error = {line.operatorAt, 2, "there is no '" + std::string(next) + "'; write '" + next[0] + "= 1'"};
    } else if (const std::size_t equals = rest.find(" = "); hasSpace && equals != std::string_view::npos) {
      // Words between the name and the = are a note, but only if what follows is an expression.
      line.operatorAt = line.wordEnd + equals + 1;
      assign(line, word, nullptr);
      if (std::exchange(line.error, std::nullopt)) line.kind = LineKind::Comment;
    }
  }

  void assign(Line& line, std::string_view name, const Operator* compound) {
    line.kind = LineKind::Assignment;
    line.operand = line.operatorAt + (compound != nullptr ? 2 : 1);
    target_ = builder_.variable(name);
    if (compound != nullptr) builder_.emit(Op::Load, target_);
    line.error = compileBody(line.text, line.operand, builder_);
    if (compound != nullptr) builder_.emit(compound->op);
    builder_.emit(Op::Store, target_);
  }

  void print(Line& line) {
    line.kind = LineKind::Print;
    const Builder::Mark before = builder_.mark();
    line.error = compileBody(line.text, line.operand, builder_);
    const std::string_view operand = line.text.substr(line.operand);
    if (operand.size() < 2 || !operand.starts_with('"') || !operand.ends_with('"')) return;

    const MeteredVector<Instruction>& code = builder_.program.code;
    const auto isName = [](const Instruction& each) { return each.op == Op::Load || each.op == Op::Store; };
    if (!line.error && std::any_of(code.begin() + static_cast<std::ptrdiff_t>(before.code), code.end(), isName)) return;
    builder_.rollBack(before);
    builder_.emitString(std::string(operand.substr(1, operand.size() - 2)));
    line.isText = true;
    line.isTextAnExpression = !line.error;
    line.error.reset();
  }

  void prompt(Line& line) {
    line.kind = LineKind::Prompt;
    const std::string_view operand = line.text.substr(line.operand);
    if (const std::size_t length = nameLength(operand)) {
      target_ = builder_.variable(operand.substr(0, length));
    } else {
      line.error = {line.operand, decodeFirst(operand).length, "prompt needs the name of a variable"};
    }
  }

  Builder builder_;
  Index target_ = 0;
  Index lastLine_ = 0;
  bool hasCheckpoint_ = false;
};

}  // namespace

std::size_t Line::columnOf(std::size_t offset) const { return countCodePoints(text.substr(0, offset)); }

Program compile(std::string_view source, const std::function<bool(const Line&)>& visit) {
  std::string clean = firstInvalidByte(source) ? encodeUtf8(decodeUtf8(source)) : std::string(source);
  std::replace(clean.begin(), clean.end(), '\t', ' ');
  Compiler compiler;
  Index number = 0;
  for (const std::string_view text : LinesOf(clean)) {
    Line line{++number, trimEnd(text)};
    compiler.add(line);
    if (!visit(line)) break;
  }
  return std::move(compiler).finish();
}

}  // namespace windrose::windmill
