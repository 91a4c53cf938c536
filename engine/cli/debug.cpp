#include "cli/debug.hpp"

#include <unistd.h>

#include "cli/debugger/full_screen.hpp"
#include "cli/debugger/line_mode.hpp"
#include "cli/exhaustion.hpp"
#include "cli/files.hpp"
#include "cli/run.hpp"
#include "cli/system/system.hpp"

namespace windrose::cli {
namespace {

/// Any tick may be visited again, so all of the input is kept.
constexpr std::size_t kMaxInput = std::size_t{256} << 20;

/// Sets a link's breakpoints, and begins the move to its tick.
void restoreMoment(const Link& link, Debugger& debugger) {
  for (const auto& [kind, x, y, condition] : link.breakpoints) {
    std::string command = "break " + kind;
    if (!debugger.isByLine()) command.append(" ").append(x);
    command.append(" ").append(y);
    debugger.execute(condition.empty() ? command : command.append(" if ").append(condition));
  }
  if (link.tick) debugger.execute("goto " + std::to_string(*link.tick));
}

}  // namespace

int runDebugger(const Options& options) {
  const std::uint64_t start = system::microseconds();
  const OnExhaustion exhaustion([&] {
    system::restoreTerminal();
    return reportExhaustion(options.settings.limits);
  });
  const std::optional<std::string> source = readSource(options);
  if (!source) return reportErrno(ExitCode::Unusable, "cannot read " + options.file);
  if (const LoadResult result = loadSource(*options.language, *source, options.settings);
      std::holds_alternative<Refusal>(result)) {
    return reportRefusal(*std::get_if<Refusal>(&result), options.file);
  }

  std::optional<std::string> input;
  if (options.inputFile) {
    input = readFile(*options.inputFile, kMaxInput);
    if (!input) return reportErrno(ExitCode::Unusable, "cannot read " + *options.inputFile);
    if (input->size() > kMaxInput) {
      return reportError(ExitCode::Unusable,
                         "--stdin: the debugger takes at most " + sizeName(kMaxInput) + " of input");
    }
  }

  Debugger debugger(options, *source, input);
  giveLinkedInput(options, debugger.session().input());
  if (options.link) restoreMoment(*options.link, debugger);
  const int exit = system::screenSize() ? debugFullScreen(debugger, *source) : debugByLines(debugger, *source);
  const auto metrics = options.metrics ? debugger.session().metrics() : std::nullopt;
  if (options.stats) printStats(options, debugger.session().tick(), start, metrics);
  return exit;
}

}  // namespace windrose::cli
