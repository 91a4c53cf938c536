// Any line that is no statement is a comment, so a typing mistake gives no error. Most of this file looks for lines
// that are legal, but are unlikely to do what was meant.

#include "windmill/analysis.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <unordered_set>

#include "core/source.hpp"
#include "core/utf8.hpp"
#include "windmill/compiler.hpp"
#include "windmill/number.hpp"
#include "windmill/text.hpp"

namespace windrose::windmill {
namespace {

constexpr std::size_t kMaxProblems = 100;
constexpr std::size_t kMaxLabels = 10'000;

Tone toneOfName(std::string_view name) {
  const std::string lower = lowerCase(name);
  return lower == "io" || lower == "halt" ? Tone::Flow : Tone::Memory;
}

Tone toneOf(const Token& token) {
  switch (token.kind) {
    case TokenKind::Number: return Tone::Literal;
    case TokenKind::String: return Tone::String;
    case TokenKind::Name: return toneOfName(token.spelling);
    default: break;
  }
  const Operator* binary = find(kBinary, token.spelling);
  const bool chooses =
      token.spelling == "?" || token.spelling == ":" || (binary != nullptr && shortCircuits(binary->op));
  return chooses ? Tone::Branch : Tone::Plain;
}

constexpr std::string_view kNoBranches = "Windmill has no branches or loops; use ?: and io";

/// Whether other languages begin a branch or a loop with this word, which is in lower case.
bool isControlWord(std::string_view word) {
  constexpr std::array<std::string_view, 8> kWords{"if", "else", "elif", "unless", "while", "until", "for", "repeat"};
  return std::find(kWords.begin(), kWords.end(), word) != kWords.end();
}

/// Whether a print or a prompt stands later in a line that starts with something else, and does not read like prose.
bool holdsCommand(const Line& line) {
  for (Token token = tokenAt(line.text, line.wordEnd); token.kind != TokenKind::End && token.kind != TokenKind::Broken;
       token = tokenAt(line.text, token.end())) {
    const std::string word = lowerCase(token.spelling);
    if (word != "print" && word != "prompt") continue;
    const Token operand = tokenAt(line.text, token.end());
    if (operand.kind == TokenKind::String || operand.spelling == "(") return true;
    // A bare word or number is as likely to be prose, unless the line began like a branch.
    const bool isLast = operand.kind != TokenKind::End && tokenAt(line.text, operand.end()).kind == TokenKind::End;
    if (isLast && isControlWord(lowerCase(line.text.substr(line.start, line.wordEnd - line.start)))) return true;
  }
  return false;
}

/// Why the text of a print may not come out as it was meant; empty if it will.
std::string_view surpriseInText(const Line& line) {
  const Token first = tokenAt(line.text, line.operand);
  if (first.kind != TokenKind::String) return "";
  if (first.end() == line.text.size()) {
    return first.spelling.find('\\') != std::string_view::npos ? "a backslash in it is no escape" : "";
  }
  // A word straight after the second quote makes that an opening one, as in "say "hi" now".
  const Token next = tokenAt(line.text, first.end());
  const bool opensAWord =
      next.offset == first.end() && (next.kind == TokenKind::Name || next.kind == TokenKind::Number);
  return opensAWord ? "" : "the quotes and signs inside it are printed too";
}

/// Why a comment was probably meant as a statement; empty if it was not.
std::string_view mistakeIn(const Line& line) {
  const std::string_view text = line.text.substr(line.start);
  const std::string word = lowerCase(text.substr(0, line.wordEnd - line.start));
  const std::string_view rest = line.text.substr(skipSpaces(line.text, line.wordEnd));
  if (text.starts_with('#') || text.starts_with("//") || text.starts_with("/*")) return "";
  if (text.starts_with(':')) return "only the first line that starts with : is the checkpoint";
  if (word == "print" || word == "prompt") return "a space and an operand must follow the first word";
  if (word == "halt" && (rest.empty() || rest == ";" || rest == "1")) return "to halt, write halt = 1";
  if (isControlWord(word)) {
    const bool isCode =
        rest.starts_with('(') || rest.ends_with('{') || rest.find_first_of("<>=") != std::string_view::npos;
    if (isCode || holdsCommand(line)) return kNoBranches;
  }
  if (holdsCommand(line)) return "print and prompt work only at the start of a line";
  if (!word.empty() && rest.starts_with("==")) return "== compares, and = assigns";
  if (!word.empty() && (rest.starts_with("++") || rest.starts_with("--"))) return "there is no ++ or --";
  if (text.find('=') != std::string_view::npos &&
      std::any_of(text.begin(), text.end(), [](char c) { return c != '='; })) {
    return "an assignment is a name, then = += -= *= /= or %=, then an expression";
  }
  const bool isCall = (rest.starts_with('"') && rest.ends_with('"')) || (rest.starts_with('(') && rest.ends_with(')'));
  return !word.empty() && isCall ? "the only commands are print and prompt" : "";
}

class Analyser {
 public:
  explicit Analyser(std::string_view text) {
    for (const std::string_view line : LinesOf(text)) {
      analysis_.tones.emplace_back(decodeUtf8(line).size(), static_cast<char>(Tone::Plain));
    }
  }

