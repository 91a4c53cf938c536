#include "cli/authoring/suite.hpp"

#include <algorithm>
#include <cerrno>
#include <cstring>

#include "cases/judge.hpp"
#include "cases/wording.hpp"
#include "cli/authoring/paths.hpp"
#include "cli/files.hpp"
#include "cli/system/system.hpp"
#include "registry/registry.hpp"

namespace windrose::cli {
namespace {

using cases::Case;

std::string sourceFileOf(const Suite& suite, const std::string& name) {
  if (name.starts_with('/')) return name;
  const std::string beside = folderOf(suite.file) + name;
  const std::string above = folderOf(suite.file) + "../" + name;
  return !system::isFile(beside) && system::isFile(above) ? above : beside;
}

/// Where programs in several languages share a name, a case's language chooses among them.
std::vector<std::string> candidates(const Suite& suite, const Language* language) {
  std::vector<std::string> programs = suite.programs;
  if (programs.size() > 1 && language != nullptr)
    std::erase_if(programs, [&](const std::string& path) { return &languageOfFile(path) != language; });
  return programs;
}

std::variant<Suite, FileError> openLinkedSuite(const std::string& address) {
  auto opened = readLink(address);
  if (const auto* cause = std::get_if<std::string>(&opened)) return FileError{kLinkName, *cause};
  Link& link = *std::get_if<Link>(&opened);
  if (link.tests.empty()) return FileError{kLinkName, "it carries no tests"};
  auto read = cases::readCases(link.tests);
  if (const auto* bad = std::get_if<cases::BadFile>(&read)) return badCases(kLinkName, *bad);
  return Suite{kLinkName, {}, std::move(*std::get_if<std::vector<Case>>(&read)), std::move(link)};
}

}  // namespace

const Case* Suite::find(const std::string& name) const {
  const auto found = std::find_if(cases.begin(), cases.end(), [&](const Case& test) { return test.name == name; });
  return found != cases.end() ? &*found : nullptr;
}

FileError badCases(const std::string& file, const cases::BadFile& bad) {
  return {file, bad.cause, bad.line, bad.column};
}

std::variant<Suite, FileError> openSuite(const std::string& path) {
  if (namesLink(path)) return openLinkedSuite(path);
  const bool isProgram = namesProgram(path) || (!hasSuffix(path, ".json") && system::isFile(casesFileOf(path)));
  if (isProgram && !system::isFile(path)) return unreadable(path);
  const std::string file = isProgram ? casesFileOf(path) : path;
  const std::optional<std::string> bytes = readFile(file, cases::kMaxFileBytes);
  if (!bytes)
    return isProgram && errno == ENOENT ? FileError{path, "it has no cases, which would be in " + file}
                                        : unreadable(file);
  auto read = cases::readCases(*bytes);
  if (const auto* bad = std::get_if<cases::BadFile>(&read)) return badCases(file, *bad);
  return Suite{file, isProgram ? std::vector{path} : programsOf(file),
               std::move(*std::get_if<std::vector<Case>>(&read))};
}

bool holdsCases(const std::string& path) {
  if (!hasSuffix(path, ".json")) return false;
  if (hasSuffix("." + path.substr(folderOf(path).size()), kCasesSuffix)) return true;
  const std::optional<std::string> bytes = readFile(path, cases::kMaxFileBytes);
  // One that cannot be read may hold cases, and so has to be reported.
  if (!bytes) return true;
  if (normalise(*bytes).text.find(R"("cases")") == std::string::npos) return false;
  const auto read = cases::readCases(*bytes);
  const auto* bad = std::get_if<cases::BadFile>(&read);
  return bad == nullptr || !bad->isOtherJson;
}

std::variant<CaseRun, FileError> runOf(const Suite& suite, const Case& test, const Options& options) {
  const auto error = [&](const std::string& cause) {
    return FileError{suite.file, "case " + cases::quote(test.name) + ": " + cause, test.line};
  };
  const Language* named = test.language ? findLanguage(*test.language) : options.language;
  CaseRun run{.link = {.source = test.source.value_or(""), .seed = test.seed, .input = test.input}};
  std::string path;
  if (suite.link) {
    // A link may be a stranger's, and a failure would show what the file holds.
    if (test.sourceFile) return error("a link's case may not have a source_file");
    run.link.source = test.source.value_or(suite.link->source);
  } else if (test.sourceFile) {
    path = sourceFileOf(suite, *test.sourceFile);
  } else if (!test.source) {
    const std::vector<std::string> programs = candidates(suite, named);
    if (programs.empty()) return error("it has no source, and there is no program of this file's name beside it");
    if (programs.size() > 1)
      return error("it could be for " + programs[0] + " or " + programs[1] + "; name the program, or give a language");
    run.program = path = programs.front();
  }
  if (!test.source && !suite.link) {
    std::optional<std::string> source = readFile(path, kMaxSourceBytes);
    if (const int cause = errno; !source) return error("cannot read " + path + ": " + std::strerror(cause));
    run.link.source = std::move(*source);
  }

  const Language* usual = options.language != nullptr ? options.language : &languageOfFile(path);
  cases::Trial trial{.language = usual, .dialect = options.dialect, .limits = options.settings.limits};
  if (suite.link && options.language == nullptr) {
    trial.language = suite.link->language;
    if (trial.dialect.empty()) trial.dialect = suite.link->dialect;
  }
  run.link.language = &cases::languageOf(test, trial);
  run.link.dialect = cases::dialectOf(test, trial);
  run.link.maxSteps = cases::stepLimitOf(test, trial);
  if (run.link.language->findDialect(run.link.dialect) == nullptr)
    return error(run.link.language->noSuchDialect(run.link.dialect));
  return run;
}

std::variant<CaseRun, FileError> runOfNamed(const std::string& path, const std::string& name, const Options& options) {
  const auto opened = openSuite(path);
  if (const auto* error = std::get_if<FileError>(&opened)) return *error;
  const Suite& suite = *std::get_if<Suite>(&opened);
  if (const Case* found = suite.find(name)) return runOf(suite, *found, options);
  const std::uint64_t number = parseCount(name).value_or(0);
  if (number == 0 || number > suite.cases.size()) return FileError{suite.file, "it has no case " + cases::quote(name)};
  return runOf(suite, suite.cases[static_cast<std::size_t>(number - 1)], options);
}

}  // namespace windrose::cli
