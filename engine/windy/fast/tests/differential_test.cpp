#include <cstdlib>
#include <optional>

#include "core/host_compiler.hpp"
#include "testing/test_run.hpp"
#include "windy/fast/tests/random_program.hpp"
#include "windy/fast/wasm/hot_loops.hpp"
#include "windy/machine.hpp"

namespace windrose::windy {
namespace {

const WindyMachine& machineOf(const TestRun& run) { return static_cast<const WindyMachine&>(*run.machine); }

bool covers(const Grid& grid, const Grid& other) {
  bool same = true;
  other.forEach([&](const Point& at, const Integer& value) { same = same && grid.get(at) == value; });
  return same;
}

bool areSame(const Ips& a, const Ips& b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(), [](const Ip& x, const Ip& y) {
    return x.at == y.at && x.wind == y.wind && x.speed == y.speed && x.stringMode == y.stringMode &&
           x.halted == y.halted && x.coasting == y.coasting && x.id == y.id && x.parent == y.parent &&
           x.bornAt == y.bornAt && x.stack.window(0, SIZE_MAX) == y.stack.window(0, SIZE_MAX);
  });
}

/// The first part of the whole state in which two runs differ; empty if there is none.
std::string difference(const TestRun& one, const TestRun& other) {
  const State& a = machineOf(one).state();
  const State& b = machineOf(other).state();
  if (one.machine->tick() != other.machine->tick()) return "tick";
  if (one.exit() != other.exit()) return "exit";
  if (one.out != other.out || one.err != other.err) return "output";
  if (one.machine->progress().inputPosition != other.machine->progress().inputPosition) return "input";
  if (!areSame(a.ips, b.ips) || !areSame(a.newborn, b.newborn) || a.nextId != b.nextId) return "IPs";
  if (a.turn != b.turn || a.trap != b.trap) return "tick under way";
  if (a.random != b.random) return "generator";
  return covers(a.grid, b.grid) && covers(b.grid, a.grid) ? "" : "grid";
}

/// A Watch whose sink keeps a digest of all it hears, and now and then asks to stop. On a stop cell it confirms a stop
/// only at the tops that it has named.
struct Listener {
  explicit Listener(const TestRun& run) {
    watch.confirm = [this, &run] {
      const Ips& ips = machineOf(run).state().ips;
      return watch.stopTops.empty() || run.machine->tick() == wantedTick ||
             std::any_of(ips.begin(), ips.end(), [this](const Ip& ip) { return stops(ip); });
    };
    watch.sink = [this](const Event& event) {
      for (const std::uint64_t part :
           {static_cast<std::uint64_t>(event.kind), event.tick, event.pointer, event.at.x.hash(), event.at.y.hash(),
            std::uint64_t{PointHash()({event.heading.dx, event.heading.dy})}, event.value.hash(),
            event.printed.value_or(-1).hash()}) {
        digest = (digest + part) * 0x9E3779B97F4A7C15;
      }
      if (digest >> 60 == 0) wantedTick = event.tick;
      return digest >> 60 == 0;
    };
  }
  Listener(const Listener&) = delete;

  [[nodiscard]] bool stops(const Ip& ip) const {
    for (std::size_t index = 0; index < watch.stopCells.size(); ++index) {
      const Integer top = ip.stack.peek(0);
      const auto [low, high] = watch.stopTops[index];
      if (ip.at == watch.stopCells[index] && top >= low && top <= high) return true;
    }
    return false;
  }

  Watch watch;
  std::uint64_t digest = 0;
  std::uint64_t wantedTick = 0;
};

/// One random program, taken through the same random history by both executors.
class DifferentialRun {
 public:
  explicit DifferentialRun(std::uint64_t seed)
      : dice_(seed),
        fast_("windy", dice_.source(), settings(seed, false)),
        plain_("windy", dice_.source(), settings(seed, true)) {}

  void play() {
    constexpr std::uint64_t kTicks = 4000;
    constexpr std::size_t kMaxIps = 40;
    INFO("the program:\n", dice_.source());
    const bool watched = dice_.oneIn(3);
    for (int round = 0; round < 60 && plain_.machine->tick() < kTicks && plain_.machine->pointerCount() < kMaxIps;
         ++round) {
      if (watched && (round == 0 || dice_.oneIn(12))) changeWatch();
      if (dice_.oneIn(8)) keepCheckpoint();
      const int budget = 1 + dice_.below(dice_.oneIn(4) || plain_.machine->pointerCount() > 4 ? 40 : 600);
      const Stop fastStop = fast_.advance(budget, watched ? &fastListener_.watch : nullptr);
      const Stop stop = plain_.advance(budget, watched ? &plainListener_.watch : nullptr);
      // Memory is measured between batches, and as it is laid out, so that limit alone may fall on different ticks.
      if (ranOutOfMemory(fast_) || ranOutOfMemory(plain_)) break;
      INFO("at tick ", plain_.machine->tick());
      REQUIRE(difference(fast_, plain_) == "");
      REQUIRE(fastStop == stop);
      REQUIRE(fastListener_.digest == plainListener_.digest);
      if (stop == Stop::Ended) break;
      if (stop == Stop::WantsInput) feed();
    }
    if (fastCheckpoint_) REQUIRE(difference(*fastCheckpoint_, *plainCheckpoint_) == "");
  }

