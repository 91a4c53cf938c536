#pragma once

// A file of cases: what each gives a program, and what it expects back. docs/testing.md gives the format.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/watch.hpp"

namespace windrose::cases {

inline constexpr std::size_t kMaxCases = 10'000;
inline constexpr std::size_t kMaxFileBytes = std::size_t{64} << 20;

struct Expected {
  /// The bytes of stdout, or their SHA-256 in lower-case hex. A case that expects a meeting may have neither.
  std::optional<std::string> output;
  std::optional<std::string> outputHash;
  /// Without one, the program has to exit with 0, unless only a meeting is expected.
  std::optional<int> exit;
  std::optional<std::uint64_t> ticks;
  std::vector<std::string> errorContains;
  /// These pointers are among the participants of one collision.
  std::vector<PointerId> meeting;

  /// Such a case passes at the meeting, whatever the program would do afterwards.
  [[nodiscard]] bool isOnlyMeeting() const {
    return !output && !outputHash && !exit && !ticks && errorContains.empty();
  }
};

struct Case {
  std::string name;
  /// Where it starts in its file.
  std::size_t line = 1;
  /// With neither, the case is for the program that its file belongs to.
  std::optional<std::string> source;
  std::optional<std::string> sourceFile;
  std::optional<std::string> language;
  std::optional<std::string> dialect;
  std::string input;
  std::uint64_t seed = 0;
  std::optional<std::uint64_t> maxSteps;
  /// White space at both ends of the output, and of what is expected, is ignored.
  bool isTrimmed = false;
  Expected expected;
};

struct BadFile {
  std::size_t line = 1;
  /// Known only where the text is not JSON.
  std::optional<std::size_t> column;
  std::string cause;
  /// It is JSON, but has no list of cases.
  bool isOtherJson = false;

  /// As in "line 3, column 9: unexpected ']'".
  [[nodiscard]] std::string toString() const;
};

/// Reads a file's bytes as they were saved.
std::variant<std::vector<Case>, BadFile> readCases(std::string_view bytes);

}  // namespace windrose::cases
