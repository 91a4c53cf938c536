#pragma once

// The terminal debugger's state and commands. The full screen and line mode both drive it by command text.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/options.hpp"
#include "debug/session.hpp"

namespace windrose::cli {

class Debugger {
 public:
  enum class State : std::uint8_t { Paused, Moving, WantsInput, Quit };

  struct Break {
    debug::Breakpoint breakpoint;
    /// As in "cell (3, 0) if top > 5".
    std::string label;
  };

  /// Without `input`, the program's input comes by command.
  Debugger(const Options& options, std::string_view source, const std::optional<std::string>& input);

  /// Does what a command says, or begins the move that it asks for. A mistake shows in `message`.
  void execute(std::string_view command);
  /// Carries on with the move for a moment.
  void work();
  void pause();
  void moveCursor(Heading heading);
  void followNextPointer();
  void scrollMemory(int slots);

  [[nodiscard]] State state() const { return state_; }
  [[nodiscard]] const Options& options() const { return options_; }
  [[nodiscard]] bool isByLine() const { return options_.language->layout == Layout::Lines; }
  [[nodiscard]] debug::Session& session() { return session_; }
  [[nodiscard]] const std::vector<Break>& breaks() const { return breaks_; }
  [[nodiscard]] const std::string& message() const { return message_; }
  [[nodiscard]] const Point& cursor() const { return cursor_; }
  /// The index of the pointer that the cursor follows: the oldest, once the chosen one has gone.
  [[nodiscard]] std::size_t followed() const;
  /// How many slots of that pointer's memory to skip.
  [[nodiscard]] std::size_t memoryScroll() const { return memoryScroll_; }
  /// The program's exit code if it has ended, else 0.
  [[nodiscard]] int exit() const { return session_.ending() ? static_cast<int>(session_.ending()->exit) : 0; }

  /// A line for each command: its form, a tab, and what it does.
  static std::vector<std::string> help();

 private:
  struct Verb;
  static const std::vector<Verb>& verbs();

  // Each takes what follows its verb, and says whether that made sense.
  bool step(std::string_view rest);
  bool back(std::string_view rest);
  bool resume(std::string_view rest);
  bool reverse(std::string_view rest);
  bool goTo(std::string_view rest);
  bool toggleBreak(std::string_view rest);
  bool deleteBreak(std::string_view rest);
  bool findWriter(std::string_view rest);
  bool findPrinter(std::string_view rest);
  bool follow(std::string_view rest);
  bool look(std::string_view rest);
  bool feed(std::string_view rest);
  bool endInput(std::string_view rest);
  bool quit(std::string_view rest);

  /// "X Y", a line's number in a text language, or nothing for the cursor's place.
  [[nodiscard]] std::optional<Point> parsePlace(std::string_view text) const;
  void applyBreaks();
  void returnCursor();
  bool startMoving();

  const Options& options_;
  debug::Session session_;
  State state_ = State::Paused;
  /// The last move ended on a breakpoint.
  bool isAtBreakpoint_ = false;
  std::vector<Break> breaks_;
  std::string message_;
  Point cursor_;
  PointerId followed_ = 0;
  std::size_t memoryScroll_ = 0;
};

}  // namespace windrose::cli
