#include "wierd/analysis.hpp"

#include <algorithm>
#include <cstdlib>
#include <unordered_map>
#include <unordered_set>

#include "core/route.hpp"
#include "core/source.hpp"
#include "wierd/reachability.hpp"

namespace windrose::wierd {
namespace {

constexpr std::size_t kMaxProblems = 100;
constexpr std::size_t kMaxSteps = 200'000;

Spot spotOf(Pose at) { return {static_cast<int>(at.x - 1), static_cast<int>(at.y - 1)}; }

/// Turns the reachable bends into what an editor draws. Wire that no thread reaches keeps the tone of a comment.
class Drawing {
 public:
  Drawing(std::string_view text, Variant variant) : wire_(text, variant) { readText(text); }

  Analysis finish() && {
    if (!wire_.has({}) && hasWire_) {
      addProblem({}, wire_.variant() == Variant::Mvh ? Severity::Error : Severity::Warning,
                 "The first cell is blank, so nothing runs: a thread starts here, heading south-east.");
    }
    const Reachability found = findReachability(wire_);
    for (const Visit& visit : found.visits) {
      label(visit);
      const std::vector<Way> ways = waysFrom(visit, wire_);
      if (ways.empty()) step(visit.at, visit.at);
      for (const Way& way : ways) follow(visit, way.hop);
    }
    if (!found.isComplete || drawn_.size() >= kMaxSteps) analysis_.doubt = "The wire is too long to follow in full.";
    return std::move(analysis_);
  }

 private:
  void readText(std::string_view text) {
    for (const std::string_view line : LinesOf(text)) {
      analysis_.tones.emplace_back(line.size(), static_cast<char>(Tone::Comment));
      hasWire_ |= line.find_first_not_of(' ') != std::string_view::npos;
      if (const std::size_t tab = line.find('\t'); tab != std::string_view::npos) {
        const Spot at{static_cast<int>(tab), static_cast<int>(analysis_.tones.size()) - 1};
        add({at, 1, Severity::Warning, "A tab looks blank, but is one cell of wire.", "Replace with a space", " "});
      }
    }
  }

  void label(const Visit& visit) {
    if (visit.bend.op == Op::Straight) return;
    std::string tag;
    std::string meaning = "heading " + std::string(visit.at.heading().name()) + ", ";
    bool isShort = true;
    for (const Op op : opsOf(visit, wire_.variant())) {
      const OpInfo& info = infoOf(op);
      meaning.append(tag.empty() ? "" : ", or ").append(info.summary);
      tag.append(tag.empty() ? "" : "/").append(info.tag);
      if (visit.stack.surelyLacks(info.needs)) continue;
      isShort = false;
      if (op == Op::Put) analysis_.doubt = "A put may change the wire.";
    }
    if (isShort && wire_.variant() == Variant::Mvh) {
      addProblem(visit.at, Severity::Error, "Insufficient stack: this bend needs more values than a thread brings.");
    } else if (isShort) {
      tag = "(" + tag + ")";
      meaning += "; but the stack is too short here, so it only turns";
    }
    if (visit.bend.op == Op::Tie) addProblem(visit.at, Severity::Error, "The wire bends 135° both ways here.");

    // A bend that is run from several sides is tagged for the first.
    const auto [entry, isNew] = labelIndices_.try_emplace(visit.at.point(), analysis_.labels.size());
    if (isNew) {
      analysis_.labels.push_back({spotOf(visit.at), tag, meaning});
      *toneAt(visit.at) = static_cast<char>(infoOf(visit.bend.op).tone);
    } else {
      analysis_.labels[entry->second].meaning += "; " + meaning;
    }
  }

  void follow(const Visit& visit, const Hop& hop) {
    if (hop.landing.point() != visit.at.point()) step(visit.at, hop.landing);
    if (hop.landing != hop.end) step(hop.landing, hop.end);
    if (!isAlive(hop.end, wire_)) {
      return addProblem(visit.at, Severity::Info, "From here a thread can land on a blank, which ends the program.");
    }
    if (wire_.isIsolated(hop.end)) {
      return addProblem(hop.end, Severity::Error, "A jump lands on this isolated cell.");
    }
    for (Pose at = hop.end; wire_.has(at.ahead()) && step(at, at.ahead());) at = at.ahead();
  }

  /// Adds a step to the route, and says whether it was new. A jump in none of the eight directions only ends a segment.
  bool step(Pose from, Pose to) {
    const auto dx = static_cast<int>(to.x - from.x);
    const auto dy = static_cast<int>(to.y - from.y);
    if (drawn_.size() >= kMaxSteps || !drawn_.insert({from.x * 8 + dx, from.y * 8 + dy}).second) return false;
    const int stride = std::max({std::abs(dx), std::abs(dy), 1});
    const bool isStraight = dx % stride == 0 && dy % stride == 0;
    addStep(analysis_.route, spotOf(from), isStraight ? Heading{dx / stride, dy / stride} : Heading{}, stride);
    if (char* tone = toneAt(from); *tone == static_cast<char>(Tone::Comment)) *tone = static_cast<char>(Tone::Plain);
    return true;
  }

  /// Only for a cell of wire.
  char* toneAt(Pose at) { return &analysis_.tones[spotOf(at).y][spotOf(at).x]; }

  void addProblem(Pose at, Severity severity, const char* message) { add({spotOf(at), 1, severity, message}); }

  void add(Problem problem) {
    std::vector<Problem>& problems = analysis_.problems;
    const auto isSame = [&](const Problem& other) {
      return other.at == problem.at && other.message == problem.message;
    };
    if (problems.size() < kMaxProblems && std::none_of(problems.begin(), problems.end(), isSame)) {
      problems.push_back(std::move(problem));
    }
  }

  Wire wire_;
  Analysis analysis_{.origin = {1, 1}};
  bool hasWire_ = false;
  std::unordered_map<Point, std::size_t, PointHash> labelIndices_;
  /// Each step as eight times its start plus its move, which is at most three cells.
  std::unordered_set<Point, PointHash> drawn_;
};

}  // namespace

Analysis analyse(std::string_view text, std::string_view dialect) { return Drawing(text, variantOf(dialect)).finish(); }

}  // namespace windrose::wierd
