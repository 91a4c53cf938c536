#include "windy/reroute/editor.hpp"

#include <algorithm>
#include <set>

#include "windy/loader.hpp"
#include "windy/messages.hpp"
#include "windy/reroute/algorithms.hpp"
#include "windy/reroute/timing.hpp"

namespace windrose::windy::reroute {
namespace {

/// In nodes of a search. A program with more cells than kUsualArea gets more.
constexpr int kAllowance = 110'000, kUsualArea = 10'000;
constexpr int kTidyWork = 2'000;
constexpr int kMostDelays = 5;

/// The program that a new one should run like: the old one, less the instruction that is removed.
std::string referenceOf(const Sheet& sheet, const RouteChanges& changes) {
  Plane<char32_t> glyphs = sheet.glyphs;
  if (changes.removed) glyphs[changes.removed->at] = U' ';
  return sheet.textOf(glyphs);
}

/// If the search for meetings gave up, the run adds those that it had. If it is the only run, there are no others.
Meetings meetingsOf(const Sheet& sheet, const TrialRun& run) {
  Meetings meetings(sheet, sheet.glyphs);
  if (meetings.complete) return meetings;
  if (run.isOnlyRun()) meetings.merged.clear();
  for (const Moment& moment : run.moments) {
    if (moment.kind == EventKind::Merge && sheet.glyphs.contains(moment.ip.at)) meetings.merged.push_back(moment.ip);
  }
  return meetings;
}

/// If the program has only one run, that tells more exactly which cells are used than the route can.
std::vector<Access> accessesOf(const Sheet& sheet, const RouteGraph& graph, const TrialRun& run, Intent intent) {
  if (!run.isOnlyRun() || intent == Intent::OtherCourse) return findAccesses(sheet, graph);
  std::vector<Access> accesses = run.accesses;
  if (intent == Intent::SameRun) return accesses;
  for (const Access& access : findAccesses(sheet, graph)) {
    if (!contains(run.accesses, access.by, &Access::by)) accesses.push_back(access);
  }
  return accesses;
}

}  // namespace

Editor::Editor(const Subject& subject, Sheet source, Intent intent, const std::vector<Spot>& pinned,
               const RouteChanges& changes)
    : sheet(std::move(source)),
      run(subject.text, subject.settings, subject.input),
      meetings(meetingsOf(sheet, run)),
      graph(sheet, meetings, changes),
      plan(sheet, graph, meetings, accessesOf(sheet, graph, run, changes.removed ? Intent::OtherCourse : intent),
           pinned),
      subject_(subject),
      intent_(intent),
      work_(kAllowance + 4 * std::max(0, sheet.glyphs.area() - kUsualArea)) {
  if (changes.removed) reference_.emplace(referenceOf(sheet, changes), subject.settings, subject.input);
  doubt_ = findRewrittenRoute(graph, plan.accesses);
  const auto split = findIf(graph.steps, [](const Step& step) { return step.op == Op::Split; });
  if (!meetings.complete && intent != Intent::OtherCourse && !runShowsAllTiming() && split != graph.steps.end()) {
    doubt_ = "the IPs from the " + nameOf(U't', split->ip.at) + " can meet in too many ways to follow";
  }
  if (!graph.complete) doubt_ = "there are too many routes to follow, as at " + nameOf(graph.steps.back().ip.at);
}

std::vector<int> Editor::connectorsFrom(const Way& way) const {
  std::vector<int> connectors;
  for (int index = 0; index < std::ssize(plan.connectors); ++index) {
    if (isOn(plan.connectors[index].from.ip, way)) connectors.push_back(index);
  }
  return connectors;
}

/// Whether IPs that keep in step in the trial run do so in every run. If not, no connector may change its length.
bool Editor::runShowsAllTiming() const {
  if (!run.exit || run.moments.empty() || intent_ == Intent::OtherCourse || !runsAreComparable) return false;
  if (run.isOnlyRun() && intent_ == Intent::SameRun) return true;
  const auto isFirstSplit = [](const Step& step) { return step.op == Op::Split && !step.afterSplit; };
  const auto forks = [](const Step& step) { return step.afterSplit && waysOn(step.ip, step.op) > 1; };
  return std::count_if(graph.steps.begin(), graph.steps.end(), isFirstSplit) == 1 && noneOf(graph.steps, forks);
}

bool Editor::attempt(const Attempt& attempt) {
  if (isAccepted_ || !doubt_.empty() || work_ <= reserve_) return isAccepted_;
  if (tryLayout(plan, attempt, true) || !runShowsAllTiming()) return isAccepted_;

  retimed_ = std::make_unique<Plan>(plan);
  for (Connector& connector : retimed_->connectors) connector.ticks.reset();
  for (int delays = 0; delays <= kMostDelays && work_ > reserve_; ++delays) {
    if (tryLayout(*retimed_, attempt, false) || !layout_->failure().empty()) break;
    const std::optional<Delay> delay = findDelay(*retimed_, *layout_, run);
    if (!delay) break;
    retimed_->connectors[delay->connector].ticks = layout_->ticksOf(delay->connector) + delay->ticks;
  }
  return isAccepted_;
}

bool Editor::tryLayout(const Plan& tried, const Attempt& attempt, bool keepsTicks) {
  const bool mustBeTidy = attempt.arrows != Arrows::Any;
  const int granted =
      std::min(work_, mustBeTidy ? kTidyWork + sheet.glyphs.area() / 4 : attempt.work + sheet.glyphs.area());
  int left = granted;
  layout_ = std::make_unique<Layout>(tried, attempt.shifts, attempt.liberties, left);
  work_ -= granted - left;
  std::string failure = layout_->failure();
  if (failure.empty() && mustBeTidy && layout_->addedGuides() > 0) return false;
  if (failure.empty() && attempt.arrows == Arrows::Same && layout_->changed().size() > plan.text.glyphs.size())
    return false;
  if (failure.empty()) failure = check(*layout_, keepsTicks);
  isAccepted_ = failure.empty();
  shifts_ = attempt.shifts;
  if (keepsTicks && !mustBeTidy && (firstFailure_.empty() || !attempt.shifts.empty())) {
    (firstFailure_.empty() ? firstFailure_ : lastFailure_) = std::move(failure);
  }
  return isAccepted_;
}

bool Editor::attemptCuts(const std::vector<Cut>& cuts, bool diagonals) {
  for (const int extra : {0, 1, 2, 3, 4, 6, 9}) {
    for (Cut cut : cuts) {
      cut.room.count += extra;
      const std::vector<Shift> bent = shiftsFor(plan, graph, cut);
      cut.sparesStrings = false;
      const std::vector<Shift> straight = shiftsFor(plan, graph, cut);
      const int work = 2'000 * (1 + extra);
      if (bent.size() != straight.size() && attempt({bent, {diagonals}, Arrows::Any, work})) return true;
      if (attempt({straight, {diagonals}, Arrows::Any, work})) return true;
    }
  }
  return false;
}

void Editor::preferringAscii(const std::function<bool(bool)>& tries) {
  reserve_ = work_ / 2;
  const bool isDone = plan.prefersAscii && !plan.hasDiagonals && tries(false);
  reserve_ = 0;
  if (!isDone) tries(true);
}

std::string Editor::check(const Layout& layout, bool keepsTicks) {
  const std::string text = sheet.textOf(layout.glyphs(true));
  if (hasShebang(text) != hasShebang(subject_.text)) return "the '#!' at (0, 0) would make the first row a comment";
  const auto isSigned = [](std::string_view source) { return source.find(kSignature) != std::string_view::npos; };
  if (isSigned(subject_.text) && !isSigned(text)) return "the word '" + std::string(kSignature) + "' would be parted";

  if (intent_ == Intent::OtherCourse) {
    std::string failure = checkNewRoutes(layout, text);
    if (!failure.empty() || !checkRun) return failure;
    return checkRun(layout, TrialRun(text, subject_.settings, subject_.input));
  }
  if (keepsTicks && meetings.complete) {
    if (std::string failure = checkMeetings(layout); !failure.empty()) return failure;
  }
  const TrialRun& before = reference_ ? *reference_ : run;
  const bool restsOnRun = !keepsTicks || !meetings.complete;
  if (restsOnRun && (!runsAreComparable || !before.exit || before.moments.empty())) {
    return "it cannot be shown that the IPs would still meet as they do";
  }
  if (!runsAreComparable) return "";
  const TrialRun after(sheet.textOf(layout.glyphs(false)), subject_.settings, subject_.input,
                       TrialRun::kTurns * (before.exit ? 3 : 1));
  work_ -= static_cast<int>(after.turns / 4);
  // Connectors may have grown so much that the trial is too short. That is no fault, unless the proof rests on the
  // trial.
  const bool isCutShort = before.exit && !after.exit && (restsOnRun || after.ranOutOfSteps);
  return before.agreesWith(after) && !isCutShort ? "" : "the program would no longer run as it does";
}

/// With all connectors as long as they were, the old meetings stay. But IPs may now also meet where two connectors
/// cross.
std::string Editor::checkMeetings(const Layout& layout) const {
  const Meetings now(sheet, layout.glyphs(false));
  std::set<std::uint64_t> known;
  for (AbstractIp ip : meetings.merged) {
    ip.at = layout.placeOf(ip.at);
    known.insert(ip.key());
  }
  for (const AbstractIp& ip : now.merged) {
    if (!known.contains(ip.key())) return "IPs would collide at " + nameOf(ip.at);
  }
  return now.complete ? "" : "the IPs could meet in too many ways to follow";
}

/// A change of course can make IPs meet. They must not do so on the new course itself, and the route out of a meeting
/// must keep off what was written.
std::string Editor::checkNewRoutes(const Layout& layout, const std::string& text) const {
  const Sheet edited(text, sheet.version);
  const Meetings now(edited, edited.glyphs);
  const Path& path = layout.pathOf(redirected);
  for (const AbstractIp& ip : now.merged) {
    if (contains(path, ip.at, &Placement::at)) return "IPs would collide at " + nameOf(ip.at);
  }
  const RouteGraph routes(edited, now);
  for (const Spot at : layout.changed()) {
    if (routes.runs(at) && edited.glyphs[at] != U' ' && routes.onlyStepOn(at) == nullptr) {
      return "another route would run the new arrow at " + nameOf(at);
    }
  }
  return "";
}

Rerouted Editor::result(Spot size) const {
  if (!doubt_.empty()) return doubt_;
  if (isAccepted_) return Edited{sheet.textOf(layout_->glyphs(true), size), shifts_, layout_->changed()};
  if (firstFailure_.empty()) return "there are too many routes to mend";
  if (lastFailure_.empty() || lastFailure_ == firstFailure_) return firstFailure_;
  return firstFailure_ + "; with more room, " + lastFailure_;
}

}  // namespace windrose::windy::reroute
