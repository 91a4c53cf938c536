#include "core/heap.hpp"
#include "testing/laws.hpp"
#include "wierd/ring.hpp"

namespace windrose {
namespace {

/// Gets its own first cell, and prints it.
constexpr std::string_view kPrinter = R"(A
 *         *
  *       **
   *     * *
    *   *  *
     * *  *
      *  *
  *  * **
   * *
    **
     *
)";

constexpr std::string_view kFork = "*\n *\n  *\n   *\n    *   *\n     * *\n      *\n     *\n    *\n";

constexpr std::string_view kEndlessPushing = R"(*
 *
  *      ****
   *    *    *
    *  *      *
     * *      *
      **      *
       *      *
        *    *
         ****
)";

constexpr std::string_view kEndlessForking = R"(*
 *
  *
   *
    *
    *
    *
 ****
 *  *
 *  ****
 *  *  *
 *******
)";

std::string tagsOf(std::string_view source, std::string_view dialect) {
  std::string tags;
  for (const Label& label : checkAnalysisLaws("wierd", source, dialect).labels) tags += label.text + " ";
  return tags;
}

TEST_CASE("Wierd: each bend on the route is labelled with what it does") {
  CHECK(tagsOf(kPrinter, "mvh") == "1 1 1 get 1 out end ");
  CHECK(tagsOf(kFork, "mvh") == "fork end end ");
  CHECK(tagsOf("*\n *\n  *\n  *\n  *\n  *\n", "jnc") == "(sub) end ");
  CHECK(tagsOf("*\n *\n\n   *\n    *\n", "spec") == "jump end ");
  CHECK(tagsOf("*\n *\n\n   *\n    *\n", "mvh") == "end ");
}

TEST_CASE("Wierd: wire that no thread reaches is toned as a comment") {
  CHECK(checkAnalysisLaws("wierd", "*\n *     é\n  *").tones[1] == "cpccccccc");
}

TEST_CASE("Wierd: what would fail is marked before a run") {
  const auto errorAt = [](std::string_view source, std::string_view dialect) {
    const std::vector<Problem> problems = checkAnalysisLaws("wierd", source, dialect).problems;
    REQUIRE(problems.size() == 1);
    CHECK(problems[0].severity == Severity::Error);
    return problems[0].at;
  };
  CHECK(errorAt(" *", "mvh") == Spot{0, 0});
  CHECK(errorAt("*\n *\n *", "mvh") == Spot{1, 1});
  CHECK(errorAt("*\n *\n\n   *", "spec") == Spot{3, 3});
  CHECK(checkAnalysisLaws("wierd", "*", "spec").problems.empty());
}

TEST_CASE("Wierd: a thread says what it will do, and where it came from") {
  TestRun run("wierd", kFork);
  run.advance(6);
  CHECK(run.machine->pointer(0).facts == std::vector<std::string>{"next: fork"});
  run.advance(1);
  CHECK(run.machine->pointer(0).heading == kNorthEast);
  CHECK(run.machine->pointer(1).at == Point{6, 8});
  CHECK(run.machine->pointer(1).facts[0] == "due");
  CHECK(run.machine->pointer(1).origin == "forked from thread 1 at tick 7");
  CHECK(run.machine->facts().back() == "fork at row 7, column 7 in tick 7");
}

TEST_CASE("Wierd: a watch stops when the thread on its cell is due") {
  TestRun run("wierd", kFork);
  const Watch watch{.stopCells = {{8, 6}}};
  CHECK(run.advance(99, &watch) == Stop::Watched);
  CHECK(run.machine->tick() == 8);
}

TEST_CASE("Wierd: only jnc cuts a put down to a signed byte") {
  const auto stored = [](wierd::Variant variant) { return wierd::Wire("", variant).put({-5, 0}, 456); };
  CHECK(stored(wierd::Variant::Jnc) == -56);
  CHECK(stored(wierd::Variant::Mvh) == 456);
  CHECK(stored(wierd::Variant::Spec) == 456);
}

TEST_CASE("Wierd: the ring keeps its order, and a copy its turn") {
  wierd::Ring ring;
  for (const PointerId id : {2, 3, 4}) ring.add({id});
  ring.passOn();
  ring.remove(true);
  CHECK(wierd::Ring(ring).due().id == 4);
  ring.remove(false);
  CHECK((ring.due().id == 2 && ring[1].id == 3 && ring[0].id == 2));
}

TEST_CASE("Wierd: endless pushing and endless forking meet the memory limit") {
  for (const std::string_view source : {kEndlessPushing, kEndlessForking}) {
    const std::size_t before = heapBytes;
    TestRun run("wierd", source, {.limits = {.maxMemory = 4 << 20}});
    CHECK(run.finish().exit() == 1);
    CHECK(run.err.find("memory limit") != std::string::npos);
    CHECK(heapBytes - before < 6 << 20);
  }
}

TEST_CASE("Wierd: any bytes keep the laws") {
  Random random(2);
  for (const std::string_view dialect : {"jnc", "mvh", "spec"}) {
    std::uint64_t ticks = 0;
    for (std::uint64_t round = 0; round < 120; ++round) {
      std::string source = "*\n *\n  *";
      for (int row = 0; row < 12; ++row) source += randomText(random, {"*", " ", " ", "  ", "**"}, 12) + "\n";
      const Settings settings{dialect, round};
      ticks += checkRunLaws("wierd", source, settings, "a\xFF");
      checkRouteCoversRun("wierd", source, settings, "a\xFF");
    }
    CHECK(ticks > 600);
  }
}

}  // namespace
}  // namespace windrose
