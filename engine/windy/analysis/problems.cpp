#include "windy/analysis/problems.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "core/utf8.hpp"
#include "windy/analysis/key_set.hpp"
#include "windy/analysis/look_alikes.hpp"
#include "windy/loader.hpp"
#include "windy/messages.hpp"

namespace windrose::windy {
namespace {

constexpr int kMaxOfAKind = 50;

std::string textOf(char32_t glyph) { return encodeUtf8({&glyph, 1}); }

class ProblemFinder {
 public:
  ProblemFinder(const SourceGrid& grid, const Reachability& reachability) : grid_(grid), reachability_(reachability) {}

  std::vector<Problem> run() {
    for (int y = grid_.start().y; y < grid_.height(); ++y) {
      for (int x = 0; x < grid_.lengthOf(y);) x += inspect({x, y});
    }
    if (!grid_.isEmpty()) inspectDepartures();
    std::vector<Problem> problems;
    problems.reserve(found_.size());
    for (auto& entry : found_) problems.push_back(std::move(entry.second));
    return problems;
  }

 private:
  enum Kind : std::uint8_t { Shift, Trap, LookAlike, Unknown, Leaving, KindCount };

  bool hasRoomFor(Kind kind) { return counts_[kind]++ < kMaxOfAKind; }
  void add(Problem problem) { found_.emplace(std::pair(problem.at.y, problem.at.x), std::move(problem)); }
  [[nodiscard]] Use useOf(Spot at) const { return reachability_.uses[grid_.indexOf(at)]; }
  /// Whether every run takes the whole route.
  [[nodiscard]] bool isCertain() const {
    return !reachability_.forks && !reachability_.writes && !reachability_.collisionsUnknown;
  }

  /// Returns how many cells along the row it has dealt with.
  int inspect(Spot at) {
    if (useOf(at).trapped && hasRoomFor(Trap)) reportTrap(at);
    if (grid_.opAt(at) != Op::Unknown) return 1;
    if (shiftsCells(grid_.glyphAt(at))) {
      if (hasRoomFor(Shift)) reportShift(at);
    } else if (isPlainUnknown(at)) {
      int length = 1;
      while (isPlainUnknown({at.x + length, at.y})) ++length;
      if (hasRoomFor(Unknown)) reportUnknown(at, length);
      return length;
    } else if (useOf(at).run && hasRoomFor(LookAlike)) {
      reportLookAlike(at);
    }
    return 1;
  }

  [[nodiscard]] std::optional<char32_t> meantAt(Spot at) const {
    const auto meant = glyphResembling(grid_.glyphAt(at));
    return meant && decode(*meant, grid_.version()) != Op::Unknown ? meant : std::nullopt;
  }

  /// An unknown glyph on a route, with nothing more to be said of it.
  [[nodiscard]] bool isPlainUnknown(Spot at) const {
    return grid_.opAt(at) == Op::Unknown && useOf(at).run && !shiftsCells(grid_.glyphAt(at)) && !meantAt(at);
  }

  void reportTrap(Spot at) {
    if (isCertain()) {
      add({at, 1, Severity::Error, "An IP gets to this ≪ at speed 1, which traps.", "Replace with a space", " "});
    } else {
      add({at, 1, Severity::Warning, "A route gets to this ≪ at speed 1, which would trap.", "Replace with a space",
           " "});
    }
  }

  void reportShift(Spot at) {
    const char32_t glyph = grid_.glyphAt(at);
    const std::string message = "A " + shiftRemark(glyph) + ".";
    const bool tab = glyph == '\t';
    add({at, 1, Severity::Warning, message, tab ? "Replace with a space" : "Remove it", tab ? " " : ""});
  }

  void reportLookAlike(Spot at) {
    const char32_t meant = meantAt(at).value_or(' ');
    const std::string name = meant == ' ' ? "a space" : textOf(meant);
    add({at, 1, Severity::Warning, quotedGlyph(grid_.glyphAt(at)) + " looks like " + name + ", but is no opcode.",
         "Replace with " + name, textOf(meant)});
  }

  void reportUnknown(Spot at, int length) {
    const char32_t glyph = grid_.glyphAt(at);
    const std::string where = decode(glyph, Version::V2) != Op::Unknown ? " in v0" : "";
    Problem problem{at, length, Severity::Warning,
                    length == 1 ? quotedGlyph(glyph) + " is on a route, but is no opcode" + where + "."
                                : "These " + std::to_string(length) + " glyphs are on a route, but are no opcodes."};
    bool inString = false;
    for (int x = at.x; x < at.x + length; ++x) inString = inString || useOf({x, at.y}).quoted;
    if (!inString) {
      problem.fix = length == 1 ? "Replace with a space" : "Replace with spaces";
      problem.replacement.assign(length, ' ');
    }
    add(std::move(problem));
  }

  void inspectDepartures() {
    KeySet marked;
    for (const Departure& departure : reachability_.departures) {
      if (!marked.insert(AbstractIp{departure.last}.key())) continue;
      if (!hasRoomFor(Leaving)) return;
      add({departure.last, 1,
           reachability_.writes || reachability_.collisionsUnknown ? Severity::Info : Severity::Warning,
           describe(departure)});
    }
  }

  [[nodiscard]] std::string describe(const Departure& departure) const {
    const std::string heading = "heading " + std::string(departure.wind.name());
    std::string message = isCertain() ? "The IP" : "A route";
    if (departure.newborn) message = "The IP that is born here";
    if (departure.stringMode) message = "This string has no closing quote, so its route";
    message += " leaves the program for good, " + heading;
    if (reachability_.collisionsUnknown) return message + ", unless another IP meets it on the way.";
    if (reachability_.writes) return message + ", unless p puts something in its way.";
    return message + ". The grid has no edge and does not wrap around.";
  }

  const SourceGrid& grid_;
  const Reachability& reachability_;
  /// By row and column.
  std::multimap<std::pair<int, int>, Problem> found_;
  std::array<int, KindCount> counts_{};
};

}  // namespace

std::vector<Problem> findProblems(const SourceGrid& grid, const Reachability& reachability) {
  return ProblemFinder(grid, reachability).run();
}

}  // namespace windrose::windy
