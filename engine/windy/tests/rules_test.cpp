// Windy's rules, one to a test, in the order of docs/windy.md.

#include "registry/registry.hpp"
#include "testing/test_run.hpp"
#include "windy/collisions.hpp"
#include "windy/state.hpp"

namespace windrose::windy {
namespace {

TestRun runToEnd(std::string_view source, std::string_view input = "", std::string_view dialect = "v2") {
  return TestRun("windy", source, {dialect, 0, {.maxSteps = 10'000}}).finish(input);
}

/// The output of a program that ends by itself, with nothing on stderr.
std::string outputOf(std::string_view source, std::string_view input = "") {
  const TestRun run = runToEnd(source, input);
  CHECK(run.exit() == 0);
  CHECK(run.err == "");
  return run.out;
}

TEST_CASE("windy: a #! line is no part of the grid") { CHECK(outputOf("#!/usr/bin/env windy\n00g,@") == "0"); }
TEST_CASE("windy: one code point is one cell") { CHECK(outputOf("↓🌬x\n→20g,@") == "x"); }

TEST_CASE("windy: the grid does not wrap around") {
  const TestRun run = runToEnd("←@");
  CHECK(run.exit() == 124);
  CHECK(run.machine->pointer(0).at == Point{-10'000, 0});
}

TEST_CASE("windy: a file that is not UTF-8 is refused with the place") {
  const LoadResult result = loadSource(*findLanguage("windy"), "@\n→\xE9", {"v2"});
  CHECK(std::get<Refusal>(result).exit == ExitCode::Unusable);
  CHECK(std::get<Refusal>(result).place == TextPosition{2, 2});
}

TEST_CASE("windy: the author's name anywhere on the grid brings the banner, once") {
  CHECK(runToEnd("@ sisobus sisobus").err ==
        "╔═══════════════════════════════════════╗\n"
        "║  Windy v2.0                           ║\n"
        "║  Crafted by Kim Sangkeun (@sisobus)   ║\n"
        "╚═══════════════════════════════════════╝\n");
  CHECK(runToEnd("#!sisobus\n@").err == "");
}

TEST_CASE("windy: the first tab or variation selector gets a warning") {
  CHECK(runToEnd("@\n \t\t").err ==
        "windy: warning: line 2, column 2: a tab (U+0009) is one cell, so the cells after it may not be where they "
        "seem\n");
  CHECK(runToEnd("@↗\uFE0F").err.starts_with("windy: warning: line 1, column 3: a variation selector (U+FE0F)"));
}

TEST_CASE("windy: an arrow sets the wind, and the IP moves in the same tick") {
  for (const Heading wind : kHeadings) {
    TestRun run("windy", wind.arrow());
    run.advance(1);
    CHECK(run.machine->pointer(0).at == Point{wind.dx, wind.dy});
  }
}

TEST_CASE("windy: > ^ < v are arrows too") { CHECK(outputOf("v@\n1.\n>^ <") == "1 "); }
TEST_CASE("windy: a space and a middle dot do nothing") { CHECK(outputOf("1 ·.@") == "1 "); }
TEST_CASE("windy: a trampoline skips one cell") { CHECK(outputOf("1#2.@") == "1 "); }
TEST_CASE("windy: a trampoline adds one cell at any speed") { CHECK(outputOf("≫@#@@7@.@@") == "7 "); }
TEST_CASE("windy: cells flown over do not run") { CHECK(outputOf("\"YDNIW\"≫$,$,$,$,$,@@") == "WINDY"); }
TEST_CASE("windy: a calm slows the move of its own tick") { CHECK(outputOf("≫@≪7.@") == "7 "); }

TEST_CASE("windy: turbulence draws the reference's winds") {
  for (const auto& [seed, expected] : {std::pair{0, "↙←←→↘←↖↘↓↘↗↘↘↓←→"}, std::pair{42, "↙↗↓↖↙↑↙↗↑↗↓↙↓←←↖"}}) {
    Random random(seed);
    std::string winds;
    for (int draw = 0; draw < 16; ++draw) winds += kHeadings[drawWindIndex(random)].arrow();
    CHECK(winds == expected);
  }
}

TEST_CASE("windy: a branch goes east or south on zero, else west or north") {
  for (const auto& [source, wind] : {std::pair{"0_", kEast}, {"7_", kWest}, {"0|", kSouth}, {"7|", kNorth}}) {
    TestRun run("windy", source);
    run.advance(2);
    CHECK(run.machine->pointer(0).heading == wind);
    CHECK(run.machine->memory(0, {}).size == 0);
  }
}

TEST_CASE("windy: a string pushes every cell, opcodes and spaces too") {
  CHECK(outputOf("\"@  ↓\"....@") == "8595 32 32 64 ");
}
TEST_CASE("windy: a string at speed skips cells") { CHECK(outputOf("≫ \"xaxbx\" , , @") == "ba"); }
TEST_CASE("windy: an empty stack gives zero") { CHECK(outputOf(".1-.@") == "0 -1 "); }
TEST_CASE("windy: the top value is the right operand") { CHECK(outputOf("72+.72-.72*.72/.72%.@") == "9 5 14 3 1 "); }
TEST_CASE("windy: division rounds down") { CHECK(outputOf("07-2/.702-/.07-02-/.@") == "-4 -4 3 "); }
TEST_CASE("windy: a remainder has the divisor's sign") { CHECK(outputOf("07-3%.703-%.@") == "2 -2 "); }
TEST_CASE("windy: dividing by zero gives zero") { CHECK(outputOf("70/.70%.@") == "0 0 "); }
TEST_CASE("windy: integers do not overflow") { CHECK(outputOf("2:*:*:*:*:*:*.@") == "18446744073709551616 "); }
TEST_CASE("windy: not and greater-than give 0 or 1") { CHECK(outputOf("0!.7!.21`.22`.12`.@") == "1 0 1 0 0 "); }
TEST_CASE("windy: duplicate, drop and swap") { CHECK(outputOf("1:..12$.12\\..@") == "1 1 1 1 2 "); }

TEST_CASE("windy: duplicate and swap leave two values even on an empty stack") {
  for (const char* source : {":", "\\"}) CHECK(runToEnd(source).machine->memory(0, {}).size == 2);
}

TEST_CASE("windy: a value that is no Unicode scalar prints as nothing") {
  CHECK(outputOf("&,&,&,&,@", "-1 55296 1114112 127788") == "🌬");
}

TEST_CASE("windy: & reads a token and the one space after it") {
  CHECK(outputOf("&.?.@", " \n\u3000-12\r\n") == "-12 10 ");
}

TEST_CASE("windy: & takes a sign and underscores, and gives -1 for all else") {
  CHECK(outputOf("&.&.&.&.&.&.&.@", "+7 1_000_ _1 1.5 - 0x1") == "7 1000 -1 -1 -1 -1 -1 ");
}

TEST_CASE("windy: ? reads code points unchanged, then -1") {
  CHECK(outputOf("?.?.?.?.@", "\uFEFF\r🌬") == "65279 13 127788 -1 ");
}

TEST_CASE("windy: ? reads bad UTF-8 as the reference does") {
  CHECK(outputOf("?.?.@", "\x80\xE2\x86") == "65533 65533 ");
  CHECK(outputOf("?.?.@", "\xE0\x41\x42\x43") == "-1 67 ");
}

TEST_CASE("windy: an unwritten cell holds 32") { CHECK(outputOf("99g.@") == "32 "); }
TEST_CASE("windy: p takes effect on the very next cell") { CHECK(outputOf("7\".\"70p @") == "7 "); }

TEST_CASE("windy: any cell holds any integer") {
  CHECK(outputOf("&&&p&&g.&&g.@",
                 "-18446744073709551616 18446744073709551616 -1  18446744073709551616 -1  18446744073709551617 -1") ==
        "-18446744073709551616 32 ");
}

TEST_CASE("windy: an unknown glyph warns the first time that it runs") {
  CHECK(runToEnd("aba@c").err ==
        "windy: warning: unknown glyph 'a' (U+0061) treated as NOP\n"
        "windy: warning: unknown glyph 'b' (U+0062) treated as NOP\n");
}

TEST_CASE("windy: the warning escapes what would not show") {
  for (const auto& [value, quoted] : {std::pair{"0", "'\\0' (U+0000)"},
                                      {"9", "'\\t' (U+0009)"},
                                      {"27", "'\\u{1b}' (U+001B)"},
                                      {"39", "'\\'' (U+0027)"},
                                      {"769", "'\\u{301}' (U+0301)"},
                                      {"55296", "'?' (U+D800)"},
                                      {"4294967295", "'?' (U+FFFFFFFF)"}}) {
    CHECK(runToEnd("&40p @", value).err ==
          "windy: warning: unknown glyph " + std::string(quoted) + " treated as NOP\n");
  }
  for (const char* silent : {"-1", "4294967296"}) CHECK(outputOf("&40p @", silent) == "");
}

TEST_CASE("windy: a child starts behind its parent, the other way, at its speed, with no stack") {
  TestRun run("windy", "7≫ t");
  run.advance(3);
  const PointerView child = run.machine->pointer(1);
  CHECK(child.at == Point{2, 0});
  CHECK(child.heading == kWest);
  CHECK(child.facts == std::vector<std::string>{"speed 2"});
  CHECK(child.origin == "split from IP 0 at tick 3");
  CHECK(run.machine->memory(1, {}).size == 0);
}

TEST_CASE("windy: the oldest IP goes first, and the run lasts while any is left") {
  CHECK(outputOf("#↓t↓\n 1 2\n . .\n . @\n @") == "2 1 0 ");
}

TEST_CASE("windy: a younger IP sees a p of the same tick") {
  CHECK(outputOf("#↓t↓\n   7\n   0\n   0\n g p\n . @\n @") == "7 ");
}

TEST_CASE("windy: a collision joins stacks with the oldest at the bottom, and adds the winds") {
  CHECK(outputOf("#↓t↓\n 1 2\n ↘ ↙\n  .\n  .\n  @") == "1 2 ");
}

TEST_CASE("windy: IPs that meet head-on die") { CHECK(outputOf("#↓t↓\n →.←") == ""); }

TEST_CASE("windy: IPs that swap cells pass through each other") {
  TestRun run("windy", "#↓t↘\n →..←");
  run.advance(6);
  CHECK(run.machine->pointerCount() == 2);
  CHECK(run.out == "0 0 0 0 ");
}

TEST_CASE("windy: a merged IP has the highest speed, and is out of string mode") {
  Ips ips(3);
  ips[0].stringMode = true;
  ips[1].speed = 3;
  ips[2].wind = kWest;
  const std::array<std::uint32_t, 3> group{0, 1, 2};
  merge(ips, group);
  CHECK(ips[0].speed == 3);
  CHECK_FALSE(ips[0].stringMode);
  CHECK_MESSAGE(ips[0].wind == kEast, "all the winds are summed before any is clipped");
}

TEST_CASE("windy: a calm at speed 1 traps, once the other IPs have had their turn") {
  const TestRun run = runToEnd("#↓t↓\n . ≪\n .");
  CHECK(run.exit() == 134);
  CHECK(run.out == "0 ");
  CHECK(run.err == "windy: trap: calm in still air (CALM at speed 1, IP #0 at (3, 1))\n");
}

TEST_CASE("windy: a trap numbers the IP among those still alive") {
  CHECK(runToEnd("#↓t@\n ≪").err == "windy: trap: calm in still air (CALM at speed 1, IP #0 at (1, 1))\n");
}

TEST_CASE("windy: v0 has no collisions") { CHECK(runToEnd("#↓t↓\n →.←", "", "v0").machine->pointerCount() == 2); }

TEST_CASE("windy: in v0, gust and calm are unknown glyphs") {
  const TestRun run = runToEnd("≪≫7.@", "", "v0");
  CHECK(run.out == "7 ");
  CHECK(run.err.starts_with("windy: warning: unknown glyph '≪' (U+226A)"));
}

}  // namespace
}  // namespace windrose::windy
