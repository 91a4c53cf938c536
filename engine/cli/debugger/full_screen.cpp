// The screen is drawn with the few VT codes that every terminal has, so that the command needs no library beside it.

#include "cli/debugger/full_screen.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <utility>

#include "cli/debugger/keys.hpp"
#include "cli/debugger/panes.hpp"
#include "cli/debugger/program_pane.hpp"
#include "cli/files.hpp"
#include "cli/system/system.hpp"
#include "core/utf8.hpp"

namespace windrose::cli {
namespace {

using State = Debugger::State;

/// How soon a new window size is noticed.
constexpr int kIdleMilliseconds = 100;
constexpr int kSlotsPerPage = 8;
constexpr std::size_t kMaxSideWidth = 38;

struct Binding {
  std::array<std::string_view, 3> keys;
  /// One that starts with ":" is put on the prompt, to be finished.
  std::string_view command;
  std::string_view summary;
};

constexpr std::array kBindings{
    Binding{{"F10", "s", "Enter"}, "step", "Step"},
    Binding{{"Shift+F10", "S", "Backspace"}, "back", "Step back"},
    Binding{{"F8", "c"}, "continue", "Continue; any key pauses"},
    Binding{{"Shift+F8", "C"}, "reverse", "Continue backwards"},
    Binding{{"F9", "b"}, "break", "Set or remove a breakpoint at the cursor"},
    Binding{{"B"}, ":break if ", "The same, with a test"},
    Binding{{"r"}, "goto 0", "Restart"},
    Binding{{"g"}, ":goto ", "Go to a tick"},
    Binding{{"w"}, "who", "Go to the last write to the cursor's cell"},
    Binding{{"i"}, ":input ", "Give the program input; Ctrl+D ends it"},
    Binding{{":"}, ":", "Type a command"},
    Binding{{"q", "Escape"}, "quit", "Quit"},
};

constexpr std::array<std::pair<std::string_view, Heading>, 8> kCursorKeys{{{"Left", kWest},
                                                                           {"Down", kSouth},
                                                                           {"Up", kNorth},
                                                                           {"Right", kEast},
                                                                           {"h", kWest},
                                                                           {"j", kSouth},
                                                                           {"k", kNorth},
                                                                           {"l", kEast}}};

Lines keysHelp() {
  std::vector<std::string> rows;
  for (const Binding& binding : kBindings) {
    std::string& row = rows.emplace_back();
    for (const std::string_view key : binding.keys) row.append(row.empty() || key.empty() ? "" : ", ").append(key);
    row.append("\t").append(binding.summary);
  }
  rows.insert(rows.end(), {"Arrows, h j k l\tMove the cursor", "Tab\tFollow the next pointer",
                           "PageUp, PageDown\tScroll its memory", "", "Type :help for the commands."});
  return helpPane(rows);
}

Line rule(const Line& title, std::size_t width) {
  Line line = Line("── ", kDim).add(title).add(" ");
  while (line.width() < width) line.add(U'─', kDim);
  return line;
}

class FullScreen {
 public:
  FullScreen(Debugger& debugger, std::string_view source) : debugger_(debugger), program_(debugger, source, false) {}

  /// False if the terminal cannot be written.
  bool run() {
    bool changed = true;
    while (debugger_.state() != State::Quit) {
      if (debugger_.state() == State::Moving) {
        debugger_.work();
        if (debugger_.state() == State::WantsInput) prompt_ = "input ";
        changed = true;
      }
      const system::ScreenSize size = system::screenSize().value_or(size_);
      if (size != size_) drawn_.clear();
      if ((std::exchange(size_, size) != size || changed) && !draw()) return false;
      const std::optional<std::string> key = keyboard_.next(debugger_.state() == State::Moving ? 0 : kIdleMilliseconds);
      if (!key) break;
      changed = !key->empty();
      if (changed) press(*key);
    }
    return true;
  }

 private:
  void press(const std::string& key) {
    if (debugger_.state() == State::Moving && key != "q") return debugger_.pause();
    if (!help_.empty()) return help_.clear();
    if (prompt_) return type(key);
    if (key == "?") help_ = keysHelp();
    if (key == "Tab") debugger_.followNextPointer();
    if (key == "PageUp" || key == "PageDown") debugger_.scrollMemory(key == "PageUp" ? -kSlotsPerPage : kSlotsPerPage);
    for (const auto& [name, heading] : kCursorKeys) {
      if (key == name) debugger_.moveCursor(heading);
    }
    for (const Binding& binding : kBindings) {
      if (std::find(binding.keys.begin(), binding.keys.end(), key) == binding.keys.end()) continue;
      if (!binding.command.starts_with(':')) return debugger_.execute(binding.command);
      prompt_ = binding.command.substr(1);
    }
  }

