#include "cases/case.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>

#include "cases/base64.hpp"
#include "cases/outline.hpp"
#include "cases/wording.hpp"
#include "registry/registry.hpp"

namespace windrose::cases {
namespace {

using Kind = Value::Kind;

/// The file, its list, a case, and a list in that.
constexpr std::size_t kDepth = 4;
constexpr std::string_view kExpected = "expected_";
constexpr std::array<std::string_view, 7> kExpectations{"stdout", "stdout_base64",   "stdout_sha256", "exit",
                                                        "ticks",  "stderr_contains", "meeting"};

std::string lowerCase(std::string text) {
  for (char& letter : text) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  return text;
}

/// Other keys are free for comments, but a misspelt expectation would make a case check less than its author meant.
bool isMisspelt(const std::string& key) {
  const std::string lower = lowerCase(key);
  bool looksLikeOne = lower.starts_with("expec");
  for (const std::string_view what : kExpectations) {
    if (key == std::string(kExpected).append(what)) return false;
    looksLikeOne |= lower.starts_with('e') && lower.ends_with(std::string("_").append(what));
  }
  return looksLikeOne;
}

std::string spelling(const Value& value) {
  if (value.kind == Kind::Null) return "null";
  if (value.kind == Kind::List) return "a list";
  if (value.kind == Kind::Object) return "an object";
  return value.kind == Kind::String ? quote(value.text) : value.text;
}

/// Reads the keys of one case, and remembers the first that is wrong.
class CaseReader {
 public:
  CaseReader(const Value& object, std::size_t number) : object_(object), title_("case " + std::to_string(number)) {}

  std::variant<Case, BadFile> read() {
    if (object_.kind != Kind::Object) return BadFile{object_.line, {}, title_ + " is not an object"};
    Case test{.name = text("name").value_or(title_), .line = object_.line};
    if (test.name != title_) title_ += " (" + quote(test.name) + ")";
    for (const Value& member : object_.items) {
      if (isMisspelt(member.key)) complain(member, "there is no key " + quote(member.key));
    }
    readProgram(test);
    allowOneOf({"stdin", "stdin_base64"});
    test.input = bytes("stdin").value_or("");
    test.seed = count("seed").value_or(0);
    test.maxSteps = count("max_steps");
    const Value* trimmed = member("trimmed", Kind::Boolean, "true or false");
    test.isTrimmed = trimmed != nullptr && trimmed->text == "true";
    readExpected(test.expected);
    if (bad_) return *bad_;
    return test;
  }

 private:
  void readProgram(Case& test) {
    allowOneOf({"source", "source_file"});
    test.source = text("source");
    test.sourceFile = text("source_file");
    test.language = text("language");
    test.dialect = text("dialect");
    if (!test.language) return;
    const Language* language = findLanguage(*test.language);
    if (language == nullptr) return complain(*object_.find("language"), noSuchLanguage(*test.language));
    if (test.dialect && language->findDialect(*test.dialect) == nullptr)
      complain(*object_.find("dialect"), language->noSuchDialect(*test.dialect));
  }

  void readExpected(Expected& expected) {
    allowOneOf({"expected_stdout", "expected_stdout_base64", "expected_stdout_sha256"});
    expected.output = bytes("expected_stdout");
    if (const Value* hash = member("expected_stdout_sha256", Kind::String, "a string")) {
      const std::string& digits = expected.outputHash.emplace(lowerCase(hash->text));
      if (digits.size() != 64 || digits.find_first_not_of("0123456789abcdef") != std::string::npos)
        demand(*hash, "64 hex digits", *hash);
    }
    if (const auto exit = count("expected_exit", 255)) expected.exit = static_cast<int>(*exit);
    expected.ticks = count("expected_ticks");
    if (const Value* list = member("expected_stderr_contains", Kind::List, "a list of strings")) {
      for (const Value& item : list->items) {
        if (item.kind != Kind::String) demand(*list, "a list of strings", item);
        expected.errorContains.push_back(item.text);
      }
    }
    if (const Value* list = member("expected_meeting", Kind::List, "a list of pointers' numbers")) {
      for (const Value& item : list->items) expected.meeting.push_back(countIn(*list, item, UINT64_MAX));
      if (list->items.empty()) complain(*list, "expected_meeting names no pointer");
    }
    if (!expected.output && !expected.outputHash && expected.meeting.empty())
      complain(object_, "it has no expected_stdout");
  }

