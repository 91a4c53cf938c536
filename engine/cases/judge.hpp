#pragma once

// The one judge of cases, for `windy test` and for the library.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cases/case.hpp"
#include "core/language.hpp"

namespace windrose::cases {

inline constexpr std::uint64_t kDefaultMaxSteps = 10'000'000;

/// The program that a case runs, and the bounds on that run.
struct Trial {
  std::string_view source;
  /// Both are for a case that does not name its own.
  const Language* language = nullptr;
  std::string_view dialect;
  /// `maxSteps` is for a case without one. If it is not set either, the limit is kDefaultMaxSteps, or the ticks that
  /// the case expects if those are more.
  Limits limits;
  /// Asked between batches of ticks, if it is set.
  std::function<bool()> isOutOfTime;
  /// Also gives `cells` and `meetings`, which makes the run slower.
  bool wantsDetails = false;
};

struct Fault {
  /// One of "refused", "steps", "time", "exit", "stdout", "stderr", "ticks" and "meeting".
  std::string_view kind;
  /// A clause in lower case, as in "it is still going after 1,000 ticks".
  std::string message;
};

struct Meeting {
  std::uint64_t tick;
  Point at;
  std::vector<PointerId> pointers;
};

struct Verdict {
  /// The most telling comes first. A case with none has passed.
  std::vector<Fault> faults;
  /// 124 also for a run that was stopped for its time or its output, or at the meeting that was all it expected.
  int exit = 0;
  std::uint64_t ticks = 0;
  /// The start of each stream; all of `out`, if it is as expected.
  std::string out;
  std::string err;
  /// The offset in `out` of the first wrong byte, or its length if it is short. A hash cannot tell.
  std::optional<std::size_t> firstDifference;
  /// The same place in the expected output, which differs where white space was trimmed.
  std::size_t expectedOffset = 0;
  /// Each cell that some pointer ran, once. Of those outside the text there are only the first few thousand.
  std::vector<Spot> cells;
  /// The first hundred.
  std::vector<Meeting> meetings;
};

/// The language that the case runs in, and the name of its dialect, which that language may lack.
const Language& languageOf(const Case& test, const Trial& trial);
std::string_view dialectOf(const Case& test, const Trial& trial);
std::uint64_t stepLimitOf(const Case& test, const Trial& trial);

Verdict judge(const Case& test, const Trial& trial);

}  // namespace windrose::cases
