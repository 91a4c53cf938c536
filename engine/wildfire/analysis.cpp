// A fire that reads nothing has one route, which is found by running the real machine. From the first `,` on, the
// values are unknown, and the route takes both ways at each `?`.

#include "wildfire/analysis.hpp"

#include <cstdlib>
#include <unordered_set>

#include "core/route.hpp"
#include "core/utf8.hpp"
#include "wildfire/machine.hpp"
#include "wildfire/opcodes.hpp"

namespace windrose::wildfire {
namespace {

constexpr std::size_t kMaxSteps = 100'000;
constexpr std::size_t kMaxProblems = 100;
constexpr std::string_view kTooLong = "The route is too long to draw in full.";

Spot spotOf(Position at) { return {static_cast<int>(at.x - 1), static_cast<int>(at.y - 1)}; }

void readText(std::string_view text, std::optional<Position> start, Analysis& analysis) {
  for (const std::string_view line : LinesOf(text)) {
    std::string& tones = analysis.tones.emplace_back();
    bool inComment = false;
    for (const char32_t character : decodeUtf8(line)) {
      const Spot at{static_cast<int>(tones.size()), static_cast<int>(analysis.tones.size()) - 1};
      const Op op = decode(character);
      inComment |= op == Op::Comment;
      tones += static_cast<char>(inComment ? Tone::Comment : op == Op::Fuel ? Tone::Plain : infoOf(op).tone);
      if (inComment || analysis.problems.size() >= kMaxProblems) continue;
      if (op == Op::Start && at != spotOf(*start)) {
        analysis.problems.push_back({at, 1, Severity::Info, "The fire starts on the last @, not on this one."});
      } else if (character != kBlankCell && isWhiteSpace(character)) {
        analysis.problems.push_back({at, 1, Severity::Warning,
                                     codePointName(character) + " looks blank, but is one cell that burns.",
                                     "Replace with a space", " "});
      }
    }
  }
}

/// Adds every way that the fire might go, taking a planted cell to do nothing.
void addPossibleRoutes(const Cells& cells, const Fire& from, Analysis& analysis) {
  std::unordered_set<Point, PointHash> seen;
  std::vector<Fire> pending{from};
  const auto spread = [&](Position at, Heading heading) { pending.push_back({at, heading, cells.fuelAt(at)}); };
  while (!pending.empty()) {
    const Fire fire = pending.back();
    pending.pop_back();
    // Tripled, a position leaves room for its heading.
    const Point state = Point{fire.at.x * 3, fire.at.y * 3} + fire.heading;
    if (fire.fuel == kBlankCell || (!fire.onPlant && !seen.insert(state).second)) continue;
    if (seen.size() > kMaxSteps) {
      analysis.doubt = kTooLong;
      return;
    }
    const Op op = decode(fire.fuel);
    const Heading heading = op == Op::Fuel || infoOf(op).exit.isStill() ? fire.heading : infoOf(op).exit;
    if (op == Op::Skip) {
      addStep(analysis.route, spotOf(fire.at), heading, 2);
      spread(fire.at + heading + heading, heading);
    }
    addStep(analysis.route, spotOf(fire.at), heading);
    if (op == Op::Plant) {
      pending.push_back({fire.at + heading, heading, 0, true});
    } else {
      spread(fire.at + heading, heading);
    }
  }
}

void addExactRoute(WildfireMachine machine, Analysis& analysis) {
  const Input nothingYet;
  std::string unused;
  Host host{nothingYet, unused, unused};
  while (machine.tick() < kMaxSteps) {
    const Position from = machine.fire().at;
    if (machine.advance(host, 1) == Stop::WantsInput) {
      analysis.doubt = "Input decides which way each ? goes and what each P plants.";
      return addPossibleRoutes(machine.cells(), machine.fire(), analysis);
    }
    const Fire& fire = machine.fire();
    const auto stride = static_cast<int>(std::abs(fire.at.x - from.x) + std::abs(fire.at.y - from.y));
    addStep(analysis.route, spotOf(from), machine.ending() ? Heading{} : fire.heading, stride);
    if (machine.isEndless()) {
      analysis.problems.push_back({spotOf(from), 1, Severity::Warning, "This plants a P, so the fire never goes out."});
      analysis.doubt = "The fire goes straight on for ever, planting as it goes.";
      return;
    }
    if (!machine.ending()) continue;
    if (machine.ending()->exit == ExitCode::Failed && machine.cells().findLast('P')) {
      analysis.problems.push_back({spotOf(from), 1, Severity::Error,
                                   "The fire goes out here before it reaches a P, and every run must plant."});
    }
    return;
  }
  analysis.doubt = kTooLong;
}

}  // namespace

Analysis analyse(std::string_view text, std::string_view /*dialect*/) {
  Analysis analysis{.origin = {1, 1}};
  const Cells cells(text);
  const std::optional<Position> start = cells.findLast('@');
  if (!cells.isEmpty()) {
    if (!start) analysis.problems.push_back({{}, 1, Severity::Error, std::string(kNoStart) + "."});
    if (!cells.findLast('P')) {
      analysis.problems.push_back({start ? spotOf(*start) : Spot{}, 1, Severity::Error, std::string(kNoPlant) + "."});
    }
  }
  readText(text, start, analysis);
  if (start) addExactRoute(WildfireMachine(cells, start, {}), analysis);
  return analysis;
}

}  // namespace windrose::wildfire
