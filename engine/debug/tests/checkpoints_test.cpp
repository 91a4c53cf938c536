// The rules for taking and evicting checkpoints, on a made-up clock.

#include "debug/checkpoints.hpp"

#include <algorithm>

#include "testing/test_run.hpp"

namespace windrose::debug {
namespace {

constexpr std::size_t kMiB = 1 << 20;
constexpr double kSecondsPerTick = 0.001;

/// A machine whose state is a block that no copy shares, as with many variables or many pointers.
class Block final : public Machine {
 public:
  Block(std::size_t bytes, Limits limits) : Machine(limits), bytes_(bytes) { heapBytes += bytes_; }
  Block(const Block& other) : Machine(other), bytes_(other.bytes_) { heapBytes += bytes_; }
  ~Block() override { heapBytes -= bytes_; }

  [[nodiscard]] std::unique_ptr<Machine> clone() const override { return std::make_unique<Block>(*this); }
  [[nodiscard]] std::size_t footprint() const override {
    ++measured;
    return bytes_;
  }
  [[nodiscard]] std::size_t pointerCount() const override { return 0; }
  [[nodiscard]] PointerView pointer(std::size_t /*index*/) const override { return {}; }
  [[nodiscard]] MemoryView memory(std::size_t /*pointerIndex*/, Range /*range*/) const override { return {}; }
  [[nodiscard]] CellView cell(const Point& /*at*/) const override { return {}; }

  mutable int measured = 0;

 private:
  Stop run(Host& /*host*/, Progress& progress, std::uint64_t until) override {
    progress.tick = until;
    return Stop::Budget;
  }

  std::size_t bytes_;
};

struct History {
  std::size_t mostBytes = 0;
  std::size_t taken = 0;
  /// As a share of the run.
  double longestGap = 0;
};

History historyOf(std::size_t stateBytes, std::uint64_t ticks, Limits limits = {}) {
  Snapshot present{std::make_unique<Block>(stateBytes, limits)};
  std::size_t trackedBytes = stateBytes;
  Checkpoints checkpoints({}, trackedBytes);
  checkpoints.take(present);
  const Input input;
  std::string unused;
  Host host{input, unused, unused, nullptr, UINT64_MAX};
  History history;
  while (present.tick() < ticks) {
    present.machine->advance(host, 1);
    present.seconds += kSecondsPerTick;
    checkpoints.takeIfDue(present, 0);
    if (checkpoints.all().back().tick() == present.tick()) ++history.taken;
    history.mostBytes = std::max(history.mostBytes, checkpoints.bytesBeyond(present));
  }
  for (std::uint64_t tick = 0; tick <= ticks; ++tick) {
    const auto gap = static_cast<double>(tick - checkpoints.atOrBefore(tick).tick());
    history.longestGap = std::max(history.longestGap, gap / static_cast<double>(ticks));
  }
  return history;
}

TEST_CASE("checkpoints: no tick is more than a sixteenth of the run from one, whatever the state's size") {
  for (const std::size_t bytes : {kMiB / 100, kMiB / 2, 4 * kMiB, 14 * kMiB}) {
    for (const std::uint64_t ticks : {700, 5000, 40'000}) {
      INFO(bytes, " bytes, ", ticks, " ticks");
      const History history = historyOf(bytes, ticks);
      CHECK(history.longestGap <= 1.0 / 16);
      CHECK(history.mostBytes <= (bytes < 2 * kMiB ? 96 : 512) * kMiB);
    }
  }
}

TEST_CASE("checkpoints: the higher limit holds, and gives way to a state that nears its own") {
  CHECK(historyOf(60 * kMiB, 40'000).mostBytes <= 512 * kMiB);
  CHECK(historyOf(14 * kMiB, 40'000).mostBytes > 200 * kMiB);
  CHECK(historyOf(14 * kMiB, 40'000, {.maxMemory = 64 * kMiB}).mostBytes <= 96 * kMiB);
}

TEST_CASE("checkpoints: going back walks the state only if history may be over the higher limit") {
  const auto walksWith = [](std::size_t trackedBytes) {
    const Snapshot present{std::make_unique<Block>(kMiB, Limits())};
    const auto& block = static_cast<const Block&>(*present.machine);
    Checkpoints checkpoints({}, trackedBytes);
    checkpoints.take(present);
    block.measured = 0;
    checkpoints.noteRestored(present);
    return block.measured;
  };
  CHECK(walksWith(300 * kMiB) == 0);
  CHECK(walksWith(600 * kMiB) == 1);
}

TEST_CASE("checkpoints: a replay adds some only while the run is small") {
  const auto countWith = [](std::size_t trackedBytes) {
    Snapshot present{std::make_unique<Block>(1, Limits())};
    Checkpoints checkpoints({}, trackedBytes);
    const Input input;
    std::string unused;
    Host host{input, unused, unused, nullptr, UINT64_MAX};
    const auto runOn = [&](std::uint64_t ticks) {
      present.machine->advance(host, ticks);
      present.seconds += kSecondsPerTick * static_cast<double>(ticks);
      checkpoints.takeIfDue(present, 0);
    };
    checkpoints.take(present);
    runOn(100);
    present = checkpoints.atOrBefore(0).copy();
    runOn(50);
    return checkpoints.all().size();
  };
  CHECK(countWith(kMiB) == 3);
  CHECK(countWith(200 * kMiB) == 2);
}

TEST_CASE("checkpoints: copying takes a twentieth of a long run, and half as long as a short one at most") {
  // At a nanosecond a byte, each copy takes as long as ten ticks.
  constexpr std::size_t kBytes = 10'000'000;
  CHECK(historyOf(kBytes, 200).taken * 10 <= 200 / 2);
  CHECK(historyOf(kBytes, 100'000).taken * 10 <= 100'000 / 18);
}

}  // namespace
}  // namespace windrose::debug
