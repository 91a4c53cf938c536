#include <unistd.h>

#include <cerrno>
#include <utility>

#include "cli/authoring/commands.hpp"
#include "cli/debug.hpp"
#include "cli/files.hpp"
#include "cli/options.hpp"
#include "cli/run.hpp"
#include "cli/system/system.hpp"
#include "registry/registry.hpp"

namespace windrose::cli {
namespace {

int print(const std::string& text) { return writeAll(STDOUT_FILENO, text) ? 0 : reportStdoutError(); }

/// `words` are the plugin's short name and its arguments. The exit codes are a shell's. There is none if no plugin
/// starts and a command has that name.
std::optional<int> runPlugin(char** words) {
  constexpr int kCannotRun = 126;
  constexpr int kNotFound = 127;
  const std::string name = words[0];
  std::string program = "windy-" + name;
  char* const given = std::exchange(words[0], program.data());
  system::exec(words);
  words[0] = given;
  const int cause = errno;
  // Whatever the cause, since one folder on PATH that may not be searched makes it EACCES for every name.
  if (namesCommand(name)) return std::nullopt;
  if (cause != ENOENT) {
    errno = cause;
    reportErrno(ExitCode::Unusable, "cannot start " + program);
    return kCannotRun;
  }
  const std::string hint =
      name == "serve" || name == "open"
          ? "The playground comes with the npm package windrose-lang, which has 'windy " + name + "'."
          : "A program called " + program + " on PATH would be that plugin. Try 'windy --help'.";
  reportError(ExitCode::Unusable, "'" + name + "' is not a command, a file or a plugin.\n" + hint);
  return kNotFound;
}

int execute(int argc, char** argv) {
  if (argc > 1 && namesPlugin(argv[1])) {
    if (const std::optional<int> exit = runPlugin(argv + 1)) return *exit;
  }
  const auto parsed = parseCommandLine(argc, argv);
  if (const auto* bad = std::get_if<BadUsage>(&parsed))
    return reportError(ExitCode::Unusable, bad->problem + (bad->isInWords ? "\nTry 'windy --help'." : ""));
  const Options& options = *std::get_if<Options>(&parsed);
  switch (options.command) {
    case Command::Help: return print(helpText());
    case Command::Version: return print(std::string(versionLine()) + "\n");
    case Command::Test: return runTests(options);
    case Command::Check: return runCheck(options);
    case Command::Link: return printLink(options);
    case Command::Debug: return runDebugger(options);
    case Command::Run: break;
  }
  return run(options);
}

}  // namespace
}  // namespace windrose::cli

int main(int argc, char** argv) { return windrose::cli::execute(argc, argv); }
