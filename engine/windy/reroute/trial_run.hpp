#pragma once

// A short run of a program on the real interpreter, with a record of what it did. An edit is checked by comparing two.

#include <string>
#include <vector>

#include "core/language.hpp"
#include "windy/reroute/data_cells.hpp"

namespace windrose::windy::reroute {

/// One IP's turn, split or collision.
struct Moment {
  EventKind kind;
  /// The number of ticks after which the IP stands on the cell.
  std::uint64_t tick;
  PointerId pointer;
  /// For a collision, what comes out of it.
  AbstractIp ip;
  /// The turn reads or writes what all IPs share, so it matters which of them comes first.
  bool isShared = false;
  /// The child of a split, or all who collide.
  std::vector<PointerId> others;
};

struct TrialRun {
  static constexpr std::uint64_t kTurns = 30'000;

  /// It stops after about `mostTurns` turns of all IPs together.
  TrialRun(std::string_view text, Settings settings, std::string_view stdinBytes, std::uint64_t mostTurns = kTurns);

  /// Whether `other` does the same, as far as both went.
  [[nodiscard]] bool agreesWith(const TrialRun& other) const;
  /// It ended, and used neither input nor chance, so the program can do nothing else.
  [[nodiscard]] bool isOnlyRun() const { return exit && !hadChoice; }

  std::string output;
  /// Set if it ran to its end.
  std::optional<ExitCode> exit;
  bool hadChoice = false;
  bool ranOutOfSteps = false;
  std::uint64_t turns = 0;
  /// The cells that each `g` and `p` did use.
  std::vector<Access> accesses;
  /// From the first split on.
  std::vector<Moment> moments;
};

}  // namespace windrose::windy::reroute