  void type(const std::string& key) {
    std::u32string typed = decodeUtf8(*prompt_);
    if (key == "Backspace" && !typed.empty()) typed.pop_back();
    if (decodeUtf8(key).size() == 1) typed += decodeUtf8(key);
    const std::string command = encodeUtf8(typed);
    prompt_ = command;
    if (key == "Enter" || key == "Escape" || key == "Ctrl+D") prompt_.reset();
    if (key == "Ctrl+D" && command.starts_with("input")) debugger_.execute("eof");
    if (key != "Enter" || command.empty()) return;
    if (command == "help") {
      help_ = helpPane(Debugger::help());
    } else {
      debugger_.execute(command);
    }
  }

  /// The streams, the message and the bottom line.
  Lines footer(std::size_t width, std::size_t height) {
    Lines lines;
    const auto append = [&](Lines more, std::size_t rows) {
      more.resize(rows);
      lines.insert(lines.end(), more.begin(), more.end());
    };
    const std::size_t outputRows = std::max<std::size_t>(1, height / 6);
    lines.push_back(rule(Line("stdout"), width));
    append(streamPane(debugger_, debug::Stream::Out, width, outputRows), outputRows);
    if (const Lines errors = streamPane(debugger_, debug::Stream::Err, width, (outputRows + 1) / 2); !errors.empty()) {
      lines.push_back(rule(Line("stderr"), width));
      append(errors, errors.size());
    }
    Line cursor("cursor " + debugger_.session().formatter().place(debugger_.cursor()));
    if (!debugger_.isByLine())
      cursor.add(" = " + debugger_.session().machine().cell(debugger_.cursor()).value.abbreviated());
    if (!debugger_.breaks().empty()) cursor.add(" · ").add(breaksLine(debugger_));
    lines.push_back(rule(cursor, width));
    append(Line(debugger_.message(), {Colour::Yellow}).wrapped(width), 2);
    const std::string_view keys = "s step  u back  c continue  b breakpoint  g go to  : command  ? keys  q quit";
    lines.push_back(prompt_ ? Line(":" + *prompt_).add(" ", {.reversed = true}).wrapped(width).back()
                            : Line(keys, kDim));
    return lines;
  }

  Lines body(std::size_t width, std::size_t height) {
    const std::size_t programWidth = width - std::min(kMaxSideWidth, width / 2);
    Lines lines = program_.draw(static_cast<int>(programWidth), static_cast<int>(height));
    Lines side = pointersPane(debugger_, height, true);
    lines.resize(height);
    side.resize(height);
    for (std::size_t row = 0; row < height; ++row) {
      lines[row].cutTo(programWidth).padTo(programWidth).add("│ ", kDim).add(side[row]);
    }
    return lines;
  }

  /// Sends the rows that have changed.
  bool draw() {
    const auto [width, height] = size_;
    const Options& options = debugger_.options();
    const std::string name = options.file.substr(options.file.find_last_of('/') + 1);
    Lines lines{rule(Line(name).cutTo(width / 3).add(" · ").add(statusLine(debugger_)), width)};
    const Lines foot = help_.empty() ? footer(width, height) : Lines{Line("Any key goes back.", kDim)};
    const std::size_t bodyRows = height - std::min(height, foot.size() + 1);
    Lines middle = help_.empty() ? body(width, bodyRows) : help_;
    middle.resize(bodyRows);
    lines.insert(lines.end(), middle.begin(), middle.end());
    lines.insert(lines.end(), foot.begin(), foot.end());

    std::string codes;
    drawn_.resize(height);
    for (std::size_t row = 0; row < height; ++row) {
      const std::string text = lines[row].cutTo(width).styled(inColour_);
      if (std::exchange(drawn_[row], text) != text) codes += "\x1b[" + std::to_string(row + 1) + ";1H\x1b[K" + text;
    }
    return writeAll(STDOUT_FILENO, codes);
  }

  Debugger& debugger_;
  ProgramPane program_;
  Keyboard keyboard_;
  const bool inColour_ = std::getenv("NO_COLOR") == nullptr;
  system::ScreenSize size_;
  std::vector<std::string> drawn_;
  /// The command being typed.
  std::optional<std::string> prompt_;
  /// Shown in place of everything else, if there is any.
  Lines help_;
};

}  // namespace

int debugFullScreen(Debugger& debugger, std::string_view source) {
  FullScreen screen(debugger, source);
  system::takeTerminal();
  const bool written = screen.run();
  system::restoreTerminal();
  return written ? debugger.exit() : reportStdoutError();
}

}  // namespace windrose::cli