  void complain(const Value& at, const std::string& cause) {
    if (!bad_) bad_ = {at.line, {}, title_ + ": " + cause};
  }

  void demand(const Value& member, const std::string& wanted, const Value& found) {
    complain(member, member.key + " must be " + wanted + ", not " + spelling(found));
  }

  void allowOneOf(std::initializer_list<const char*> keys) {
    const Value* earlier = nullptr;
    for (const char* key : keys) {
      const Value* found = object_.find(key);
      if (found == nullptr) continue;
      if (earlier != nullptr) complain(*found, "it has both " + earlier->key + " and " + key);
      earlier = found;
    }
  }

  const Value* member(const std::string& key, Kind kind, const char* wanted) {
    const Value* found = object_.find(key);
    if (found == nullptr || found->kind == kind) return found;
    demand(*found, wanted, *found);
    return nullptr;
  }

  std::optional<std::string> text(const std::string& key) {
    const Value* found = member(key, Kind::String, "a string");
    return found != nullptr ? std::optional(found->text) : std::nullopt;
  }

  /// The text under `key`, or the bytes under its twin in base64.
  std::optional<std::string> bytes(const std::string& key) {
    const Value* encoded = member(key + "_base64", Kind::String, "a string");
    if (encoded == nullptr) return text(key);
    std::optional<std::string> decoded = fromBase64(encoded->text);
    if (!decoded) demand(*encoded, "base64", *encoded);
    return decoded;
  }

  std::optional<std::uint64_t> count(const char* key, std::uint64_t most = UINT64_MAX) {
    const Value* found = object_.find(key);
    return found != nullptr ? std::optional(countIn(*found, *found, most)) : std::nullopt;
  }

  /// It may be a string of digits, since many readers of JSON round a number from 2^53 up.
  std::uint64_t countIn(const Value& member, const Value& value, std::uint64_t most) {
    std::uint64_t number = 0;
    const char* end = value.text.data() + value.text.size();
    const auto [stop, error] = std::from_chars(value.text.data(), end, number);
    if (error != std::errc() || stop != end || number > most)
      demand(member, (&member == &value ? "a whole number" : "whole numbers") + (" from 0 to " + std::to_string(most)),
             value);
    return number;
  }

  const Value& object_;
  std::string title_;
  std::optional<BadFile> bad_;
};

}  // namespace

std::string BadFile::toString() const {
  return (column ? TextPosition{line, *column}.toString() : "line " + std::to_string(line)) + ": " + cause;
}

std::variant<std::vector<Case>, BadFile> readCases(std::string_view bytes) {
  if (bytes.size() > kMaxFileBytes)
    return BadFile{1, {}, "a file of cases may have at most " + sizeName(kMaxFileBytes)};
  const Normalised file = normalise(bytes);
  if (file.brokenAt) {
    return BadFile{file.brokenAt->line, file.brokenAt->column,
                   "this is neither UTF-8 nor valid UTF-16; save the file as UTF-8"};
  }
  const auto outline = readOutline(file.text, kDepth);
  if (const auto* bad = std::get_if<BadFile>(&outline)) return *bad;
  const Value& root = *std::get_if<Value>(&outline);
  const Value* list = root.find("cases");
  if (list == nullptr || list->kind != Kind::List)
    return BadFile{list != nullptr ? list->line : 1, {}, R"(a file of cases must be {"cases": [...]})", true};
  if (list->items.size() > kMaxCases)
    return BadFile{list->items[kMaxCases].line, {}, "a file may have at most " + withCommas(kMaxCases) + " cases"};

  std::vector<Case> tests;
  for (const Value& object : list->items) {
    auto read = CaseReader(object, tests.size() + 1).read();
    if (const auto* bad = std::get_if<BadFile>(&read)) return *bad;
    tests.push_back(std::move(*std::get_if<Case>(&read)));
  }
  return tests;
}

}  // namespace windrose::cases
