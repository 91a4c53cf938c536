#pragma once

// Questions about the past, such as where the previous breakpoint was hit or which tick printed a byte. No log of
// events exists to look them up in, so each is answered by replaying a copy of the run under a Watch. The present stays
// where it is.
//
// A machine runs only forwards. To search backwards, the interval between the last two checkpoints is replayed, then
// the one before it, and so on, until an interval has a hit; the last hit in it is the answer. A search may have to
// replay the whole run, so it is an object that does a few milliseconds of work at each call of `step`.

#include <cstdint>
#include <memory>
#include <optional>

#include "debug/breakpoint_matcher.hpp"
#include "debug/timeline.hpp"

namespace windrose::debug {

class Search {
 public:
  virtual ~Search() = default;
  /// Returns false once the search is over.
  virtual bool step() = 0;
  /// From 0 to 1.
  [[nodiscard]] virtual double progress() const = 0;

  std::optional<Hit> found;
};

/// The last hit at or before the tick `last`.
std::unique_ptr<Search> searchBack(Timeline& timeline, std::shared_ptr<BreakpointMatcher> matcher, std::uint64_t last);
/// Finds nothing, but leaves `matcher` ready to go on from the tick `last`.
std::unique_ptr<Search> countHits(Timeline& timeline, std::shared_ptr<BreakpointMatcher> matcher, std::uint64_t last);
/// The event that printed the byte of stdout at `offset`.
std::unique_ptr<Search> searchPrinter(Timeline& timeline, std::uint64_t offset);

/// The first tick at which the pointers are lost, given that they are at the present one.
std::uint64_t firstLostTick(Timeline& timeline);

/// How far `at` is on the way from `from` to `to`, from 0 to 1.
inline double fraction(std::uint64_t from, std::uint64_t at, std::uint64_t to) {
  return at <= from ? 0 : at >= to ? 1 : static_cast<double>(at - from) / static_cast<double>(to - from);
}

}  // namespace windrose::debug
