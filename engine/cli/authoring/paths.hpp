#pragma once

// How programs and files of cases are found.

#include <string>
#include <string_view>
#include <vector>

#include "cli/authoring/report.hpp"

namespace windrose::cli {

inline constexpr std::string_view kCasesSuffix = ".cases.json";
/// What messages call a link, where they would give a file's name.
inline constexpr const char* kLinkName = "the link";

/// In any letter case. `suffix` is in lower case.
bool hasSuffix(std::string_view path, std::string_view suffix);
/// Whether its extension is that of a language.
bool namesProgram(std::string_view path);

/// Whether an argument is a link. A file of that name comes first.
bool namesLink(const std::string& word);

/// With its last slash; empty for a bare name.
std::string folderOf(const std::string& path);

/// A program's NAME.cases.json, whether or not there is such a file.
std::string casesFileOf(const std::string& program);
/// The programs beside a NAME.cases.json that it could belong to.
std::vector<std::string> programsOf(const std::string& casesFile);

/// The files at any depth in a folder, in the order of their names. It leaves out what is hidden, node_modules, and
/// what is behind a link to a folder. A folder that cannot be read is reported.
std::vector<std::string> filesUnder(const std::string& folder, Report& report);

}  // namespace windrose::cli
