#include <unistd.h>

#include <cerrno>

#include "cli/debug.hpp"
#include "cli/files.hpp"
#include "cli/options.hpp"
#include "cli/run.hpp"
#include "cli/system/system.hpp"
#include "registry/registry.hpp"

namespace windrose::cli {
namespace {

int print(const std::string& text) { return writeAll(STDOUT_FILENO, text) ? 0 : reportStdoutError(); }

/// `words` are the plugin's short name and its arguments. The exit codes are a shell's.
int runPlugin(char** words) {
  constexpr int kCannotRun = 126;
  constexpr int kNotFound = 127;
  const std::string name = words[0];
  std::string program = "windy-" + name;
  words[0] = program.data();
  system::exec(words);
  if (errno != ENOENT) {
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
  const auto parsed = parseCommandLine(argc, argv);
  if (const auto* bad = std::get_if<BadUsage>(&parsed))
    return reportError(ExitCode::Unusable, bad->problem + "\nTry 'windy --help'.");
  const Options& options = *std::get_if<Options>(&parsed);
  switch (options.command) {
    case Command::Help: return print(helpText());
    case Command::Version: return print(std::string(versionLine()) + "\n");
    case Command::Plugin: return runPlugin(argv + 1);
    case Command::Debug: return runDebugger(options);
    case Command::Run: break;
  }
  return run(options);
}

}  // namespace
}  // namespace windrose::cli

int main(int argc, char** argv) { return windrose::cli::execute(argc, argv); }
