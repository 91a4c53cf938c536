#pragma once

#include <optional>
#include <string>

namespace windrose::cli {

/// Turns the bytes of a terminal's stdin into keys.
class Keyboard {
 public:
  /// A character, or a name such as "Up", "Enter" or "Shift+F10". It is empty if no key that we know came in this time,
  /// and nothing once the terminal has gone.
  std::optional<std::string> next(int milliseconds);

 private:
  /// Says whether more arrived in time.
  bool fill(int milliseconds);

  std::string pending_;
  bool gone_ = false;
};

}  // namespace windrose::cli
