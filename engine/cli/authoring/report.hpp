#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "core/json.hpp"

namespace windrose::cli {

/// Why a file cannot be used.
struct FileError {
  std::string file;
  std::string cause;
  std::optional<std::size_t> line;
  std::optional<std::size_t> column;

  /// As in "a.json: line 3: it has no expected_stdout".
  [[nodiscard]] std::string toString() const;
};

/// After a failed read, from errno.
FileError unreadable(const std::string& file);
FileError refused(const std::string& file, const Refusal& refusal);

/// What `test` and `check` print: lines as they go, or with --json one object at the end.
class Report {
 public:
  explicit Report(bool isJson) : isJson_(isJson) {}

  /// One line for stdout, unless the report is JSON. It may hold any text of the user's.
  void say(const std::string& line);
  /// Says so on stderr, in either form of the report. The command goes on to its other files, and then exits with 2.
  void refuse(const FileError& error);
  [[nodiscard]] bool hasErrors() const { return !errors_.empty(); }
  /// Whether stdout has failed, so that more work is useless.
  [[nodiscard]] bool isBroken() const { return failure_.has_value(); }

  /// Prints `results` with the errors, if the report is JSON. Returns the exit code.
  int finish(Json results, bool hasFindings);

 private:
  void write(const std::string& text);

  bool isJson_;
  std::vector<FileError> errors_;
  /// The exit code, once stdout has failed.
  std::optional<int> failure_;
};

}  // namespace windrose::cli
