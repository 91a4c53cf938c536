#include "cli/authoring/report.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <nlohmann/json.hpp>

#include "cli/files.hpp"

namespace windrose::cli {

std::string FileError::toString() const {
  std::string text = file + ": ";
  if (line) text += (column ? TextPosition{*line, *column}.toString() : "line " + std::to_string(*line)) + ": ";
  return oneLine(text + cause);
}

FileError unreadable(const std::string& file) {
  const int cause = errno;
  return {file, std::string("it cannot be read: ") + std::strerror(cause)};
}

FileError refused(const std::string& file, const Refusal& refusal) {
  if (!refusal.place) return {file, refusal.reason};
  return {file, refusal.reason, refusal.place->line, refusal.place->column};
}

void Report::say(const std::string& line) {
  if (!isJson_) write(oneLine(line) + "\n");
}

void Report::refuse(const FileError& error) {
  reportError(ExitCode::Unusable, error.toString());
  errors_.push_back(error);
}

int Report::finish(Json results, bool hasFindings) {
  Json& errors = results["errors"] = Json::array();
  for (const auto& [file, cause, line, column] : errors_) {
    Json& error = errors.emplace_back(Json{{"file", file}, {"message", cause}});
    if (line) error["line"] = *line;
    if (column) error["column"] = *column;
  }
  // In ASCII alone, since JSON lets some control characters stand unescaped.
  if (isJson_) write(results.dump(-1, ' ', true, Json::error_handler_t::replace) + "\n");
  const ExitCode exit = hasErrors() ? ExitCode::Unusable : hasFindings ? ExitCode::Failed : ExitCode::Ended;
  return failure_.value_or(static_cast<int>(exit));
}

void Report::write(const std::string& text) {
  if (!failure_ && !writeAll(STDOUT_FILENO, text)) failure_ = reportStdoutError();
}

}  // namespace windrose::cli
