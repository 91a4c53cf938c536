// `windy test`.

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "cases/judge.hpp"
#include "cases/wording.hpp"
#include "cli/authoring/commands.hpp"
#include "cli/authoring/paths.hpp"
#include "cli/authoring/suite.hpp"
#include "cli/exhaustion.hpp"
#include "cli/files.hpp"
#include "cli/system/system.hpp"

namespace windrose::cli {
namespace {

using cases::Case;
using cases::Verdict;

/// A step limit alone does not bound the time, since a tick of a million pointers takes a million times as long.
constexpr std::uint64_t kDefaultSeconds = 60;

std::string shellWord(const std::string& word) {
  constexpr std::string_view kPlain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./+,:@";
  if (!word.empty() && word.find_first_not_of(kPlain) == std::string::npos) return word;
  std::string quoted = "'";
  for (const char byte : word) quoted += byte == '\'' ? std::string(R"('\'')") : std::string(1, byte);
  return quoted + "'";
}

/// The part of a line of output around `offset`, with its line feed.
std::string lineAround(std::string_view output, std::size_t offset) {
  const std::size_t start = output.substr(0, offset).rfind('\n') + 1;
  const std::size_t end = std::min(output.size(), output.find('\n', offset)) + 1;
  return start == output.size() ? "nothing more"
                                : cases::quoteAround(output.substr(start, end - start), offset - start);
}

class Tester {
 public:
  explicit Tester(const Options& options) : options_(options), report_(options.json) {}

  int run() {
    for (const std::string& path : options_.paths) {
      if (!system::isFolder(path)) {
        runSuite(path);
        continue;
      }
      for (const std::string& file : filesUnder(path, report_)) {
        if (holdsCases(file)) runSuite(file);
      }
    }
    if (results_.empty() && !report_.hasErrors()) {
      for (const std::string& path : options_.paths) report_.refuse({path, "there is no case in it"});
    }
    const std::size_t failed = results_.size() - passed_;
    report_.say(std::to_string(passed_) + " passed, " + std::to_string(failed) + " failed");
    return report_.finish({{"passed", passed_}, {"failed", failed}, {"cases", std::move(results_)}}, failed > 0);
  }

 private:
  void runSuite(const std::string& path) {
    const auto opened = openSuite(path);
    if (const auto* error = std::get_if<FileError>(&opened)) return report_.refuse(*error);
    const Suite& suite = *std::get_if<Suite>(&opened);
    // `windy test *` names both a program and its cases.
    if (!suite.link && !seen_.emplace(suite.file, suite.programs).second) return;
    const std::size_t passedBefore = passed_;
    for (const Case& test : suite.cases) {
      if (report_.isBroken()) return;
      const auto run = runOf(suite, test, options_);
      if (const auto* error = std::get_if<FileError>(&run)) return report_.refuse(*error);
      runCase(path, suite, test, *std::get_if<CaseRun>(&run));
    }
    report_.say(suite.file + ": " + std::to_string(passed_ - passedBefore) + " of " +
                std::to_string(suite.cases.size()) + " pass");
  }

  void runCase(const std::string& path, const Suite& suite, const Case& test, const CaseRun& run) {
    cases::Trial trial{run.link.source, run.link.language, run.link.dialect, options_.settings.limits};
    if (options_.timeout || !test.maxSteps) {
      trial.isOutOfTime = [start = system::microseconds(), seconds = options_.timeout.value_or(kDefaultSeconds)] {
        return (system::microseconds() - start) / 1'000'000 >= seconds;
      };
    }
    const Verdict verdict = cases::judge(test, trial);
    Json& result = results_.emplace_back(Json{{"file", suite.file},
                                              {"line", test.line},
                                              {"name", test.name},
                                              {"passed", verdict.faults.empty()},
                                              {"faults", Json::array()},
                                              {"exit", verdict.exit},
                                              {"ticks", verdict.ticks}});
    if (verdict.faults.empty()) {
      ++passed_;
      return;
    }
    report_.say(suite.file + ":" + std::to_string(test.line) + ": FAIL " + test.name);
    for (const auto& [kind, message] : verdict.faults) {
      result["faults"].push_back({{"kind", kind}, {"message", message}});
      report_.say("  " + message + adviceOn(kind, test));
      if (kind == "stdout" && verdict.firstDifference) showLines(test, verdict);
    }
    if (!verdict.err.empty()) report_.say("  stderr: " + cases::quote(verdict.err, 200));
    const std::string command = debugCommand(path, suite, test, run);
    report_.say("  " + command);
    if (!options_.json) return;
    result["debug"] = command;
    result["stdout"] = verdict.out.substr(0, verdict.firstDifference.value_or(0) + (1 << 16));
    result["stderr"] = verdict.err;
    if (verdict.firstDifference) result["firstDifference"] = *verdict.firstDifference;
  }

  static std::string adviceOn(std::string_view kind, const Case& test) {
    if (kind == "time") return " (--timeout gives it longer)";
    return kind == "steps" && !test.maxSteps ? " (max_steps or --max-steps gives it longer)" : "";
  }

  /// A fault's message has all that there is to see of one line of output, but does not say where in many it is.
  void showLines(const Case& test, const Verdict& verdict) {
    const std::size_t offset = *verdict.firstDifference;
    const TextPosition place = positionOf(verdict.out, offset);
    if (place.line == 1) return;
    report_.say("  at " + place.toString() + " of the output:");
    report_.say("    expected " + lineAround(*test.expected.output, verdict.expectedOffset));
    report_.say("    printed  " + lineAround(verdict.out, offset));
  }

  [[nodiscard]] std::string debugCommand(const std::string& path, const Suite& suite, const Case& test,
                                         const CaseRun& run) const {
    std::string file = run.program && casesFileOf(*run.program) == suite.file ? *run.program : path;
    if (file.starts_with('-')) file.insert(0, "./");
    const bool isNameUsable = oneLine(test.name) == test.name && suite.find(test.name) == &test;
    std::string command = "windy debug " + shellWord(file) + " --case " +
                          (isNameUsable ? shellWord(test.name) : std::to_string(&test - suite.cases.data() + 1));
    const Limits& limits = options_.settings.limits;
    if (options_.language != nullptr && !test.language) command.append(" --lang ").append(options_.language->id);
    if (!options_.dialect.empty() && !run.link.dialect.empty() && !test.dialect)
      command += " --dialect " + run.link.dialect;
    if (limits.maxSteps && !test.maxSteps) command += " --max-steps " + std::to_string(*limits.maxSteps);
    if (limits.maxMemory != kDefaultMaxMemory) command += " --max-memory " + std::to_string(limits.maxMemory);
    return command;
  }

  const Options& options_;
  Report report_;
  Json results_ = Json::array();
  std::size_t passed_ = 0;
  /// The files of cases that have been run, each with its programs.
  std::set<std::pair<std::string, std::vector<std::string>>> seen_;
};

}  // namespace

int runTests(const Options& options) {
  const OnExhaustion exhaustion([&] { return reportExhaustion(options.settings.limits); });
  return Tester(options).run();
}

}  // namespace windrose::cli
