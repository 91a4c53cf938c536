#pragma once

// What all edits share: it studies the program once, tries one layout after another, and accepts the first that is
// shown to mean the same. All tries draw on one allowance of work, which is counted and not timed, so a hopeless edit
// is refused soon and every host gives the same answer.

#include <functional>

#include "windy/reroute/layout.hpp"
#include "windy/reroute/shifts.hpp"
#include "windy/reroute/trial_run.hpp"

namespace windrose::windy::reroute {

/// The program, and the run that must not change.
struct Subject {
  std::string_view text;
  Settings settings;
  std::string_view input;
};

/// What a layout may do to the arrows, and still be accepted.
enum class Arrows : std::uint8_t { Any, NoMore, Same };

struct Attempt {
  std::vector<Shift> shifts;
  Liberties liberties;
  Arrows arrows = Arrows::Any;
  /// The most that it may spend of the allowance.
  int work = 12'000;
};

/// What an edit is meant to do to the run.
enum class Intent : std::uint8_t {
  SameRun,      ///< Nothing.
  SameRoute,    ///< It adds or removes instructions, so other branches may be taken.
  OtherCourse,  ///< It changes where or when an IP arrives.
};

class Editor {
 public:
  /// `pinned` are the cells that the edit names. `source` holds them.
  Editor(const Subject& subject, Sheet source, Intent intent, const std::vector<Spot>& pinned,
         const RouteChanges& changes = {});
  Editor(const Editor&) = delete;

  /// Why no edit of this program can be trusted; empty if one can.
  [[nodiscard]] const std::string& doubt() const { return doubt_; }
  /// The connectors that leave a cell in a wind.
  [[nodiscard]] std::vector<int> connectorsFrom(const Way& way) const;

  /// Tries a layout, unless an earlier one was accepted, and says whether one has been.
  bool attempt(const Attempt& attempt);
  /// Tries a cut as it is given, and then wider ones, which leave more room for mending.
  bool attemptCuts(const std::vector<Cut>& cuts, bool diagonals);
  /// Calls `tries` without diagonals if the program is in ASCII arrows, and then with them.
  void preferringAscii(const std::function<bool(bool diagonals)>& tries);

  /// Only after one was accepted.
  [[nodiscard]] const Layout& layout() const { return *layout_; }
  /// The accepted layout, with the text padded to `size`; or what stood in the way.
  [[nodiscard]] Rerouted result(Spot size = {}) const;

  const Sheet sheet;
  const TrialRun run;
  const Meetings meetings;
  const RouteGraph graph;
  Plan plan;
  /// For Intent::OtherCourse, the connector that changes.
  int redirected = kNone;
  /// A further test of a new program's run.
  std::function<std::string(const Layout&, const TrialRun&)> checkRun;
  /// False if the new program cannot be made to run as the old one does, as when a string gains a character.
  bool runsAreComparable = true;

 private:
  bool tryLayout(const Plan& tried, const Attempt& attempt, bool keepsTicks);
  [[nodiscard]] std::string check(const Layout& layout, bool keepsTicks);
  [[nodiscard]] std::string checkMeetings(const Layout& layout) const;
  [[nodiscard]] std::string checkNewRoutes(const Layout& layout, const std::string& text) const;
  [[nodiscard]] bool runShowsAllTiming() const;

  const Subject& subject_;
  Intent intent_;
  /// For a removal, the run with a blank in that place.
  std::optional<TrialRun> reference_;
  std::string doubt_;
  int work_;
  /// What is set aside for the tries with diagonals.
  int reserve_ = 0;
  std::unique_ptr<Plan> retimed_;
  std::unique_ptr<Layout> layout_;
  bool isAccepted_ = false;
  std::vector<Shift> shifts_;
  std::string firstFailure_, lastFailure_;
};

}  // namespace windrose::windy::reroute
