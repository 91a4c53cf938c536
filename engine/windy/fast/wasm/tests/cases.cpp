// What the differential test's random programs seldom do to generated code.

#include "core/host_compiler.hpp"
#include "testing/test_run.hpp"
#include "windy/fast/tests/random_program.hpp"
#include "windy/fast/wasm/hot_loops.hpp"
#include "windy/machine.hpp"

namespace windrose::windy {
namespace {

/// A program that runs `first` once, and then `lap` for ever. A branch on the blank at (0, 9) makes each lap one route,
/// so that code is generated after a few of them.
std::string loop(const std::string& first, const std::string& lap) {
  const std::string row = lap + "09g!";
  return first + ">" + row + "|\n" + std::string(first.size(), ' ') + "^" + std::string(row.size(), ' ') + "<";
}

const State& stateOf(const TestRun& run) { return static_cast<const WindyMachine&>(*run.machine).state(); }

void requireSame(const TestRun& fast, const TestRun& plain) {
  REQUIRE_MESSAGE(hostCompiler.compile != nullptr, "the host refused a module");
  REQUIRE(fast.snapshot() == plain.snapshot());
  const Grid& grid = stateOf(fast).grid;
  const Grid& expected = stateOf(plain).grid;
  int wrongCells = 0;
  grid.forEach([&](const Point& at, const Integer& value) { wrongCells += expected.get(at) == value ? 0 : 1; });
  expected.forEach([&](const Point& at, const Integer& value) { wrongCells += grid.get(at) == value ? 0 : 1; });
  REQUIRE(wrongCells == 0);
  REQUIRE(grid.pageCount() == expected.pageCount());
}

/// Runs both executors in uneven steps, checks that they agree after each, and gives the share of the ticks that
/// generated code took.
double generatedShare(const std::string& source, std::string_view input = "", std::uint64_t step = 1500) {
  CAPTURE(source);
  TestRun fast("windy", source);
  TestRun plain("windy", source, {.plain = true});
  const std::uint64_t before = fast::wasm::generatedTicks;
  for (int round = 0; round < 12; ++round) {
    for (TestRun* run : {&fast, &plain}) {
      if (round < 10) run->input.append(input);
      run->advance(step + round);
    }
    requireSame(fast, plain);
  }
  return static_cast<double>(fast::wasm::generatedTicks - before) / static_cast<double>(fast.machine->tick());
}

TEST_CASE("generated arithmetic is exact as its operands cross the edges of a word") {
  // 2^62, -2^62, 2^61, 2^31, -2^31 and 0. The counter in (1, 9) gets to each when code has been generated.
  const std::string quarter = "88*:*:*:*88*:**";
  const std::string half = "44*:*:*:*2/";
  double total = 0;
  int programs = 0;
  for (const std::string& edge :
       {quarter + "4*", quarter + "04-*", quarter + "2*", half, "0" + half + "-", std::string("0")}) {
    for (const std::string& other : {half, quarter, std::string("2"), std::string("7"), std::string("01-")}) {
      for (const char op : std::string_view("+-*/%`")) {
        // The other operand is first a variable and then a constant. The counter moves away from zero.
        const bool falls = edge.find('-') != std::string::npos;
        const std::string first =
            std::string(edge).append(falls ? "\"d\"+19p" : "\"d\"-19p").append(other).append("29p");
        const std::string count = falls ? "19g1-19p" : "19g1+19p";
        total += generatedShare(loop(first, count + "19g29g" + op + ".29g19g" + op + "."));
        total += generatedShare(loop(first, (count + "19g").append(other) + op + "."));
        programs += 2;
      }
    }
  }
  CHECK(total / programs > 0.3);
  CHECK(generatedShare(loop("", "1+::*7/:3%\\9`+.")) > 0.7);
}

TEST_CASE("generated code keeps a page for just as long as it has a cell that is not blank") {
  // Fills eight cells of row 100, and then blanks them, over and over.
  CHECK(generatedShare(loop("", "1+:8/2%48*+19p:8%19g\\\"d\"p"), "", 4000) > 0.5);
}

TEST_CASE("generated code reads blanks beside and beyond a table, and leaves big cells to the interpreter") {
  CHECK(generatedShare(loop("", "1+::9%\"d\"p:\"d\"%\"d\"g.:7%\"e\"g.")) > 0.5);
  CHECK(generatedShare(loop("9:*:*:*:*:*5\"d\"p", "1+::5%\"d\"p:\"d\"%\"d\"g."), "", 6000) > 0.5);
  // The counter comes to the big cell, and overwrites it.
  CHECK(generatedShare(loop("9:*:*:*:*:*\"<\"\"d\"p", "1+::9/\"d\"p")) > 0.5);
}

TEST_CASE("generated code notices when computed coordinates come to a variable or to its own cells") {
  CHECK(generatedShare(loop("", "1+:19p:\"d\"\\-9g.")) > 0.5);
  CHECK(generatedShare(loop("", "1+19g1+:.19p::\"d\"\\-9p")) > 0.5);
  CHECK(generatedShare(loop("", "1+\":\"29p:\"z\"\\-29g\\1p")) > 0.1);
}

/// A loop that counts in (1, 9), and reads and writes arrays at places that follow from the count. The arrays are rows,
/// columns and blocks, which may cross each other and the variables.
std::string arrayProgram(RandomProgram& dice) {
  const auto anyOf = [&](const std::vector<std::string>& choices) {
    return choices[dice.below(static_cast<int>(choices.size()))];
  };
  const auto along = [&] {
    return anyOf({"19g", "19g", "19g3*", "19g2/", "019g-"}) + anyOf({"88*%", "\"d\"%", "\"d\"2*%\"F\"-", "88*%88*+"});
  };
  const auto place = [&] {
    if (dice.oneIn(3)) return anyOf({"01-", "02-", "\"d\"4*"}) + along();
    return along() + anyOf({"\"d\"", "\"d\"", "\"e\"", "01-", "8", "19g\"F\"/3%\"d\"+", "19g\"d\"3*/\"d\"*9+"});
  };
  std::string lap = "19g1+19p";
  for (int count = 2 + dice.below(3); count > 0; --count) {
    // The values are counts, bytes that a page can pack, blanks by turns, and now and then a big one.
    const std::string value = anyOf({"19g", "19g9%", "19g\"d\"/2%48*+", "19g\"d\"2*%!\"~\":*:**:*:*"});
    lap += dice.oneIn(2) ? value + place() + "p" : place() + "g+";
  }
  return loop(dice.oneIn(4) ? "7\"F\"\"d\"p" : "", lap + (dice.oneIn(4) ? "\"F\"\"d\"g+" : ""));
}

TEST_CASE("generated code and the plain interpreter agree on random arrays, which copies of the machine share") {
  constexpr int kPrograms = 200;
  std::uint64_t ticks = 0;
  const std::uint64_t before = fast::wasm::generatedTicks;
  for (std::uint64_t seed = 0; seed < kPrograms; ++seed) {
    RandomProgram dice(seed);
    const std::string source = arrayProgram(dice);
    CAPTURE(seed);
    CAPTURE(source);
    TestRun fast("windy", source);
    TestRun plain("windy", source, {.plain = true});
    for (int round = 0; round < 6; ++round) {
      TestRun fastCopy = fast;
      TestRun plainCopy = plain;
      for (int step = 0; step < 3; ++step) {
        const int budget = 1 + dice.below(12'000);
        fast.advance(budget);
        plain.advance(budget);
        ticks += budget;
      }
      requireSame(fast, plain);
      requireSame(fastCopy, plainCopy);
      if (!dice.oneIn(4)) continue;
      std::swap(fast.machine, fastCopy.machine);
      std::swap(plain.machine, plainCopy.machine);
    }
  }
  CHECK(fast::wasm::generatedTicks - before > ticks / 2);
}

TEST_CASE("generated code pushes and pops through the ends of the stack's buffer, down to a big value") {
  const std::string source =
      "9:*:*:*:*:*\"d\"55+*2*>:1-:#v_$>.:#v_@\n"
      "                    ^     <  ^   <";
  CHECK(TestRun("windy", source).advance(12 * 6000) == Stop::Ended);
  CHECK(generatedShare(source, "", 6000) > 0.7);
}

TEST_CASE("generated code prints more than its queue holds, and reads input that comes in pieces") {
  CHECK(generatedShare(loop("", "1+::.,"), "", 20'000) > 0.7);
  CHECK(generatedShare(loop("", "?."), std::string(150, 'a') + "é→\xFF" + std::string(40, 'b')) > 0.5);
}

TEST_CASE("generated code passes a stop cell until the top comes to either end of the Watch's interval") {
  for (const SmallInterval& tops : {SmallInterval{900, 900}, SmallInterval{900, Integer::kSmallMax},
                                    SmallInterval{-950, -900}, SmallInterval{Integer::kSmallMin, -900}}) {
    TestRun run("windy", loop("", tops.low > 0 ? "1+" : "1-"));
    const auto top = [&] { return stateOf(run).ips.front().stack.peek(0).small(); };
    const Watch watch{.stopCells = {{3, 0}}, .confirm = [&] { return std::abs(top()) >= 900; }, .stopTops = {tops}};
    const std::uint64_t before = fast::wasm::generatedTicks;
    for (int batch = 0; batch < 30; ++batch) {
      if (run.advance(1000, &watch) != Stop::Budget) break;
    }
    CHECK(std::abs(top()) == 900);
    CHECK(fast::wasm::generatedTicks - before > run.machine->tick() / 2);
  }
}

TEST_CASE("the routes by which each batch of ticks comes back to a long inner loop get code too") {
  // The outer loop keeps more of the stack in registers than the inner one needs, so the inner loop has two sets of
  // routes: one for coming from the outer loop, and one for beginning in the middle.
  const std::string source =
      ">1\"d\"55+*>1-:#v_$$v\n"
      "         ^    <\n"
      "^                 <";
  hostCompiler.isEager = false;
  TestRun run("windy", source);
  run.advance(40'000'000);
  const std::uint64_t before = fast::wasm::generatedTicks;
  run.advance(10'000'000);
  hostCompiler.isEager = true;
  CHECK(fast::wasm::generatedTicks - before > 9'700'000);
}

TEST_CASE("a machine goes on rightly when its module has made way for others") {
  TestRun fast("windy", loop("", "1+"));
  TestRun plain("windy", loop("", "1+"), {.plain = true});
  for (int round = 0; round < 3; ++round) {
    for (int step = 0; step < 3; ++step) {
      fast.advance(1001);
      plain.advance(1001);
    }
    REQUIRE(fast.snapshot() == plain.snapshot());
    for (char added = '#'; added <= 'z'; ++added) {
      TestRun("windy", loop("", std::string("\"") + added + "\"+")).advance(1001);
    }
  }
}

}  // namespace
}  // namespace windrose::windy
