// Conditions are tested inside the machine's own loop. These tests hold that to the same pauses as testing them from
// outside, and count the work that it saves.

#include <algorithm>

#include "core/reporter.hpp"
#include "debug/tests/programs.hpp"
#include "debug/tests/test_session.hpp"
#include "windy/fast/tests/random_program.hpp"
#include "windy/machine.hpp"

namespace windrose::debug {
namespace {

/// Counts up for ever, with the `+` at (2, 0) and the `.` at (4, 0). A lap takes 12 ticks.
constexpr std::string_view kCounter = ">1+:.v\n^    <";
/// It pushes for ever, and passes (8, 7) in each lap.
constexpr std::string_view kWierdLoop = R"(*
 *
  *      ****
   *    *    *
    *  *      *
     * *      *
      **      *
       *      *
        *    *
         ****)";

/// Carries out a `resume`, and gives the number of advances that it took.
int advancesFor(TestSession& run, std::uint64_t ticks) {
  run.resume(ticks);
  int advances = 0;
  while (run.work(0).reason == Reason::Working) ++advances;
  return advances;
}

std::uint64_t fastTicksOf(const TestSession& run) {
  return static_cast<const windy::WindyMachine&>(run.machine()).fastTicks();
}

TEST_CASE("conditions: a machine's quick answers are those of its views") {
  for (const Language* language : languages()) {
    for (std::uint32_t seed = 0; seed < 30; ++seed) {
      std::mt19937 random(seed);
      const Settings settings{language->dialects[seed % language->dialects.size()].id, seed};
      TestRun run(language->id, busyProgram(*language, settings, random), settings);
      run.input.append("7\n0.5\n1e20\n1e30\n-0\n");
      run.input.close();
      const Machine& machine = *run.machine;
      for (; machine.tick() < 60 && !machine.ending() && machine.pointerCount() < 20; run.advance(1)) {
        INFO(language->id, ", seed ", seed, ", tick ", machine.tick());
        const Range due = machine.duePointers();
        for (std::size_t index = 0; index < machine.pointerCount(); ++index) {
          const PointerState quick = machine.pointerState(index);
          const PointerState slow = machine.Machine::pointerState(index);
          REQUIRE((quick.id == slow.id && quick.at == slow.at && quick.heading == slow.heading));
          REQUIRE((quick.depth == slow.depth && quick.top == slow.top));
          REQUIRE(machine.pointer(index).waiting == (index < due.from || index >= due.from + due.count));
        }
        for (PointerId id = 0; id < 30; ++id) REQUIRE(machine.indexOf(id) == machine.Machine::indexOf(id));
      }
    }
  }
}

TEST_CASE("conditions: compiled code pauses where the plain interpreter does") {
  std::size_t pauses = 0;
  std::size_t compiled = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    windy::RandomProgram dice(seed);
    INFO("seed ", seed, ":\n", dice.source());
    TestSession plain(dice.source(), {.seed = seed, .plain = true});
    plain.input().close();
    const Machine* machine = &plain.machine();
    const auto isTame = [&] {
      if (machine->ending() || machine->pointerCount() > 8) return false;
      return machine->footprint() < 100'000;
    };
    // Each breakpoint is made from a state that the run passes through.
    std::vector<Breakpoint> breakpoints;
    while (plain.tick() < 3000 && isTame()) {
      if (breakpoints.size() < 4 && plain.tick() > 300 && dice.oneIn(8)) {
        const PointerState state = machine->pointerState(0);
        const std::string top = state.top->toString();
        const std::string depth = std::to_string(state.depth);
        const std::array<std::string, 6> conditions{"top == " + top, "depth == " + depth,
                                                    "hits == 20",    "top >= " + top + " and hits == 9",
                                                    "ip != 0",       "depth >= " + depth + " and hits == 4"};
        const Point at = breakpoints.empty() || dice.oneIn(2) ? state.at : breakpoints.back().at;
        const std::string& condition = conditions.at(dice.below(6));
        breakpoints.push_back(breakpoint(dice.oneIn(5) ? EventKind::Output : EventKind::Run, at, condition));
        // The random programs keep their variables in row 9.
        if (dice.oneIn(2)) breakpoints.push_back(breakpoint(EventKind::Write, {1 + dice.below(3), 9}, condition));
      }
      plain.advance(1 + dice.below(20));
    }
    const std::uint64_t last = plain.tick();
    const auto pausesOf = [&](TestSession& run) {
      run.goTo(0);
      run.setBreakpoints(breakpoints);
      std::vector<std::uint64_t> ticks;
      while (run.tick() < last && !run.ending()) {
        if (run.forwards(last - run.tick()).reason == Reason::Breakpoint) ticks.push_back(run.tick());
      }
      return ticks;
    };
    TestSession fast(dice.source(), {.seed = seed});
    fast.input().close();
    const std::vector<std::uint64_t> expected = pausesOf(plain);
    REQUIRE(pausesOf(fast) == expected);
    pauses += expected.size();
    if (!breakpoints.empty() && fastTicksOf(fast) > last / 2) ++compiled;
  }
  CHECK(pauses > 1000);
  CHECK(compiled > 50);
}