  [[nodiscard]] const WindyMachine& machine() const { return machineOf(fast_); }

 private:
  static Settings settings(std::uint64_t seed, bool plain) {
    return {.dialect = seed % 8 == 0 ? "v0" : "", .seed = seed, .limits = {.maxMemory = 1 << 18}, .plain = plain};
  }

  static bool ranOutOfMemory(const TestRun& run) {
    return run.machine->ending() && run.machine->ending()->isOutOfMemory;
  }

  /// Copies both machines, and sometimes goes on with the copies.
  void keepCheckpoint() {
    fastCheckpoint_.emplace(fast_);
    plainCheckpoint_.emplace(plain_);
    if (dice_.oneIn(4)) std::swap(fast_.machine, fastCheckpoint_->machine);
  }

  void changeWatch() {
    const auto cells = [&] {
      std::vector<Point> chosen(dice_.below(3));
      for (Point& at : chosen) at = {dice_.below(16), dice_.oneIn(3) ? 9 : dice_.below(5)};
      return chosen;
    };
    Watch& watch = fastListener_.watch;
    plainListener_.watch.stopCells = watch.stopCells = cells();
    watch.stopTops.resize(dice_.oneIn(3) ? 0 : watch.stopCells.size());
    for (SmallInterval& tops : watch.stopTops) {
      tops.low = dice_.below(14) - 3;
      tops.high = dice_.oneIn(5) ? Integer::kSmallMax : tops.low + dice_.below(4) - 1;
      if (dice_.oneIn(5)) tops.low = Integer::kSmallMin;
    }
    plainListener_.watch.stopTops = watch.stopTops;
    plainListener_.watch.writeCells = watch.writeCells = cells();
    plainListener_.watch.kinds = watch.kinds = dice_.below(64) & ~(dice_.oneIn(8) ? 0 : Watch::bit(EventKind::Run));
  }

  void feed() {
    std::string bytes;
    for (int count = dice_.below(80); count > 0; --count) bytes += "0123456789  \n-a\xE2\x86\x92"[dice_.below(18)];
    const bool last = dice_.oneIn(8);
    for (TestRun* run : {&fast_, &plain_}) {
      run->input.append(bytes);
      if (last) run->input.close();
    }
  }

  RandomProgram dice_;
  TestRun fast_, plain_;
  std::optional<TestRun> fastCheckpoint_, plainCheckpoint_;
  Listener fastListener_{fast_}, plainListener_{plain_};
};

TEST_CASE("the fast path and the plain interpreter reach the same state in random programs") {
  const char* const asked = std::getenv("WINDROSE_PROGRAMS");
  const std::uint64_t programs = asked != nullptr ? std::stoull(asked) : 3000;
  std::uint64_t compiledAlone = 0;
  std::uint64_t compiledTogether = 0;
  std::uint64_t compiledWithSplits = 0;
  std::uint64_t generated = 0;
  for (std::uint64_t seed = 0; seed < programs; ++seed) {
    CAPTURE(seed);
    DifferentialRun run(seed);
    const std::uint64_t generatedBefore = fast::wasm::generatedTicks;
    run.play();
    if (fast::wasm::generatedTicks > generatedBefore + 500) ++generated;
    if (run.machine().fastTicks() > 500) ++(run.machine().state().nextId == 1 ? compiledAlone : compiledTogether);
    if (run.machine().fastTicks() > 2000 && run.machine().state().nextId > 100) ++compiledWithSplits;
  }
  // Agreement means little unless the fast path did much of the running.
  CHECK(compiledAlone > programs / 4);
  CHECK(compiledTogether > programs / 20);
  CHECK(compiledWithSplits > programs / 100);
  if (!kIsWebAssembly) return;
  CHECK(generated > programs / 10);
  CHECK_MESSAGE(hostCompiler.compile != nullptr, "the host refused a module");
}

}  // namespace
}  // namespace windrose::windy
