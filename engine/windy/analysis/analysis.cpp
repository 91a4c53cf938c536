#include "windy/analysis/analysis.hpp"

#include "windy/analysis/problems.hpp"
#include "windy/analysis/song_header.hpp"
#include "windy/loader.hpp"

namespace windrose::windy {
namespace {

/// Above this, speed is the likelier reason for the walk to run out of work than sheer size.
constexpr int kHighSpeed = 16;

Tone toneAt(const SourceGrid& grid, const Reachability& reachability, Spot at) {
  const Op op = grid.opAt(at);
  const Use use = reachability.uses[grid.indexOf(at)];
  if (use.quoted && (!use.run || op == Op::Nop || op == Op::Unknown)) return Tone::String;
  if (op == Op::Unknown) return use.run ? Tone::Plain : Tone::Comment;
  // An unfinished walk cannot say that a cell is out of reach.
  return use.run || (reachability.unfinished && grid.contains(at)) ? infoOf(op).tone : Tone::Comment;
}

std::string doubtAbout(const Reachability& reachability) {
  std::string doubt;
  const auto add = [&](std::string_view sentence) { doubt.append(doubt.empty() ? "" : " ").append(sentence); };
  if (reachability.unfinished) {
    add(reachability.topSpeed > kHighSpeed ? "Speeds keep growing, so only the slower routes are drawn."
                                           : "There are too many routes to draw them all.");
  }
  if (reachability.collisionsUnknown)
    add("The IPs can meet in too many ways to follow, so routes out of crossings are a guess.");
  if (reachability.writes) add("p may change the program, and the route with it.");
  return doubt;
}

}  // namespace

Analysis analyse(std::string_view text, std::string_view dialect) {
  const SourceGrid grid(text, versionOf(dialect));
  Reachability found = findReachability(grid);
  Analysis analysis{.origin = {0, -grid.start().y}, .doubt = doubtAbout(found)};
  // A header that runs as code causes many other problems, none of which is worth fixing.
  if (std::optional<Problem> header = findSongHeader(text)) {
    analysis.problems.push_back(std::move(*header));
  } else {
    analysis.problems = findProblems(grid, found);
  }
  for (int y = 0; y < grid.height(); ++y) {
    std::string& tones = analysis.tones.emplace_back();
    for (int x = 0; x < grid.lengthOf(y); ++x) tones += static_cast<char>(toneAt(grid, found, {x, y}));
  }
  analysis.route = std::move(found.route);
  return analysis;
}

}  // namespace windrose::windy