  void add(const Line& line) {
    if (line.text.empty()) return;
    byteTones_.assign(line.text.size(), Tone::Comment);
    paint(0, line.start, Tone::Plain);
    switch (line.kind) {
      case LineKind::Checkpoint:
        paint(line.start, line.text.size(), Tone::Wind);
        label(line, "loop", "the checkpoint: every pass after the first starts here");
        break;
      case LineKind::Assignment: assignment(line); break;
      case LineKind::Print: print(line); break;
      case LineKind::Prompt: prompt(line); break;
      default: comment(line);
    }
    if (line.error) {
      // Errors stop a run, so they are listed however many hints came before.
      if (++errors_ <= kMaxProblems) {
        analysis_.problems.push_back(problem(line, line.error->offset, line.error->offset + line.error->length,
                                             Severity::Error, "Syntax error: " + line.error->reason + "."));
      }
    }
    std::string& tones = analysis_.tones[line.number - 1];
    for (std::size_t offset = 0, cell = 0; offset < line.text.size(); offset += announcedLength(line.text[offset])) {
      tones[cell++] = static_cast<char>(byteTones_[offset]);
    }
  }

  Analysis finish(const Program& program) && {
    std::unordered_set<std::string> set{"io", "halt"};
    bool setsHalt = false;
    const auto note = [&](Index variable) {
      set.insert(program.names[variable]);
      setsHalt |= variable == kHalt;
    };
    for (const Instruction& instruction : program.code) {
      if (instruction.op == Op::Store) note(instruction.argument);
    }
    for (const Statement& statement : program.statements) {
      if (statement.kind == LineKind::Prompt) note(statement.target);
    }
    for (const auto& [name, at] : firstMentions_) {
      if (set.count(name) != 0) continue;
      hint({at, static_cast<int>(name.size()), Severity::Warning, "Nothing sets " + name + ", so it is undefined."});
    }
    if (!setsHalt && program.statements.size() > 1) {
      const Statement& last = program.statements.end()[-2];
      hint({{static_cast<int>(last.column) - 1, static_cast<int>(last.line) - 1},
            1,
            Severity::Info,
            "Nothing sets halt to 1, so the program never ends."});
    }
    return std::move(analysis_);
  }

 private:
  void assignment(const Line& line) {
    const std::string_view name = line.text.substr(line.start, line.wordEnd - line.start);
    paint(line.start, line.wordEnd, toneOfName(name));
    paint(line.operatorAt, line.operand, Tone::Plain);
    expression(line);
    label(line, "set", "sets " + lowerCase(name));
    // A note in brackets is surely meant; bare words, as in "let x = 1", rarely are.
    const std::size_t note = skipSpaces(line.text, line.wordEnd);
    if (note < line.operatorAt && isControlWord(lowerCase(name))) {
      hint(problem(line, line.start, line.operatorAt - 1, Severity::Warning,
                   "This sets a variable called " + lowerCase(name) + ": " + std::string(kNoBranches) + "."));
    } else if (note < line.operatorAt && line.text[note] != '(') {
      hint(problem(line, line.start, line.operatorAt - 1, Severity::Warning,
                   "This sets " + lowerCase(name) + ": what stands between the first name and = is ignored."));
    }
    const Token value = tokenAt(line.text, line.operand);
    if (value.kind == TokenKind::String && value.end() == line.text.size() && std::isnan(toNumber(value.text))) {
      hint(problem(line, value.offset, value.end(), Severity::Warning,
                   "Variables hold only numbers, so this stores NaN."));
    }
  }

