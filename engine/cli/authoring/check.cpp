// `windy check`.

#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <nlohmann/json.hpp>

#include "cli/authoring/commands.hpp"
#include "cli/authoring/fixes.hpp"
#include "cli/authoring/paths.hpp"
#include "cli/authoring/suite.hpp"
#include "cli/exhaustion.hpp"
#include "cli/files.hpp"
#include "cli/system/system.hpp"
#include "registry/registry.hpp"

namespace windrose::cli {
namespace {

constexpr std::array<const char*, 3> kSeverities{"info", "warning", "error"};

/// What the editor would list, from top to bottom, with columns that count characters in every language.
std::vector<Problem> problemsIn(const Language& language, std::string_view dialect, std::string_view bytes) {
  const std::string text = normalise(bytes).text;
  std::vector<Problem> problems = language.analyse(text, dialect).problems;
  std::stable_sort(problems.begin(), problems.end(), [](const Problem& a, const Problem& b) {
    return std::pair(a.at.y, a.at.x) < std::pair(b.at.y, b.at.x);
  });
  if (language.layout != Layout::ByteGrid) return problems;
  LinesOf line(text);
  int y = 0;
  for (Problem& problem : problems) {
    for (; y < problem.at.y; ++y) ++line;
    const std::string_view before = (*line).substr(0, problem.at.x);
    // A byte inside a character has that character's column, and a cell beyond the end of the line has its own.
    const std::string_view upTo = (*line).substr(0, problem.at.x + 1);
    if (upTo.size() > before.size() && !firstInvalidByte(*line)) {
      problem.at.x =
          static_cast<int>(std::count_if(upTo.begin(), upTo.end(), [](char byte) { return (byte & 0xC0) != 0x80; })) -
          1;
    }
  }
  return problems;
}

bool isScript(std::string_view bytes) {
  const std::string_view line = bytes.substr(0, bytes.find_first_of("\r\n"));
  return line.starts_with("#!") && line.find("windy") != std::string_view::npos;
}

class Checker {
 public:
  explicit Checker(const Options& options) : options_(options), report_(options.json) {}

  int run() {
    for (const std::string& path : options_.paths) {
      std::vector<std::string> files{path};
      if (system::isFolder(path)) {
        files = filesUnder(path, report_);
        std::erase_if(files, [](const std::string& file) { return !namesProgram(file); });
        if (files.empty()) report_.refuse({path, "there is no program in it"});
      }
      for (const std::string& file : files) {
        if (!report_.isBroken()) check(file);
      }
    }
    const bool hasProblems = !problems_.empty();
    return report_.finish({{"problems", std::move(problems_)}, {"fixed", std::move(fixed_)}}, hasProblems);
  }

 private:
  void check(const std::string& file) {
    if (hasSuffix(file, kCasesSuffix)) return checkCases(file);
    std::optional<std::string> bytes = readFile(file, kMaxSourceBytes);
    if (!bytes) return report_.refuse(unreadable(file));
    const Language& language = options_.language != nullptr ? *options_.language : languageOfFile(file);
    const Dialect* dialect = language.findDialect(options_.dialect);
    if (dialect == nullptr) return report_.refuse({file, language.noSuchDialect(options_.dialect)});
    if (const std::optional<FileError> error = undecodable(file, *bytes, language, dialect->id))
      return report_.refuse(*error);

    // Any text is a Windy program, so `--fix *` would otherwise mend a README too.
    if (options_.fix && options_.language == nullptr && !namesProgram(file) && !isScript(*bytes))
      return report_.refuse({file, "its name is not a program's, so --fix leaves it alone unless you give --lang"});
    if (options_.fix) fix(file, *bytes, applySafeFixes(language, dialect->id, *bytes));
    for (const Problem& problem : problemsIn(language, dialect->id, *bytes)) {
      problems_.push_back(describe(file, problem));
      report_.say(lineAbout(file, problem, kSeverities[static_cast<std::size_t>(problem.severity)]));
    }
  }

  void checkCases(const std::string& file) {
    const auto opened = openSuite(file);
    if (const auto* error = std::get_if<FileError>(&opened)) report_.refuse(*error);
  }

  /// What `windy run` would refuse with exit 2, and its warning of UTF-16 without a BOM, are about the file and not the
  /// program.
  static std::optional<FileError> undecodable(const std::string& file, std::string_view bytes, const Language& language,
                                              std::string_view dialect) {
    const LoadResult result = loadSource(language, bytes, {dialect});
    if (const auto* refusal = std::get_if<Refusal>(&result))
      return refusal->exit == ExitCode::Unusable ? std::optional(refused(file, *refusal)) : std::nullopt;
    constexpr std::string_view kWarning = "windy: warning: ";
    for (const std::string_view note : LinesOf(std::get_if<Loaded>(&result)->notes)) {
      if (note.starts_with(kWarning) && note.find("UTF-16") != std::string_view::npos)
        return FileError{file, std::string(note.substr(kWarning.size())), 1};
    }
    return std::nullopt;
  }

  void fix(const std::string& file, std::string& bytes, Fixed fixed) {
    if (fixed.problems.empty()) return;
    if (!overwriteFile(file, fixed.bytes)) {
      const int cause = errno;
      // The write may have stopped half way, and what was there before still has room.
      overwriteFile(file, bytes);
      return report_.refuse({file, std::string("it cannot be written: ") + std::strerror(cause)});
    }
    bytes = std::move(fixed.bytes);
    for (const Problem& problem : fixed.problems) {
      fixed_.push_back(describe(file, problem));
      if (!options_.json) writeAll(STDERR_FILENO, oneLine(lineAbout(file, problem, "fixed")) + "\n");
    }
  }

  static std::string lineAbout(const std::string& file, const Problem& problem, const char* label) {
    return file + ":" + std::to_string(problem.at.y + 1) + ":" + std::to_string(problem.at.x + 1) + ": " + label +
           ": " + problem.message;
  }

  static Json describe(const std::string& file, const Problem& problem) {
    return {{"file", file},
            {"line", problem.at.y + 1},
            {"column", problem.at.x + 1},
            {"severity", kSeverities[static_cast<std::size_t>(problem.severity)]},
            {"message", problem.message}};
  }

  const Options& options_;
  Report report_;
  Json problems_ = Json::array();
  Json fixed_ = Json::array();
};

}  // namespace

int runCheck(const Options& options) {
  const OnExhaustion exhaustion(
      [] { return reportError(ExitCode::Unusable, "the system has no more memory to give"); });
  return Checker(options).run();
}

}  // namespace windrose::cli
