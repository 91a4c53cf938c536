#include "core/limits.hpp"

#include "registry/registry.hpp"
#include "testing/test_run.hpp"

namespace windrose {
namespace {

constexpr std::uint64_t kMebibyte = 1 << 20;

TestRun limited(std::string_view source, Limits limits) { return {"windy", source, {.limits = limits}}; }

/// Squares 2 this often.
std::string squarings(int count) {
  std::string code = "2";
  while (count-- > 0) code += ":*";
  return code;
}

TEST_CASE("limits: a size is named in the largest unit that divides it") {
  CHECK(sizeName(0) == "0 bytes");
  CHECK(sizeName(1025) == "1025 bytes");
  CHECK(sizeName(1536 * 1024) == "1536 KiB");
  CHECK(sizeName(4096 * kMebibyte) == "4 GiB");
}

TEST_CASE("limits: a program may end in its last allowed tick") {
  CHECK(limited("@", {.maxSteps = 1}).finish().exit() == 0);
  CHECK(limited("@", {.maxSteps = 0}).finish().exit() == 124);
  CHECK(limited("", {.maxSteps = 100'000}).finish().machine->tick() == 100'000);
}

TEST_CASE("limits: whatever grows without end meets the memory limit") {
  for (const char* source : {"→1←", "→1+::9p↓\n↑      ←", "→1+:::*9p↓\n↑        ←", "→#↓t↓\n↑   ←"}) {
    CAPTURE(std::string(source));
    TestRun run = limited(source, {.maxMemory = kMebibyte / 64});
    CHECK(run.finish().exit() == 1);
    CHECK(run.err == "windy: error: the program needs more than the memory limit of 16 KiB\n");
  }
}

/// 4096 IPs run `code` in step, with a value of 8 KiB in the cell (0, 9), and each has a number of input to itself.
TestRun crowdThatRuns(const char* code) {
  std::string source = squarings(16) + "09p";
  for (std::size_t step = 0, indent = source.size() + 2; step < 12; ++step, indent += 3) {
    source += "#↘t↙\n" + std::string(indent, ' ') + "→";
  }
  TestRun run("windy", source + code + "@", {.dialect = "v0", .limits = {.maxMemory = 8 * kMebibyte}});
  for (int ip = 0; ip < 4096; ++ip) run.input.append(std::to_string(ip * 100) + " ");
  return run;
}

TEST_CASE("limits: a group of IPs cannot make many times the limit within one tick") {
  for (const char* code : {"09g1+", "09g.", "1&09gp"}) {
    CAPTURE(std::string(code));
    const std::size_t before = heapBytes;
    TestRun run = crowdThatRuns(code);
    CHECK(run.finish().err.find("memory limit of 8 MiB") != std::string::npos);
    CHECK(heapBytes - before + run.out.size() < 12 * kMebibyte);
  }
}

TEST_CASE("limits: a group of IPs is not charged for big values that it shares") {
  for (const char* code : {"09g:p", "09g:`", "09g:g"}) CHECK(crowdThatRuns(code).finish().exit() == 0);
}

TEST_CASE("limits: reading cells at huge coordinates gives the host a turn") {
  TestRun run("windy", squarings(20) + "→::g$↓\n" + std::string(41, ' ') + "↑    ←");
  run.advance(50);
  Host host{run.input, run.out, run.err};
  CHECK(run.machine->advance(host, 10'000) == Stop::Budget);
  CHECK(run.machine->tick() < 500);
}

TEST_CASE("limits: one machine is not charged for another's memory") {
  TestRun large("windy", "→1←");
  large.advance(1'000'000);
  CHECK(limited("", {200'000, kMebibyte}).finish().exit() == 124);
}

TEST_CASE("limits: an integer may take 1/512 of the memory, whether it is worked out or read") {
  const std::string complaint = "windy: error: an integer outgrew its limit of 2 KiB";
  CHECK(limited("2→:*↓\n ↑  ←", {.maxMemory = kMebibyte}).finish().err.starts_with(complaint));
  // 2^16384 is about 1.19 * 10^4932.
  CHECK(limited("&@", {.maxMemory = kMebibyte}).finish("1" + std::string(4932, '0')).exit() == 0);
  CHECK(limited("&@", {.maxMemory = kMebibyte}).finish("2" + std::string(4932, '0')).err.starts_with(complaint));
  CHECK(limited("&:+@", {.maxMemory = kMebibyte}).finish("1" + std::string(4932, '0')).err.starts_with(complaint));
}

TEST_CASE("limits: a source over 16 MiB is refused") {
  const LoadResult result = loadSource(*findLanguage("windy"), std::string(kMaxSourceBytes + 1, ' '), {"v2"});
  CHECK(refusalMessage(std::get<Refusal>(result), "big.wnd") ==
        "windy: error: big.wnd: the program is over the source limit of 16 MiB\n");
}

}  // namespace
}  // namespace windrose
