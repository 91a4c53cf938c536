// `windy link`.

#include <unistd.h>

#include "cli/authoring/commands.hpp"
#include "cli/authoring/paths.hpp"
#include "cli/authoring/suite.hpp"
#include "cli/files.hpp"
#include "cli/system/system.hpp"

namespace windrose::cli {
namespace {

/// The page holds each part of a link to the source limit.
std::optional<FileError> readPart(const std::string& file, std::string& bytes) {
  std::optional<std::string> read = readFile(file, kMaxSourceBytes);
  if (!read) return unreadable(file);
  if (read->size() > kMaxSourceBytes)
    return FileError{file, "a link holds at most " + sizeName(kMaxSourceBytes) + " of it"};
  bytes = std::move(*read);
  return std::nullopt;
}

std::optional<FileError> readText(const std::string& file, std::string& text) {
  if (auto error = readPart(file, text)) return error;
  Normalised normalised = normalise(text);
  text = std::move(normalised.text);
  const std::optional<std::size_t> invalid = firstInvalidByte(text);
  const std::optional<TextPosition> place = invalid ? positionOf(text, *invalid) : normalised.brokenAt;
  if (!place) return std::nullopt;
  return FileError{file, "a link holds only text; save the file as UTF-8", place->line, place->column};
}

std::optional<FileError> readFiles(const Options& options, Link& link) {
  if (hasSuffix(options.file, kCasesSuffix))
    return FileError{options.file, "name the program, and its cases come with it"};
  if (auto error = readText(options.file, link.source)) return error;
  if (options.inputFile) {
    if (auto error = readPart(*options.inputFile, link.input.emplace())) return error;
  }
  const std::string casesFile = casesFileOf(options.file);
  if (!system::isFile(casesFile)) return std::nullopt;
  if (auto error = readText(casesFile, link.tests)) return error;
  const auto read = cases::readCases(link.tests);
  const auto* bad = std::get_if<cases::BadFile>(&read);
  return bad != nullptr ? std::optional(badCases(casesFile, *bad)) : std::nullopt;
}

}  // namespace

int printLink(const Options& options) {
  Link link{.language = options.language,
            .dialect = std::string(options.settings.dialect),
            .seed = options.seed,
            .maxSteps = options.settings.limits.maxSteps};
  if (const std::optional<FileError> error = readFiles(options, link))
    return reportError(ExitCode::Unusable, error->toString());
  const std::string address = oneLine(options.base.substr(0, options.base.find('#'))) + writeLink(link);
  return writeAll(STDOUT_FILENO, address + "\n") ? 0 : reportStdoutError();
}

}  // namespace windrose::cli
