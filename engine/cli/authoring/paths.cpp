#include "cli/authoring/paths.hpp"

#include <algorithm>
#include <cctype>

#include "cli/links/link.hpp"
#include "cli/system/system.hpp"
#include "registry/registry.hpp"

namespace windrose::cli {
namespace {

std::string upperCase(std::string_view text) {
  std::string upper(text);
  for (char& letter : upper) letter = static_cast<char>(std::toupper(static_cast<unsigned char>(letter)));
  return upper;
}

void collect(const std::string& folder, Report& report, std::vector<std::string>& files) {
  std::optional<std::vector<system::Entry>> entries = system::listFolder(folder);
  if (!entries) return report.refuse(unreadable(folder));
  std::sort(entries->begin(), entries->end(), [](const auto& a, const auto& b) { return a.name < b.name; });
  const std::string prefix = folder == "." ? "" : folder.ends_with('/') ? folder : folder + "/";
  for (const auto& [name, isFolder] : *entries) {
    if (name.starts_with('.') || name == "node_modules") continue;
    isFolder ? collect(prefix + name, report, files) : files.push_back(prefix + name);
  }
}

}  // namespace

bool hasSuffix(std::string_view path, std::string_view suffix) { return upperCase(path).ends_with(upperCase(suffix)); }

bool namesProgram(std::string_view path) { return hasSuffix(path, languageOfFile(path).extension); }

bool namesLink(const std::string& word) { return looksLikeLink(word) && !system::isFile(word); }

std::string folderOf(const std::string& path) { return path.substr(0, path.find_last_of("/\\") + 1); }

std::string casesFileOf(const std::string& program) {
  const std::size_t dot = program.rfind('.');
  const bool hasExtension = dot != std::string::npos && dot > folderOf(program).size();
  return program.substr(0, hasExtension ? dot : program.size()).append(kCasesSuffix);
}

std::vector<std::string> programsOf(const std::string& casesFile) {
  if (!hasSuffix(casesFile, kCasesSuffix)) return {};
  const std::string stem = casesFile.substr(0, casesFile.size() - kCasesSuffix.size());
  std::vector<std::string> programs;
  for (const Language* language : languages()) {
    for (const std::string& extension : {std::string(language->extension), upperCase(language->extension)}) {
      if (!system::isFile(stem + extension)) continue;
      programs.push_back(stem + extension);
      break;
    }
  }
  // A script may have no extension.
  if (programs.empty() && system::isFile(stem)) programs.push_back(stem);
  return programs;
}

std::vector<std::string> filesUnder(const std::string& folder, Report& report) {
  std::vector<std::string> files;
  collect(folder, report, files);
  return files;
}

}  // namespace windrose::cli
