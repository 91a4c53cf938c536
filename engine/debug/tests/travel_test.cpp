// Laws of time travel, on random programs in every language.

#include <algorithm>
#include <deque>
#include <random>

#include "debug/tests/programs.hpp"
#include "debug/tests/test_session.hpp"

namespace windrose::debug {
namespace {

constexpr std::string_view kInput = "12 é\n-7 wind\n3\n";
constexpr std::uint64_t kLongest = 300;

/// A plain run at each of its ticks.
std::deque<TestRun> straightRun(const Language& language, const std::string& source, const Settings& settings) {
  TestRun run(language.id, source, settings);
  run.input.append(kInput);
  run.input.close();
  run.advance(0);
  std::deque<TestRun> ticks{run};
  while (!run.machine->ending() && ticks.size() <= kLongest && run.machine->pointerCount() < 40) {
    run.advance(1);
    ticks.push_back(run);
  }
  return ticks;
}

std::string snapshotOf(const TestSession& run) {
  TestRun copy("windy", "");
  copy.machine = run.machine().clone();
  copy.out = run.text();
  copy.err = run.text(Stream::Err);
  return copy.snapshot();
}

void moveAtRandom(TestSession& run, std::uint64_t last, std::mt19937& random) {
  switch (random() % 8) {
    case 0: run.seek(std::min(last, run.tick() + 1)); break;
    case 1: run.seek(run.tick() - std::min<std::uint64_t>(run.tick(), 1)); break;
    case 2: run.resume(last - run.tick()); break;
    case 3: run.resumeBackwards(); break;
    case 4: run.seekPrinter(random() % 8); break;
    case 5: run.seekWriter({static_cast<int>(random() % 3), static_cast<int>(random() % 3)}); break;
    default: run.seek(random() % (last + 1));
  }
}

TEST_CASE("debugger: any sequence of moves reaches the state that running straight to that tick does") {
  for (const Language* language : languages()) {
    std::uint64_t ticksCovered = 0;
    for (std::uint32_t seed = 0; seed < 40; ++seed) {
      std::mt19937 random(seed);
      const Settings settings{language->dialects[seed % language->dialects.size()].id, seed};
      const std::string source = busyProgram(*language, settings, random);
      INFO(language->id, ", seed ", seed, ":\n", source);
      const std::deque<TestRun> expected = straightRun(*language, source, settings);
      ticksCovered += expected.size();

      TestSession run(source, settings, seed % 4 == 0 ? HistoryLimits() : kTinyHistory, *language);
      run.setBreakpoints({breakpoint(EventKind::Output, {}, "hits > 1"), breakpoint(EventKind::Split),
                          breakpoint(EventKind::Run, {2, 2})});
      std::size_t fed = 0;
      for (int move = 0; move < 20; ++move) {
        moveAtRandom(run, expected.size() - 1, random);
        if (random() % 6 == 0) {  // The user presses Stop.
          run.work(0);
          continue;
        }
        while (run.finish().reason == Reason::WantsInput) {
          run.input().append(kInput.substr(fed, 1));
          if (++fed == kInput.size()) run.input().close();
        }
        if (!run.timeline().isMidTick()) REQUIRE(snapshotOf(run) == expected.at(run.tick()).snapshot());
      }
    }
    CHECK_MESSAGE(ticksCovered > 500, language->id, "'s random programs are too short to show much");
  }
}

TEST_CASE("debugger: going backwards pauses where going forwards does") {
  for (const Language* language : languages()) {
    std::size_t pauses = 0;
    for (std::uint32_t seed = 0; seed < 40; ++seed) {
      std::mt19937 random(seed);
      Settings settings{language->dialects[seed % language->dialects.size()].id, seed};
      const std::string source = busyProgram(*language, settings, random);
      INFO(language->id, ", seed ", seed, ":\n", source);
      settings.limits.maxSteps = straightRun(*language, source, settings).size() - 1;
      TestSession run(source, settings, kTinyHistory, *language);
      run.input().close();
      run.setBreakpoints({breakpoint(EventKind::Run, {2, 2}, "hits != 2"), breakpoint(EventKind::Run, {3, 1}),
                          breakpoint(EventKind::Merge), breakpoint(EventKind::Output, {}, "depth < 3")});
      const std::vector<std::uint64_t> forwards = run.pauses(true);
      std::vector<std::uint64_t> backwards = run.pauses(false);
      std::erase(backwards, 0);
      std::reverse(backwards.begin(), backwards.end());
      REQUIRE(forwards == backwards);
      pauses += forwards.size();
    }
    CHECK_MESSAGE(pauses > 10, language->id);
  }
}

TEST_CASE("debugger: once its pointers are lost, a run does nothing more") {
  std::size_t lostRuns = 0;
  for (const Language* language : languages()) {
    for (std::uint32_t seed = 0; seed < 400; ++seed) {
      std::mt19937 random(seed);
      const Settings settings{language->dialects[seed % language->dialects.size()].id, seed};
      const std::string source = randomProgram(*language, random);
      if (std::holds_alternative<Refusal>(loadSource(*language, source, settings))) continue;
      INFO(language->id, ", seed ", seed, ":\n", source);
      TestRun run(language->id, source, settings);
      run.input.close();
      const Machine& machine = *run.machine;
      while (machine.tick() < 40 && !machine.ending() && machine.lostPointers().empty()) run.advance(1);
      if (lostHint(machine).empty()) continue;
      ++lostRuns;
      const std::string streams = run.out + run.err;
      const Watch anything{{}, Watch::kAllKinds & ~Watch::bit(EventKind::Run), {}, [](const Event&) { return true; }};
      REQUIRE(run.advance(500, &anything) == Stop::Budget);
      REQUIRE(run.out + run.err == streams);
      REQUIRE(!machine.lostPointers().empty());
    }
  }
  CHECK(lostRuns > 100);
}

TEST_CASE("debugger: two IPs outside the program are not lost while they can still collide") {
  // Both leave the text, to meet at (4, 3) and go on as one.
  TestSession run("#↘  t  ↙");
  CHECK(run.forwards().message.starts_with("IP 0 left the program from (4, 3), heading south."));
  CHECK(run.timeline().family().events().back().kind == EventKind::Merge);
  CHECK(run.tick() == run.timeline().family().events().back().tick);
}

}  // namespace
}  // namespace windrose::debug
