#include "cli/debugger/line_mode.hpp"

#include <unistd.h>

#include "cli/debugger/panes.hpp"
#include "cli/debugger/program_pane.hpp"
#include "cli/files.hpp"

namespace windrose::cli {
namespace {

constexpr int kWidth = 80;
constexpr int kProgramRows = 12;
constexpr std::size_t kPointerRows = 17;
constexpr std::size_t kStreamRows = 8;

class CommandReader {
 public:
  /// Nothing at the end of stdin.
  std::optional<std::string> next() {
    std::size_t end = 0;
    while ((end = pending_.find('\n')) == std::string::npos) {
      const std::string piece = readSome(STDIN_FILENO).value_or("");
      if (piece.empty() && pending_.empty()) return std::nullopt;
      pending_ += piece.empty() ? "\n" : piece;
    }
    std::string line = pending_.substr(0, end > 0 && pending_[end - 1] == '\r' ? end - 1 : end);
    pending_.erase(0, end + 1);
    return line;
  }

 private:
  std::string pending_;
};

std::string plain(const Lines& lines, std::string_view prefix = "") {
  std::string text;
  for (const Line& line : lines) text.append(prefix).append(line.plain()).append("\n");
  return text;
}

std::string describe(Debugger& debugger, ProgramPane& program) {
  Lines grid = program.draw(kWidth, kProgramRows);
  const auto isBlankRow = [](const Line& row) {
    const std::string text = row.plain();
    return text.find(' ', text.find_first_not_of(' ')) == std::string::npos;
  };
  while (grid.size() > 2 && isBlankRow(grid.back())) grid.pop_back();

  std::string text = plain({statusLine(debugger)}) + plain(grid) + plain(pointersPane(debugger, kPointerRows, false));
  text += plain(streamPane(debugger, debug::Stream::Out, kWidth, kStreamRows), "stdout| ");
  text += plain(streamPane(debugger, debug::Stream::Err, kWidth, kStreamRows), "stderr| ");
  if (!debugger.breaks().empty()) text += plain({breaksLine(debugger)});
  if (!debugger.message().empty()) text += plain({Line(debugger.message())});
  if (debugger.state() == Debugger::State::WantsInput) text += "Give a line with 'input TEXT', or end it with 'eof'.\n";
  return text;
}

}  // namespace

int debugByLines(Debugger& debugger, std::string_view source) {
  ProgramPane program(debugger, source, true);
  CommandReader commands;
  while (debugger.state() == Debugger::State::Moving) debugger.work();
  std::string answer = describe(debugger, program) + "Enter steps, c continues, u goes back, q quits; or try 'help'.\n";
  while (writeAll(STDOUT_FILENO, answer + "> ")) {
    const std::string command = commands.next().value_or("quit");
    if (command == "help" || command == "h" || command == "?") {
      answer = "\n" + plain(helpPane(Debugger::help()));
      continue;
    }
    debugger.execute(command);
    while (debugger.state() == Debugger::State::Moving) debugger.work();
    if (debugger.state() == Debugger::State::Quit) {
      return writeAll(STDOUT_FILENO, "\n") ? debugger.exit() : reportStdoutError();
    }
    answer = "\n" + describe(debugger, program);
  }
  return reportStdoutError();
}

}  // namespace windrose::cli
