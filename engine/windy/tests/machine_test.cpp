// What a debugger relies on: pausing for input, copying, stopping and hearing of events.

#include "testing/test_run.hpp"

namespace windrose::windy {
namespace {

/// Both IPs read in the same ticks.
constexpr std::string_view kTwoReaders = "#↓t↓\n & ?\n . .\n ? &\n . .\n & &\n . .\n @ @";

/// Each event of these kinds as "tick kind pointer cell value", with a "+pointer" for each party.
std::vector<std::string> eventsOf(std::string_view source, Watch watch) {
  constexpr std::array kNames{"run", "write", "output", "split", "merge", "halt"};
  std::vector<std::string> events;
  watch.sink = [&](const Event& event) {
    std::string& line =
        events.emplace_back(std::to_string(event.tick) + " " + kNames[static_cast<std::size_t>(event.kind)]);
    line += " " + std::to_string(event.pointer) + " " + event.at.toString();
    if (!event.value.isZero()) line += " " + event.value.toString();
    for (const Participant& participant : event.participants) line += " +" + std::to_string(participant.id);
    return false;
  };
  TestRun("windy", source).advance(100, &watch);
  return events;
}

using Lines = std::vector<std::string>;

TEST_CASE("windy machine: waiting for input is not a tick") {
  TestRun run("windy", "1&.@");
  CHECK(run.advance(10) == Stop::WantsInput);
  run.input.append("4");
  CHECK_MESSAGE(run.advance(10) == Stop::WantsInput, "the number may go on");
  CHECK(run.machine->tick() == 1);
  CHECK(run.finish("2").out == "42 ");
  CHECK(run.machine->tick() == 4);
}

TEST_CASE("windy machine: input in pieces of any size gives the same run, even through copies made while waiting") {
  const std::string input = "🌬-1_2\u3000 99999999999999999999\n→\xE0\x41\x42 7";
  const std::string whole = TestRun("windy", kTwoReaders).finish(input).snapshot();
  for (std::size_t size = 1; size < input.size(); ++size) {
    auto run = std::make_unique<TestRun>("windy", kTwoReaders);
    for (std::size_t offset = 0; offset < input.size(); offset += size) {
      run->advance(100);
      run = std::make_unique<TestRun>(*run);
      run->input.append(input.substr(offset, size));
    }
    CHECK(run->finish().snapshot() == whole);
  }
}

TEST_CASE("windy machine: a copy made at any tick goes on as the original does, and leaves it alone") {
  // It counts in a cell, on a random walk, with an unknown glyph to warn of once.
  constexpr std::string_view kSource = "↘↓↙\n→~→09g1+:.09pa↓\n↗↑↖\n↑             ←";
  constexpr std::uint64_t kTicks = 300;
  TestRun straight("windy", kSource, {.seed = 7});
  straight.advance(kTicks);
  REQUIRE(straight.out.starts_with("33 34 35 "));
  TestRun original("windy", kSource, {.seed = 7});
  for (std::uint64_t tick = 0; tick < kTicks; ++tick) {
    TestRun copy = original;
    copy.advance(kTicks - tick);
    REQUIRE(copy.snapshot() == straight.snapshot());
    original.advance(1);
  }
  CHECK(original.snapshot() == straight.snapshot());
}

TEST_CASE("windy machine: a cell counts as written while it differs from the source") {
  TestRun run("windy", "100p\"1\"00p@");
  run.advance(4);
  CHECK(run.machine->cell({0, 0}).change == "written");
  CHECK(run.finish().machine->cell({0, 0}).change == "");
}

TEST_CASE("windy machine: it stops before a stop cell runs, each time round") {
  const Watch watch{.stopCells = {{2, 0}}};
  TestRun run("windy", "→1.↓\n↑  ←");
  for (std::uint64_t lap = 0; lap < 200; ++lap) {
    REQUIRE(run.advance(1000, &watch) == Stop::Watched);
    REQUIRE(run.machine->tick() == 2 + 8 * lap);
    REQUIRE(run.out.size() == 2 * lap);
  }
}

TEST_CASE("windy machine: a stop cell that is flown over stops nothing") {
  const Watch watch{.stopCells = {{1, 0}}};
  CHECK(TestRun("windy", "≫ @").advance(10, &watch) == Stop::Ended);
}

TEST_CASE("windy machine: a sink can stop it at the end of the event's tick") {
  const Watch watch{.kinds = Watch::bit(EventKind::Output), .sink = [](const Event&) { return true; }};
  TestRun run("windy", "#↓t↓\n . .\n . .");
  CHECK(run.advance(10, &watch) == Stop::Watched);
  CHECK(run.machine->tick() == 4);
  CHECK(run.out == "0 0 ");
}

TEST_CASE("windy machine: a cell's run comes before its effect") {
  CHECK(eventsOf("7.@", {.kinds = Watch::kAllKinds}) ==
        Lines{"1 run 0 (0, 0)", "2 run 0 (1, 0)", "2 output 0 (1, 0) 2", "3 run 0 (2, 0)", "3 halt 0 (2, 0)"});
}

TEST_CASE("windy machine: splits and merges name their participants") {
  CHECK(eventsOf("#↓t↓\n → ←", {.kinds = Watch::kAllKinds & ~Watch::bit(EventKind::Run)}) ==
        Lines{"2 split 0 (2, 0) +1", "4 merge 0 (2, 1) +0 +1"});
}

TEST_CASE("windy machine: writes can be heard for chosen cells only") {
  const unsigned kinds = Watch::bit(EventKind::Write);
  CHECK(eventsOf("712p834p@", {.kinds = kinds}) == Lines{"4 write 0 (1, 2) 7", "8 write 0 (3, 4) 8"});
  CHECK(eventsOf("712p834p@", {.kinds = kinds, .writeCells = {{3, 4}}}) == Lines{"8 write 0 (3, 4) 8"});
}

TEST_CASE("windy machine: a read that has to wait is one run") {
  int runs = 0;
  const Watch watch{.kinds = Watch::bit(EventKind::Run), .sink = [&](const Event&) { return ++runs < 0; }};
  TestRun run("windy", "?");
  run.advance(1, &watch);
  run.input.append("a");
  run.advance(1, &watch);
  CHECK(runs == 1);
}

}  // namespace
}  // namespace windrose::windy
