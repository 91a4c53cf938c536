#include <algorithm>

#include "debug/tests/test_session.hpp"

namespace windrose::debug {
namespace {

using Ticks = std::vector<std::uint64_t>;

/// Prints 5 to 1. A lap takes 14 ticks, and the `.` is at (3, 0).
constexpr std::string_view kCountdown = "5>:.1-:v\n ^     _@";
/// Counts up for ever.
constexpr std::string_view kCounter = ">1+:.v\n^    <";

TEST_CASE("debugger: output goes back and forth with the run") {
  TestSession run(kCountdown);
  CHECK(run.forwards().reason == Reason::Ended);
  CHECK(run.text() == "5 4 3 2 1 ");
  CHECK(run.goTo(4).reason == Reason::Arrived);
  CHECK(run.text() == "5 ");
  CHECK(!run.ending());
  run.goTo(3);
  CHECK(run.text().empty());
  CHECK(run.goTo(1000).reason == Reason::Ended);
  CHECK(run.tick() == run.timeline().frontier());
}

TEST_CASE("debugger: a refused source has ended at tick 0") {
  TestSession run("\xFF");
  CHECK(run.forwards().reason == Reason::Ended);
  CHECK(run.ending()->exit == ExitCode::Unusable);
  CHECK(run.text(Stream::Err).find("not UTF-8") != std::string::npos);
  CHECK(run.backwards().reason == Reason::Ended);
}

TEST_CASE("debugger: a move that waits for input goes on when it comes") {
  TestSession run("&.@");
  CHECK(run.goTo(2).reason == Reason::WantsInput);
  run.input().append("42\n");
  CHECK(run.finish().reason == Reason::Arrived);
  CHECK(run.text() == "42 ");
}

TEST_CASE("debugger: an event in a tick that waits for input is a hit, and is recorded once") {
  // In tick 4 the older IP splits, and then the younger one reads.
  TestSession waiting("#vt t@\n ?\n @");
  waiting.setBreakpoints({breakpoint(EventKind::Split, {}, "hits == 2")});
  CHECK(waiting.forwards().reason == Reason::WantsInput);
  CHECK(waiting.forwards().reason == Reason::WantsInput);
  waiting.input().append("x");
  CHECK(waiting.finish().reason == Reason::Breakpoint);
  CHECK(waiting.tick() == 4);
  CHECK(waiting.timeline().family().events().size() == 2);
}

TEST_CASE("debugger: history keeps to its budget, and a flood of output still rewinds") {
  TestSession run(kCounter, {}, {1 << 20, 2048, 0});
  run.goTo(6'000'000);
  REQUIRE(run.timeline().length(Stream::Out) > 3'000'000);
  CHECK(run.timeline().checkpoints().bytesBeyond({run.machine().clone()}) < 1'100'000);
  for (const std::uint64_t laps : {499'000, 400'000, 315'500, 1000}) {
    run.goTo(laps * 12);
    CHECK(run.text().ends_with(" " + std::to_string(laps - 1) + " " + std::to_string(laps) + " "));
    const Excerpt tail = run.timeline().tail(Stream::Out, SIZE_MAX);
    CHECK(tail.from + tail.bytes.size() == run.timeline().length(Stream::Out));
    CHECK((tail.from == 0 || tail.bytes.size() >= 16 << 10));
  }
}

TEST_CASE("debugger: a replay meets the memory limit at the very tick that the run did") {
  TestSession run(">1v\n^ <", {.limits = {.maxMemory = 100'000}});
  REQUIRE(run.forwards().reason == Reason::Ended);
  const std::uint64_t end = run.tick();
  const std::string message = run.text(Stream::Err);
  REQUIRE(message.find("memory limit") != std::string::npos);
  for (const std::uint64_t back : {1, 1000, 20'000}) {
    CHECK(run.goTo(end - back).reason == Reason::Arrived);
    CHECK(run.text(Stream::Err).empty());
    CHECK(run.forwards().reason == Reason::Ended);
    CHECK(run.tick() == end);
    CHECK(run.text(Stream::Err) == message);
  }
}

TEST_CASE("debugger: a long seek reports its progress") {
  TestSession run(">v\n^<");
  run.seek(100'000'000);
  REQUIRE(run.work(0).reason == Reason::Working);
  CHECK(run.progress() == doctest::Approx(static_cast<double>(run.tick()) / 1e8));
  CHECK(run.goTo(5).reason == Reason::Arrived);
  CHECK(run.tick() == 5);
}

TEST_CASE("debugger: breakpoints pause at the same ticks in both directions") {
  const auto pausesOf = [](const Breakpoint& one, std::string_view source = kCountdown) {
    TestSession run(source, {}, kTinyHistory);
    run.setBreakpoints({one});
    Ticks forwards = run.pauses(true);
    Ticks backwards = run.pauses(false);
    std::reverse(backwards.begin(), backwards.end());
    CHECK(forwards == backwards);
    CHECK(run.tick() == 0);
    return forwards;
  };
  CHECK(pausesOf(breakpoint(EventKind::Run, {3, 0})) == Ticks{3, 17, 31, 45, 59});
  CHECK(pausesOf(breakpoint(EventKind::Run, {3, 0}, "top == 2")) == Ticks{45});
  CHECK(pausesOf(breakpoint(EventKind::Run, {3, 0}, "hits >= 4")) == Ticks{45, 59});
  CHECK(pausesOf(breakpoint(EventKind::Run, {3, 0}, "top < 5 and hits = 2")) == Ticks{31});
  CHECK(pausesOf(breakpoint(EventKind::Run, {3, 0}, "depth > 2")).empty());
  CHECK(pausesOf(breakpoint(EventKind::Run, {3, 0}, "ip != 0")).empty());
  CHECK(pausesOf(breakpoint(EventKind::Output)) == Ticks{4, 18, 32, 46, 60});
  CHECK(pausesOf(breakpoint(EventKind::Write, {5, 5}), "155p166p255p@") == Ticks{4, 12});
}

TEST_CASE("debugger: hits count from tick 0, whenever the breakpoint is set") {
  TestSession run(kCountdown);
  run.goTo(20);
  run.setBreakpoints({breakpoint(EventKind::Run, {3, 0}, "hits == 3")});
  CHECK(run.forwards().message == "IP 0 is about to run (3, 0).");
  CHECK(run.tick() == 31);
}

TEST_CASE("debugger: a bad condition says what was expected, and where") {
  const auto errorOf = [](std::string_view text) { return std::get<std::string>(parseCondition(text)); };
  CHECK(errorOf("size > 3") == "expected top, depth, ip, printed or hits at 'size > 3'");
  CHECK(errorOf("top 3") == "expected one of == != < <= > >= at '3'");
  CHECK(errorOf("top > ") == "expected a whole number or a character in quotes at the end");
  CHECK(errorOf("top > 1 or ip = 2") == "expected 'and' at 'or ip = 2'");
  CHECK(std::get<Condition>(parseCondition("TOP=='→'"))[0].operand == 0x2192);
}

TEST_CASE("debugger: it finds who printed a byte and who last wrote a cell") {
  TestSession run(kCountdown, {}, kTinyHistory);
  run.forwards();
  run.seekPrinter(5);
  CHECK(run.finish().message == "IP 0 printed 2 bytes at (3, 0).");
  CHECK(run.tick() == 32);
  run.seekPrinter(10);
  CHECK(run.finish().reason == Reason::NotFound);

  TestSession writer("155p\"a\"55p166p@");
  writer.forwards();
  writer.seekWriter({5, 5});
  CHECK(writer.finish().message == "IP 0 wrote 97 'a' to (5, 5).");
  CHECK(writer.tick() == 10);
  writer.seekWriter({6, 6});
  CHECK(writer.finish().message == "Nothing has written to (6, 6) so far.");
  CHECK(writer.tick() == 10);
}

TEST_CASE("debugger: heat counts the runs of each cell up to the present") {
  TestSession run(kCountdown, {}, kTinyHistory);
  for (const auto& [tick, runs] : {std::pair{60, 5}, {59, 4}, {33, 3}, {3, 0}, {46, 4}}) {
    run.goTo(tick);
    CHECK(run.heat({{0, 0}, 9, 2}, 1e9).counts()[3] == runs);
  }
}

TEST_CASE("debugger: the last ticks give trails, events and changes") {
  TestSession run("123+.@");
  run.goTo(4);
  CHECK(run.recent().trail().size() == 4);
  CHECK(run.recent().trail().back().at == Point{3, 0});
  CHECK(run.recent().changes(0, run.machine().memory(0, {0, 9})) == std::vector{true, false});
  run.goTo(5);
  CHECK(run.recent().changes(0, run.machine().memory(0, {0, 9})) == std::vector{false});
  CHECK(run.recent().events().at(0).kind == EventKind::Output);
}

TEST_CASE("debugger: lanes branch at a split and join at a collision, which is explained") {
  TestSession run("#↓t↓\n ↘1↙\n\n  @");
  run.forwards();
  const Family& family = run.timeline().family();
  const std::vector<Life> lives = family.lives();
  REQUIRE(lives.size() == 2);
  CHECK((lives[1].parent == 0 && lives[1].born == 2 && lives[1].lane == 1));
  CHECK((lives[1].died == 4 && lives[1].joined == 0 && lives[0].died == 6));
  CHECK(run.formatter().describe(family.events()[1]) ==
        "IP 0 and IP 1 collided at (2, 2). Their winds ↙ + ↘ add up to (0, 2), so IP 0 goes on south. Their stacks "
        "were empty.");
}

TEST_CASE("debugger: a family too large to tell is counted") {
  TestSession run(">tv\n^ <", {.dialect = "v0"});
  run.goTo(50);
  CHECK(!run.timeline().family().isComplete());
  CHECK(run.timeline().family().census().back() == run.machine().pointerCount());
}

TEST_CASE("debugger: a run pauses at the first tick from which it is lost") {
  const auto lost = [](std::string_view source) {
    TestSession run(source);
    const Outcome outcome = run.forwards(1'000'000);
    CHECK(run.timeline().frontier() == run.tick());
    return outcome.reason == Reason::Lost ? std::to_string(run.tick()) + ": " + outcome.message : "";
  };
  CHECK(lost("").starts_with("0: IP 0 has only blanks ahead, heading east."));
  CHECK(lost("1.").starts_with("2: IP 0 left the program from (1, 0), heading east."));
  CHECK(lost("t@").starts_with("2: IP 1 left the program from (0, 0), heading west."));
  CHECK(lost("≫@").starts_with("1: IP 0 left the program from (0, 0), heading east."));
  CHECK(lost("\"").empty());
  CHECK(lost("\"@d\":*:*:*0p").empty());  // It has put an `@` in its own way, 10^16 cells on.
}

TEST_CASE("debugger: a lost run drifts on when resumed, and pauses again after a rewind") {
  TestSession run("1.");
  REQUIRE(run.forwards().reason == Reason::Lost);
  CHECK(run.forwards(1000).reason == Reason::Arrived);
  run.goTo(0);
  CHECK(run.forwards().reason == Reason::Lost);
  CHECK(run.tick() == 2);
}

}  // namespace
}  // namespace windrose::debug