  void print(const Line& line) {
    paint(line.start, line.wordEnd, Tone::Io);
    if (line.isText) {
      paint(line.operand, line.text.size(), Tone::String);
      checkText(line);
    } else {
      expression(line);
    }
    label(line, "print",
          line.isText ? "prints this text as it stands, unless io is 0" : "prints a value, unless io is 0");
  }

  void checkText(const Line& line) {
    const std::string_view surprise = surpriseInText(line);
    if (surprise.empty()) return;
    Problem found =
        problem(line, line.operand, line.text.size(), Severity::Warning,
                "This is printed as it stands, from its first quote to its last: " + std::string(surprise) + ".");
    // A closing bracket would be lost in a // comment.
    const std::string_view text = line.text.substr(line.operand);
    if (line.isTextAnExpression && text.find("//") == std::string_view::npos) {
      found.fix = "Put it in brackets, as an expression";
      found.replacement = "(" + std::string(text) + ")";
    }
    hint(std::move(found));
  }

  void prompt(const Line& line) {
    const std::string_view name = line.text.substr(line.operand, nameLength(line.text.substr(line.operand)));
    paint(line.start, line.wordEnd, Tone::Io);
    paint(line.operand, line.operand + name.size(), toneOfName(name));
    label(line, "prompt", "reads a line into " + lowerCase(name) + ", unless io is 0");
    if (const Token next = tokenAt(line.text, line.operand + name.size()); !line.error && next.spelling == ",") {
      hint(problem(line, next.offset, line.text.size(), Severity::Warning,
                   "A prompt sets one variable, so this is ignored."));
    }
  }

  void comment(const Line& line) {
    label(line, "note", "a comment, which does nothing");
    if (const std::string_view mistake = mistakeIn(line); !mistake.empty()) {
      hint(problem(line, line.start, line.text.size(), Severity::Warning,
                   "This line is a comment, and does nothing: " + std::string(mistake) + "."));
    }
  }

  /// What lies between tokens keeps the tone of a comment.
  void expression(const Line& line) {
    // Counted on from token to token, since a line can be as long as the source.
    Spot at = spotOf(line, 0);
    std::size_t counted = 0;
    for (Token token = tokenAt(line.text, line.operand); token.kind != TokenKind::End;
         token = tokenAt(line.text, token.end())) {
      paint(token.offset, token.end(), toneOf(token));
      if (token.kind == TokenKind::Broken) return;
      if (token.kind != TokenKind::Name || line.error || mentioned_.size() >= kMaxMentions) continue;
      at.x += static_cast<int>(countCodePoints(line.text.substr(counted, token.offset - counted)));
      counted = token.offset;
      const auto [name, isNew] = mentioned_.insert(lowerCase(token.spelling));
      if (isNew) firstMentions_.emplace_back(*name, at);
    }
  }

  static Spot spotOf(const Line& line, std::size_t offset) {
    return {static_cast<int>(line.columnOf(offset)), static_cast<int>(line.number) - 1};
  }
  static Problem problem(const Line& line, std::size_t from, std::size_t to, Severity severity, std::string message) {
    const auto length = static_cast<int>(countCodePoints(line.text.substr(from, to - from)));
    return {spotOf(line, from), std::max(length, 1), severity, std::move(message)};
  }
  void hint(Problem found) {
    if (analysis_.problems.size() < kMaxProblems) analysis_.problems.push_back(std::move(found));
  }
  void label(const Line& line, const char* text, std::string meaning) {
    if (analysis_.labels.size() < kMaxLabels)
      analysis_.labels.push_back({spotOf(line, line.start), text, std::move(meaning)});
  }
  void paint(std::size_t from, std::size_t to, Tone tone) {
    std::fill(byteTones_.data() + from, byteTones_.data() + to, tone);
  }

  static constexpr std::size_t kMaxMentions = 1000;

  Analysis analysis_{.origin = {1, 1}};
  std::vector<Tone> byteTones_;
  std::size_t errors_ = 0;
  std::unordered_set<std::string> mentioned_;
  std::vector<std::pair<std::string, Spot>> firstMentions_;
};

}  // namespace

Analysis analyse(std::string_view text, std::string_view /*dialect*/) {
  Analyser analyser(text);
  const Program program = compile(text, [&](const Line& line) {
    analyser.add(line);
    return true;
  });
  return std::move(analyser).finish(program);
}

}  // namespace windrose::windmill
