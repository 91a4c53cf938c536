#include "debug/breakpoint.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "core/utf8.hpp"

namespace windrose::debug {
namespace {

using Subject = Clause::Subject;

template <typename Meaning>
struct Word {
  std::string_view text;
  Meaning meaning;
};

constexpr std::array<Word<Subject>, 5> kSubjects{{
    {"top", Subject::Top},
    {"depth", Subject::Depth},
    {"ip", Subject::Pointer},
    {"printed", Subject::Printed},
    {"hits", Subject::Hits},
}};

constexpr std::array<Word<EventKind>, 6> kEventKinds{{
    {"cell", EventKind::Run},
    {"write", EventKind::Write},
    {"output", EventKind::Output},
    {"split", EventKind::Split},
    {"merge", EventKind::Merge},
    {"halt", EventKind::Halt},
}};

struct Relation {
  std::string_view sign;
  bool whenLess, whenEqual, whenGreater;
};

/// A sign comes before those that it starts with.
constexpr std::array kRelations{
    Relation{"==", false, true, false}, Relation{"!=", true, false, true}, Relation{"<=", true, true, false},
    Relation{">=", false, true, true},  Relation{"=", false, true, false}, Relation{"<", true, false, false},
    Relation{">", false, false, true},
};

class Parser {
 public:
  explicit Parser(std::string_view text) : rest_(text) {}

  std::variant<Condition, std::string> parse(std::optional<EventKind> kind) {
    Condition condition;
    while (!atEnd()) {
      if (!condition.empty() && !take("and") && !take("&&")) return expected("'and'");
      const auto* subject = std::find_if(kSubjects.begin(), kSubjects.end(), [&](auto s) { return take(s.text); });
      if (subject == kSubjects.end()) return expected("top, depth, ip, printed or hits");
      if (subject->meaning == Subject::Printed && kind && kind != EventKind::Output) {
        return "only a breakpoint on output can test 'printed'";
      }
      const auto* relation = std::find_if(kRelations.begin(), kRelations.end(), [&](auto r) { return take(r.sign); });
      if (relation == kRelations.end()) return expected("one of == != < <= > >=");
      std::optional<Integer> operand = takeOperand();
      if (!operand) return expected("a whole number or a character in quotes");
      condition.push_back(
          {subject->meaning, relation->whenLess, relation->whenEqual, relation->whenGreater, std::move(*operand)});
    }
    return condition;
  }

 private:
  bool atEnd() {
    while (rest_.starts_with(' ')) rest_.remove_prefix(1);
    return rest_.empty();
  }

  bool take(std::string_view word) {
    const auto same = [](char wanted, char c) { return wanted == (c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c); };
    if (atEnd() || rest_.size() < word.size() || !std::equal(word.begin(), word.end(), rest_.begin(), same)) {
      return false;
    }
    rest_.remove_prefix(word.size());
    return true;
  }

  std::optional<Integer> takeOperand() {
    if (atEnd()) return std::nullopt;
    if ((rest_[0] == '\'' || rest_[0] == '"') && rest_.size() > 2) {
      const Decoded character = decodeFirst(rest_.substr(1));
      if (!rest_.substr(1 + character.length).starts_with(rest_[0])) return std::nullopt;
      rest_.remove_prefix(2 + character.length);
      return Integer(character.codePoint);
    }
    const std::size_t sign = rest_[0] == '-' ? 1 : 0;
    const std::string_view number = rest_.substr(0, rest_.find_first_not_of("0123456789", sign));
    if (number.size() == sign) return std::nullopt;
    rest_.remove_prefix(number.size());
    return Integer::parse(number);
  }

  std::string expected(const std::string& what) {
    return "expected " + what + (atEnd() ? " at the end" : " at '" + std::string(rest_) + "'");
  }

  std::string_view rest_;
};

}  // namespace

std::variant<Condition, std::string> parseCondition(std::string_view text, std::optional<EventKind> kind) {
  return Parser(text).parse(kind);
}

std::string_view nameOf(EventKind kind) {
  return std::find_if(kEventKinds.begin(), kEventKinds.end(), [&](auto word) { return word.meaning == kind; })->text;
}

std::optional<EventKind> eventKindNamed(std::string_view name) {
  for (const auto& [text, kind] : kEventKinds) {
    if (text == name) return kind;
  }
  return std::nullopt;
}

}  // namespace windrose::debug
