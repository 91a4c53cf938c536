#include "core/heap.hpp"
#include "testing/laws.hpp"

namespace windrose {
namespace {

std::string tapeOf(const TestRun& run, Range range) {
  std::string text;
  for (const Slot& slot : run.machine->memory(0, range).slots) {
    text += slot.name + ":" + std::get<Integer>(slot.value).toString() + " ";
  }
  return text;
}

std::string problemsOf(std::string_view source) {
  std::string text;
  for (const Problem& problem : checkAnalysisLaws("wildfire", source).problems) {
    text += std::to_string(problem.at.x) + "," + std::to_string(problem.at.y) + " " + problem.message + "\n";
  }
  return text;
}

TEST_CASE("Wildfire: cells are live, ash or planted") {
  TestRun run("wildfire", "@TP.. # note");
  run.advance(3);
  const auto cell = [&](int x) { return run.machine->cell({x, 1}); };
  CHECK(run.machine->pointer(0).at == Point{4, 1});
  CHECK((cell(2).change == "ash" && cell(2).value == ' '));
  CHECK((cell(4).change == "planted" && cell(4).value == 1));
  CHECK((cell(5).change.empty() && cell(5).value == '.'));
  CHECK((cell(7).change.empty() && cell(7).value == ' '));
  run.advance(1);
  CHECK((cell(4).change == "planted" && cell(4).value == ' '));
}

TEST_CASE("Wildfire: any window of the tape can be seen") {
  const TestRun run = TestRun("wildfire", "@T}TT}TTT}TTTT}t{{P").finish();
  CHECK(run.machine->memory(0, {}).focus == 2);
  CHECK(tapeOf(run, {0, 99}) == "0:1 1:2 2:3 3:4 4:1114111 ");
  CHECK(tapeOf(run, {0, 1}) == "0:1 ");
  CHECK(tapeOf(run, {1, 3}) == "1:2 2:3 3:4 ");
  CHECK(tapeOf(run, {4, 3}) == "4:1114111 ");
  CHECK(tapeOf(run, {9, 3}) == "");
}

TEST_CASE("Wildfire: planting for ever takes no more memory") {
  TestRun run("wildfire", "@,P");
  run.input.append("P");
  run.advance(10);
  const std::size_t before = heapBytes;
  CHECK(run.advance(1'000'000) == Stop::Budget);
  CHECK(heapBytes == before);
  CHECK(run.machine->cell({500'000, 1}).change == "planted");
  CHECK(run.machine->cell({500'000, 2}).change.empty());
}

TEST_CASE("Wildfire: an invalid byte of input is read without waiting for more") {
  TestRun run("wildfire", "@,.,.P");
  run.input.append("\xE2x");
  CHECK(run.advance(5) == Stop::Budget);
  CHECK(run.out == "\uFFFDx");
}

TEST_CASE("Wildfire: a watch stops before a cell") {
  TestRun run("wildfire", "@TTTP");
  const Watch watch{.stopCells = {{4, 1}}};
  CHECK(run.advance(99, &watch) == Stop::Watched);
  CHECK(run.machine->tick() == 3);
}

TEST_CASE("Wildfire: what would fail is marked before a run") {
  CHECK(problemsOf("# only a comment") == "");
  CHECK(problemsOf("@P") == "");
  CHECK(problemsOf("P # @").starts_with("0,0 '@' not found"));
  CHECK(problemsOf("\n @T # P").starts_with("1,1 Rule Violation: No 'P'"));
  CHECK(problemsOf("@T P").starts_with("1,0 The fire goes out here"));
  CHECK(problemsOf("@\n@P").starts_with("0,0 The fire starts on the last @"));
  CHECK(problemsOf("@\tP").starts_with("1,0 U+0009 looks blank"));
}

TEST_CASE("Wildfire: a run that never plants fails at the cell that the analysis marks") {
  const TestRun run = TestRun("wildfire", "@?T P").finish();
  CHECK(problemsOf("@?T P").starts_with("1,0 The fire goes out here"));
  CHECK(run.machine->ending()->at == Point{2, 1});
  CHECK(run.err.ends_with("went out after line 1, column 2\n"));
}

TEST_CASE("Wildfire: the route knows the value until something is read") {
  CHECK(checkAnalysisLaws("wildfire", "@T.x # T").tones[0] == "flippccc");
  const auto goesSouth = [](std::string_view source) {
    const std::vector<Segment> route = checkAnalysisLaws("wildfire", source).route;
    return std::any_of(route.begin(), route.end(), [](const Segment& segment) { return segment.heading == kSouth; });
  };
  CHECK(!goesSouth("@.?vP\n   P"));
  CHECK(goesSouth("@T?vP\n   P"));
  CHECK(goesSouth("@,?vP\n   P"));
}

TEST_CASE("Wildfire: any bytes keep the laws") {
  Random random(1);
  std::uint64_t ticks = 0;
  for (int round = 0; round < 300; ++round) {
    std::string source;
    for (int row = 0; row < 6; ++row) {
      source += row == 3 ? "@" : "";
      source +=
          randomText(random, {"TT", "t", "T.", "}", "{", ",", "?", "P", ">", "<", "^", "v", "é.", "}T,."}, 10) + "\n";
    }
    const std::string input = randomText(random, {"P", "v", "€", "\xF0\x9F", "😀"}, 4);
    ticks += checkRunLaws("wildfire", source, {}, input);
    checkRouteCoversRun("wildfire", source, {}, input);
  }
  CHECK(ticks > 2000);
}

}  // namespace
}  // namespace windrose
