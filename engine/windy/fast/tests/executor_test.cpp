#include "testing/test_run.hpp"
#include "windy/machine.hpp"

namespace windrose::windy {
namespace {

constexpr std::uint64_t kTicks = 200'000;

constexpr std::string_view kCounter =
    ">19g1+19p1.v\n"
    "^          <";
constexpr std::string_view kTwoCounters =
    "#vt>1+v\n"
    "   ^  <\n"
    " >2+v\n"
    " ^  <";

/// Runs both executors, checks that they agree, and gives the share of the ticks that the fast path took.
double fastShare(std::string_view source, const Watch* watch = nullptr) {
  TestRun fast("windy", source);
  TestRun plain("windy", source, {.plain = true});
  REQUIRE(fast.advance(kTicks, watch) == Stop::Budget);
  plain.advance(kTicks, watch);
  CHECK(fast.snapshot() == plain.snapshot());
  CHECK(static_cast<const WindyMachine&>(*plain.machine).fastTicks() == 0);
  return static_cast<double>(static_cast<const WindyMachine&>(*fast.machine).fastTicks()) / kTicks;
}

TEST_CASE("loops run compiled") {
  CHECK(fastShare(kCounter) > 0.9);
  CHECK(fastShare(kTwoCounters) > 0.9);
}

TEST_CASE("constants at the edges of a word fold as they would run") {
  // 2^62 - 1, 2^62, -2^62 and -2^62 - 1, with their neighbours near zero.
  const std::string quarter = "88*:*:*:*88*:**";
  const std::vector<std::string> values{
      quarter + ":3*1-+", quarter + "4*", quarter + "04-*", quarter + "04-*1-", "0", "1", "01-"};
  for (const std::string& a : values) {
    for (const std::string& b : values) {
      for (const char op : std::string_view("+-*/%`")) {
        const std::string row = std::string(">").append(a).append(b).append(1, op).append(":.2*.");
        const std::string source = std::string(row).append("v\n^").append(row.size() - 1, ' ').append("<");
        CAPTURE(source);
        TestRun fast("windy", source);
        TestRun plain("windy", source, {.plain = true});
        fast.advance(kTicks / 10);
        plain.advance(kTicks / 10);
        REQUIRE(fast.out == plain.out);
      }
    }
  }
}

TEST_CASE("a loop over an empty stack runs compiled") { CHECK(fastShare(">+\\$$!$v\n^      <") > 0.9); }

TEST_CASE("a cell that changes every lap does not keep its route from running compiled") {
  CHECK(fastShare(">1+:9%\"0\"+51pv\n^   $0       <") > 0.8);
}

TEST_CASE("a variable that computed coordinates also reach runs compiled") {
  CHECK(fastShare(">19g1+:19p4%9g$v\n^              <") > 0.8);
}

TEST_CASE("a big value lower on the stack does not keep a loop from running compiled") {
  CHECK(fastShare("9:*:*:*:*:*:*0>1+v\n              ^  <") > 0.9);
}

TEST_CASE("IPs that split and halt, or split and merge, on every lap run compiled") {
  CHECK(fastShare(">#vt1+v\n  >3$@\n^     <") > 0.9);
  CHECK(fastShare(">#vt1+   v\n  ># # 2 v\n^       +<") > 0.9);
}

TEST_CASE("several IPs stay compiled while they compute with values of a few words") {
  CHECK(fastShare("#vt9:*:*:*:*:*>1+v\n              ^  <\n >2+v\n ^  <") > 0.9);
}

TEST_CASE("a random walk over more routes than can be kept soon stops being compiled") {
  constexpr int kSide = 100;
  std::string source = "↘" + std::string(kSide, 'v') + "↙\n";
  for (int y = 0; y < kSide; ++y) source.append(">").append(kSide, '~').append("<\n");
  CHECK(fastShare(source + "↗" + std::string(kSide, '^') + "↖") < 0.2);
}

TEST_CASE("a program that never comes back to a pose is not compiled") { CHECK(fastShare("1.") == 0); }

TEST_CASE("a Watch that is not met leaves loops compiled") {
  const Watch watch{.stopCells = {{5, 5}},
                    .kinds = Watch::kAllKinds & ~Watch::bit(EventKind::Run),
                    .writeCells = {{2, 9}},
                    .sink = [](const Event& /*event*/) { return false; }};
  CHECK(fastShare(kCounter, &watch) > 0.9);
  CHECK(fastShare(kTwoCounters, &watch) > 0.9);
}

TEST_CASE("a write to compiled code takes effect on the next tick") {
  // Each lap of 54 ticks puts a halt in column 24: on row 1, but in the 1,000th on row 0, just ahead of the IP.
  TestRun run("windy",
              ">1+:55+::**-!!88*\\46*\\ p v\n"
              "\n"
              "^                        <");
  CHECK(run.finish().machine->tick() == 999 * 54 + 25);
}

TEST_CASE("compiled code leaves a copy of the machine alone") {
  TestRun run("windy", ">19g1+:19p:9%8pv\n^              <");
  run.advance(kTicks);
  TestRun copy = run;
  const std::string before = copy.snapshot();
  run.advance(kTicks);
  CHECK(copy.snapshot() == before);
  copy.advance(kTicks);
  CHECK(copy.snapshot() == run.snapshot());
}

TEST_CASE("division by a constant is exact at the edges of its shortcut") {
  // Each lap prints the quotient and the remainder of a counter that crosses zero or 2^31.
  for (const std::string start : {"0\"d\"-", "44*:*:*:*2/\"d\"-"}) {
    for (const std::string divisor : {"1", "3", "7", "8", "\"e\"::**", "44*:*:*:*2/1-", "44*:*:*:*1+"}) {
      const std::string lap = std::string(">1+:").append(divisor).append("/.:").append(divisor).append("%.v");
      CHECK(fastShare(start + lap + "\n" + std::string(start.size(), ' ') + "^" + std::string(lap.size() - 2, ' ') +
                      "<") > 0.9);
    }
  }
}

}  // namespace
}  // namespace windrose::windy
