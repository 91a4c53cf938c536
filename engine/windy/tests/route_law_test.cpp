// The drawn route against real runs.

#include <filesystem>
#include <fstream>
#include <map>
#include <nlohmann/json.hpp>
#include <random>
#include <set>
#include <sstream>

#include "core/utf8.hpp"
#include "testing/test_run.hpp"
#include "windy/analysis/analysis.hpp"
#include "windy/analysis/source_grid.hpp"
#include "windy/loader.hpp"

namespace windrose::windy {
namespace {

using Cells = std::set<std::pair<int, int>>;

struct Program {
  std::string source;
  std::string dialect = "v2";
  std::string input;
  std::uint64_t seed = 0;
};

/// The cells within the source's bounds that are drawn, and those that a run executes.
struct Comparison {
  Comparison(const Program& program, std::uint64_t ticks)
      : text(normalise(program.source).text),
        grid(text, versionOf(program.dialect)),
        analysis(analyse(text, program.dialect)) {
    for (const Segment& segment : analysis.route) {
      for (int step = 0; step < segment.count; ++step) {
        note(drawn, {segment.from.x + segment.heading.dx * segment.stride * step,
                     segment.from.y + segment.heading.dy * segment.stride * step});
      }
    }
    Watch watch{.kinds = Watch::bit(EventKind::Run)};
    watch.sink = [&](const Event& event) {
      note(executed, {static_cast<int>(event.at.x.small()), static_cast<int>(event.at.y.small()) - analysis.origin.y});
      return ++turns > 4 * ticks;
    };
    TestRun run("windy", program.source, {program.dialect, program.seed});
    run.input.append(program.input);
    run.input.close();
    run.advance(ticks, &watch);
    exit = run.exit();
  }

  void note(Cells& cells, Spot at) const {
    if (grid.contains(at)) cells.emplace(at.x, at.y);
  }
  [[nodiscard]] bool covers() const {
    return std::includes(drawn.begin(), drawn.end(), executed.begin(), executed.end());
  }
  [[nodiscard]] bool has(std::string_view glyphs) const { return text.find_first_of(glyphs) != std::string::npos; }
  [[nodiscard]] bool claims(std::string_view words) const {
    return std::any_of(analysis.problems.begin(), analysis.problems.end(),
                       [&](const Problem& problem) { return problem.message.find(words) != std::string::npos; });
  }

  std::string text;
  SourceGrid grid;
  Analysis analysis;
  Cells drawn, executed;
  std::uint64_t turns = 0;
  int exit = 0;
};

std::string contentsOf(const std::filesystem::path& path) {
  const std::ifstream file(path, std::ios::binary);
  REQUIRE_MESSAGE(file.good(), path.string());
  std::ostringstream contents;
  contents << file.rdbuf();
  return contents.str();
}

std::vector<Program> programsIn(const std::filesystem::path& path) {
  std::vector<Program> programs;
  const auto suite = nlohmann::json::parse(contentsOf(path));
  for (const auto& entry : suite["cases"]) {
    const std::string file = entry.value("source_file", "");
    const auto seed = entry.value("seed", nlohmann::json(0));
    programs.push_back({file.empty() ? entry.value("source", "") : contentsOf(path.parent_path() / file),
                        entry.value("dialect", "v2"), entry.value("stdin", ""),
                        std::stoull(seed.is_string() ? seed.get<std::string>() : seed.dump())});
  }
  return programs;
}

std::string randomGrid(std::mt19937& random, std::u32string_view glyphs) {
  std::string source;
  const auto width = 2 + random() % 8;
  for (auto rows = 1 + random() % 6; rows > 0; --rows) {
    for (auto column = width; column > 0; --column) appendUtf8(source, glyphs[random() % glyphs.size()]);
    source += '\n';
  }
  return "→" + source;
}

TEST_CASE("route: a conformance program without p stays on it, and with no fork or split uses all of it") {
  int covered = 0;
  int exact = 0;
  for (const Program& program : programsIn(WINDROSE_ROOT "/conformance/windy.json")) {
    if (program.source.find('p') != std::string::npos) continue;
    CAPTURE(program.source);
    const Comparison comparison(program, 3000);
    CHECK(comparison.covers());
    ++covered;
    if (comparison.has("_|~t")) continue;
    CHECK(comparison.drawn == comparison.executed);
    CHECK(comparison.analysis.doubt.empty());
    ++exact;
  }
  CHECK(covered > 100);
  CHECK(exact > 50);
}

TEST_CASE("route: a random program stays on it, and certain claims come true") {
  std::mt19937 random(1);
  int undoubted = 0;
  for (unsigned round = 0; round < 600; ++round) {
    const Program program{randomGrid(random, round % 2 == 0 ? U"→↗↑↖←↙↓↘→←↓↑tt#≫≪\"@    " : U"→↗↑↖←↙↓↘t#≫≪\"_|~1!@   "),
                          round % 7 == 0 ? "v0" : "v2", "", round};
    CAPTURE(program.source);
    const Comparison comparison(program, 300);
    CHECK(comparison.covers());
    if (!comparison.analysis.doubt.empty()) continue;
    ++undoubted;
    if (comparison.claims("which traps")) CHECK(comparison.exit == 134);
    if (comparison.exit == 134) CHECK(comparison.claims("trap"));
    if (comparison.claims("The IP leaves")) CHECK(comparison.exit != 0);
  }
  CHECK(undoubted > 500);
}

TEST_CASE("route: a lost IP left from the last opcode that it ran, which is where the analysis marks it") {
  std::mt19937 random(2);
  int lost = 0;
  for (unsigned round = 0; round < 1500; ++round) {
    const std::string source = randomGrid(random, U"→↗↑↖←↙↓↘t###≫≫≪\"_|11x      ");
    CAPTURE(source);
    // A collision counts as an opcode but is no Run event, so IPs split only in the dialect that has none.
    const std::string_view dialect = source.find('t') != std::string::npos ? "v0" : "v2";
    const Analysis analysis = analyse(source, dialect);
    TestRun run("windy", source, {dialect, round});
    std::map<PointerId, Point> lastOpcodes;
    const Watch watch{.kinds = Watch::bit(EventKind::Run) | Watch::bit(EventKind::Split),
                      .sink = [&](const Event& event) {
                        if (!doesNothing(decode(run.machine->cell(event.at).value, versionOf(dialect))))
                          lastOpcodes[event.pointer] = event.at;
                        for (const Participant& child : event.participants) lastOpcodes[child.id] = event.at;
                        return false;
                      }};
    while (run.machine->tick() < 40 && run.machine->pointerCount() < 20 && run.exit() < 0) run.advance(1, &watch);
    for (const LostPointer& lostPointer : run.machine->lostPointers()) {
      ++lost;
      REQUIRE(lostPointer.from);
      CHECK(*lostPointer.from == lastOpcodes.at(run.machine->pointer(lostPointer.pointerIndex).id));
      CHECK(std::any_of(analysis.problems.begin(), analysis.problems.end(), [&](const Problem& problem) {
        return Point{problem.at.x, problem.at.y} == *lostPointer.from &&
               problem.message.find("leaves") != std::string::npos;
      }));
    }
  }
  CHECK(lost > 500);
}

}  // namespace
}  // namespace windrose::windy
