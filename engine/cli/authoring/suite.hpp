#pragma once

// A file of cases on disk, and the programs that its cases run.

#include <cstddef>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "cases/case.hpp"
#include "cli/authoring/report.hpp"
#include "cli/links/link.hpp"
#include "cli/options.hpp"

namespace windrose::cli {

struct Suite {
  std::string file;
  /// The programs that a case without a source could mean.
  std::vector<std::string> programs;
  std::vector<cases::Case> cases;
  /// In place of `programs`, if the cases came in a link.
  std::optional<Link> link;

  /// The first case with this name, or null.
  [[nodiscard]] const cases::Case* find(const std::string& name) const;
};

/// `path` is a file of cases, a program that has one beside it, or a link that carries one.
std::variant<Suite, FileError> openSuite(const std::string& path);
FileError badCases(const std::string& file, const cases::BadFile& bad);

/// Whether a file that was found in a folder is meant as one of cases, and is not some other JSON.
bool holdsCases(const std::string& path);

/// The run that a case asks for.
struct CaseRun {
  /// The suite's program, if that is what runs.
  std::optional<std::string> program;
  Link link;
};

/// The language, dialect and step limit in `options` are for a case that does not give its own.
std::variant<CaseRun, FileError> runOf(const Suite& suite, const cases::Case& test, const Options& options);

/// For --case: the run of the case with this name, or else with this number from 1.
std::variant<CaseRun, FileError> runOfNamed(const std::string& path, const std::string& name, const Options& options);

}  // namespace windrose::cli