TEST_CASE("conditions: one that is false does not make a machine return") {
  struct Hot {
    std::string_view language, source;
    Breakpoint breakpoint;
  };
  for (const Hot& hot : {
           Hot{"windy", kCounter, breakpoint(EventKind::Run, {2, 0}, "top < 0")},
           Hot{"windy", kCounter, breakpoint(EventKind::Output, {}, "top < 0")},
           Hot{"windy", ">199pv\n^    <", breakpoint(EventKind::Write, {9, 9}, "depth > 0")},
           Hot{"wierd", kWierdLoop, breakpoint(EventKind::Run, {8, 7}, "top < 0")},
           Hot{"windmill", "n = 0\n:\nn += 1", breakpoint(EventKind::Run, {1, 3}, "top < 0")},
       }) {
    INFO(hot.language, ":\n", hot.source);
    TestSession run(hot.source, {}, {}, *findLanguage(hot.language));
    run.setBreakpoints({{hot.breakpoint.kind, hot.breakpoint.at}});
    REQUIRE(run.forwards(100).reason == Reason::Breakpoint);
    run.goTo(0);
    run.setBreakpoints({hot.breakpoint});
    CHECK(advancesFor(run, 50'000) < 10);
    CHECK(run.tick() == 50'000);
  }
}

TEST_CASE("conditions: a loop stays compiled while its hits are counted") {
  TestSession run(kCounter);
  run.setBreakpoints({breakpoint(EventKind::Run, {2, 0}, "depth > 0 and hits == 50000")});
  CHECK(run.forwards().reason == Reason::Breakpoint);
  CHECK(run.tick() == 49'999 * 12 + 2);
  CHECK(fastTicksOf(run) > run.tick() * 99 / 100);
  CHECK(run.goTo(900'000).reason == Reason::Arrived);
  CHECK(run.backwards().reason == Reason::Breakpoint);
  CHECK(run.tick() == 49'999 * 12 + 2);
}

TEST_CASE("conditions: compiled code passes the tops that cannot hold, and no others") {
  // On (3, 0), the top is the number of the lap, or minus that.
  const auto lapOfPause = [](std::string_view source, std::initializer_list<std::string_view> conditions) {
    TestSession run(source);
    std::vector<Breakpoint> breakpoints;
    for (const std::string_view condition : conditions)
      breakpoints.push_back(breakpoint(EventKind::Run, {3, 0}, condition));
    run.setBreakpoints(breakpoints);
    CHECK(run.forwards(200'000).reason == Reason::Breakpoint);
    CHECK(fastTicksOf(run) > run.tick() * 9 / 10);
    return run.tick() / 12 + 1;
  };
  constexpr std::string_view kFalling = ">1-:.v\n^    <";
  CHECK(lapOfPause(kCounter, {"top == 5000"}) == 5000);
  CHECK(lapOfPause(kCounter, {"top >= 5000"}) == 5000);
  CHECK(lapOfPause(kCounter, {"top > 5000 and top != 5001"}) == 5002);
  CHECK(lapOfPause(kCounter, {"top > 5000 and top < 100000000000000000000 and hits == 7"}) == 5007);
  CHECK(lapOfPause(kCounter, {"top == 9000", "top == 6000", "top > 9 and top < 3"}) == 6000);
  CHECK(lapOfPause(kCounter, {"top == 9000", "hits == 7000"}) == 7000);
  CHECK(lapOfPause(kFalling, {"top <= -5000"}) == 5000);
  CHECK(lapOfPause(kFalling, {"top < -5000"}) == 5001);
}

TEST_CASE("conditions: a loop stays compiled while its writes or its output are tested") {
  // Lap n takes 24 ticks, writes to the cell (n % 2, 9) in its tick 9, and prints n in its tick 11.
  constexpr std::string_view kWriter = ">1+::2%9p:.v\n^          <";
  const auto pauseFor = [&](const Breakpoint& wanted) {
    TestSession run(kWriter);
    run.setBreakpoints({wanted});
    CHECK(run.forwards().reason == Reason::Breakpoint);
    CHECK(fastTicksOf(run) > run.tick() * 99 / 100);
    return run.tick();
  };
  CHECK(pauseFor(breakpoint(EventKind::Write, {1, 9}, "top >= 30000")) == 30'000 * 24 + 9);
  CHECK(pauseFor(breakpoint(EventKind::Write, {0, 9}, "depth == 1 and hits == 15000")) == 29'999 * 24 + 9);
  CHECK(pauseFor(breakpoint(EventKind::Output, {}, "top > 20000 and printed >= 30000")) == 29'999 * 24 + 11);
}

/// A crowd of pointers, which counts how often it is asked about one.
class Crowd final : public Machine {
 public:
  Crowd() : Machine({}) {}

  [[nodiscard]] std::unique_ptr<Machine> clone() const override { return nullptr; }
  [[nodiscard]] std::size_t footprint() const override { return 0; }
  [[nodiscard]] std::size_t pointerCount() const override { return 5000; }
  [[nodiscard]] PointerView pointer(std::size_t index) const override {
    ++looks;
    return {index};
  }
  [[nodiscard]] std::optional<std::size_t> indexOf(PointerId id) const override {
    ++looks;
    return id;
  }
  [[nodiscard]] MemoryView memory(std::size_t /*pointerIndex*/, Range /*range*/) const override { return {}; }
  [[nodiscard]] CellView cell(const Point& /*at*/) const override { return {}; }

  mutable std::size_t looks = 0;

 private:
  /// Every pointer prints in every tick.
  Stop run(Host& host, Progress& progress, std::uint64_t until) override {
    Reporter reporter(host, progress);
    while (progress.tick < until) {
      for (PointerId id = 0; id < pointerCount(); ++id) reporter.reportOutput(id, {}, {}, 1, 1);
      ++progress.tick;
      if (reporter.shouldStop(false)) return Stop::Watched;
    }
    return Stop::Budget;
  }
};

TEST_CASE("conditions: an event in a crowd takes a look at its own pointer only") {
  Crowd crowd;
  BreakpointMatcher matcher({breakpoint(EventKind::Output, {}, "top == 99")}, false, crowd);
  const Input input;
  std::string unused;
  Host host{input, unused, unused, matcher.watchFor(crowd)};
  CHECK(crowd.advance(host, 3) == Stop::Budget);
  CHECK(crowd.looks == 3 * 2 * crowd.pointerCount());
}

}  // namespace
}  // namespace windrose::debug
