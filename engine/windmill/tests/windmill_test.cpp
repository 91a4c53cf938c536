#include "testing/laws.hpp"

namespace windrose {
namespace {

std::string repeated(std::string_view text, int count) {
  std::string all;
  for (int index = 0; index < count; ++index) all += text;
  return all;
}

std::string problemsOf(const std::string& line) {
  std::string text;
  for (const Problem& problem : checkAnalysisLaws("windmill", line + "\nhalt = 1").problems) {
    text += std::to_string(problem.at.x) + "+" + std::to_string(problem.length) + " " + problem.message;
  }
  return text;
}

TEST_CASE("Windmill: the debugger sees the next statement, the pass and the variables") {
  TestRun run("windmill", "Count = 1\n:top\n  count += Step ?? 2\nprose\n\n");
  const auto value = [&](std::size_t index) {
    const Slot slot = run.machine->memory(0, {index, 1}).slots.at(0);
    return slot.name + " " + std::get<std::string>(slot.value);
  };
  run.advance(1);
  CHECK(run.machine->pointer(0).at == Point{3, 3});
  CHECK(run.machine->pointer(0).facts[0] == "next: set count");
  CHECK(value(3) == "step undefined");
  run.advance(1);
  CHECK(run.machine->pointer(0).at == Point{1, 5});
  CHECK(run.machine->pointer(0).facts[0] == "next: halt test");
  run.advance(1);
  CHECK(run.machine->facts()[0] == "pass 2");
  CHECK(value(0) + ", " + value(1) + ", " + value(2) == "io 1, halt 0, count 3");
  CHECK(value(3) == "step undefined (read)");
  CHECK(run.machine->memory(0, {}).focus == 2);
}

TEST_CASE("Windmill: names in what turns out to be text or prose are no variables") {
  CHECK(TestRun("windmill", "print \"a\" b \"c\"\nHere x = the count").machine->memory(0, {}).size == 2);
}

TEST_CASE("Windmill: a watch stops on a line, whatever the column") {
  TestRun run("windmill", "a = 1\n  b = 2");
  const Watch watch{.stopCells = {{99, 2}}};
  CHECK(run.advance(99, &watch) == Stop::Watched);
  CHECK(run.advance(99, &watch) == Stop::Watched);
  CHECK(run.machine->tick() == 4);
}

TEST_CASE("Windmill: every kind of nesting works to 256 levels, and is refused beyond") {
  for (const std::string_view opening : {"(", "!", "1**", "1?", "0?0:", "a=", "1||1&&1|1^1&1==1<1<<1+1*("}) {
    const std::string_view closing = opening.ends_with('(') ? ")" : opening == "1?" ? ":0" : "";
    const auto nest = [&](int depth) { return "a = " + repeated(opening, depth) + "1" + repeated(closing, depth); };
    CHECK(TestRun("windmill", nest(256) + "\nprint a\nhalt = 1").finish().out == "1\n");
    CHECK(problemsOf(nest(257)).find("nested over 256") != std::string::npos);
    CHECK(problemsOf(nest(5000)).find("nested over 256") != std::string::npos);
  }
}

TEST_CASE("Windmill: long statements give the host a turn") {
  TestRun run("windmill", "a = 1" + repeated("+1", 100'000));
  Host host{run.input, run.out, run.err};
  CHECK(run.machine->advance(host, 10'000) == Stop::Budget);
  CHECK(run.machine->tick() < 20);
}

TEST_CASE("Windmill: an endless line of input meets the memory limit") {
  TestRun run("windmill", "prompt a", {.limits = {.maxMemory = 1 << 20}});
  run.input.append(std::string(1 << 20, '1'));
  CHECK(run.advance(1) == Stop::Ended);
  CHECK(run.err.find("memory limit") != std::string::npos);
}

TEST_CASE("Windmill: the compiled program counts towards the memory limit") {
  TestRun run("windmill", repeated("a=1\n", 100'000), {.limits = {500'000, 1 << 20}});
  CHECK(run.finish().err.find("memory limit") != std::string::npos);
}

TEST_CASE("Windmill: a broken prompt does not take its variable from a comment before it") {
  const std::string source = "Here x = the count\nprompt 5\n";
  CHECK(checkAnalysisLaws("windmill", source).problems.at(1).message.starts_with("Syntax error"));
  CHECK(checkAnalysisLaws("windmill", source + "print here").problems.at(2).message.starts_with("Nothing sets here"));
}

TEST_CASE("Windmill: each token has its tone") {
  const Analysis analysis =
      checkAnalysisLaws("windmill", "io=a?'é':1//x\nprint \"a\"+\"b\"\n:go\nprompt a,b\nsome prose");
  CHECK(analysis.tones ==
        std::vector<std::string>{"ffpmbsssblccc", "iiiiicsssssss", "www", "iiiiiicmcc", "cccccccccc"});
}

TEST_CASE("Windmill: every syntax error is marked, in code points") {
  CHECK(problemsOf("a = '😀' 12") == "8+2 Syntax error: expected an operator, but found '12'.");
  CHECK(problemsOf("a = (1") == "6+1 Syntax error: expected ')', but found the end of the line.");
  CHECK(checkAnalysisLaws("windmill", "a =\nb++\nhalt = 1").problems.size() == 2);
}

TEST_CASE("Windmill: a line that is a comment by accident stands out") {
  for (const char* slip : {"a == 5", "a **= 2", "5 = a", "print", "print'hi'", "pritn \"hi\"", "halt", "if (a) {",
                           "a++;", "let a = 1 +", ":one\n:two", "if x > 3 print \"big\"", "if x print x",
                           "else print 1", "while n < 9", "x > 3 ? print \"big\""}) {
    INFO(slip);
    CHECK(problemsOf(slip).find("This line is a comment") != std::string::npos);
  }
  for (const char* prose :
       {"Count to ten.", "# a = 1", "// a == 1", "=====", "if in doubt, stop", "now print the total", "then print it",
        "for each number, print its square", "a (the count) = 1"}) {
    CHECK(problemsOf(prose) == "");
  }
}

TEST_CASE("Windmill: text that looks like an expression is pointed out, and brackets make it one") {
  for (const auto& [text, printed] :
       {std::pair{R"("a" + "b")", "ab\n"}, {R"("a"+1+"b")", "a1b\n"}, {R"("a\nb")", "a\nb\n"}}) {
    const std::vector<Problem> problems =
        checkAnalysisLaws("windmill", "halt = 1\nprint " + std::string(text)).problems;
    REQUIRE(problems.size() == 1);
    CHECK(problems[0].at == Spot{6, 1});
    CHECK(TestRun("windmill", "halt = 1\nprint " + problems[0].replacement).finish().out == printed);
  }
  CHECK(problemsOf(R"(print "a", "b")").starts_with("6+8 This is printed as it stands"));
  for (const char* meant : {R"(print "a + b")", R"(print "say "hi" now")", R"(print "a" + io + "b")"}) {
    CHECK(problemsOf(meant) == "");
  }
}

TEST_CASE("Windmill: other mistakes get a hint") {
  CHECK(problemsOf("if (io > 3) a = 1").starts_with("0+13 This sets a variable called if"));
  CHECK(problemsOf("a = \"hi\"").starts_with("4+4 Variables hold only numbers"));
  CHECK(problemsOf("prompt a, b").starts_with("8+3 A prompt sets one variable"));
  CHECK(problemsOf("let a = 1").starts_with("0+5 This sets let"));
  CHECK(problemsOf("total = 1\nprint Totl") == "6+4 Nothing sets totl, so it is undefined.");
  CHECK(checkAnalysisLaws("windmill", "print 1").problems.at(0).message.find("never ends") != std::string::npos);
}

TEST_CASE("Windmill: any bytes keep the laws") {
  const std::vector<std::string_view> starts{"a = ", "B += ", "print ", "prompt a ", "io = ", "halt = ", ":", "a b = "};
  const std::vector<std::string_view> values{"a", "b", "1", "0x1F", ".5e1", "'é'", "\"7\"", "-a", "(b=2)", "(a?1:'')"};
  const std::vector<std::string_view> operators{"+", " - ", "*", "/", "%", "<", "===", "&&", "??", ">>>", "/**/|"};
  const std::vector<std::string_view> junk{"(", ")", "\"", "'",  "\\",     "/*", "**", "=",
                                           "?", ":", ";",  "\t", "\u00A0", "a",  "1"};
  Random random(4);
  std::uint64_t ticks = 0;
  for (int round = 0; round < 400; ++round) {
    std::string source;
    for (int line = 0; line < 4; ++line) {
      for (const auto* pieces : {&starts, &values, &operators, &values}) source += randomText(random, *pieces, 1);
      source += randomText(random, junk, round % 2 == 0 ? 0 : random.next() % 6) + "\n";
    }
    const std::uint64_t ran = checkRunLaws("windmill", source, {}, "12\r\n😀\n\xFF\n 0x10");
    const std::vector<Problem> problems = checkAnalysisLaws("windmill", source).problems;
    const auto isError = [](const Problem& problem) { return problem.severity == Severity::Error; };
    CHECK(std::any_of(problems.begin(), problems.end(), isError) == (ran == 0));
    ticks += ran;
  }
  CHECK(ticks > 10'000);
}

}  // namespace
}  // namespace windrose
