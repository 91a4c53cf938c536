#include "windy/metrics.hpp"

#include <algorithm>
#include <array>

#include "windy/machine.hpp"

namespace windrose::windy {
namespace {

/// The opcodes of `hard_opcode_bitmap`, from bit 0.
constexpr std::array kHardOps{Op::Split, Op::GridPut, Op::GridGet,    Op::IfH,        Op::IfV,
                              Op::Gust,  Op::Calm,    Op::Turbulence, Op::Trampoline, Op::StrMode};

class WindyMeter final : public Meter {
 public:
  void count(const Machine& machine, const Event& run) override {
    const State& state = static_cast<const WindyMachine&>(machine).state();
    // IPs join and leave the list only at the end of a tick, so this is the number that the last tick left alive.
    mostAlive_ = std::max(mostAlive_, state.ips.size());
    if (!state.ips[run.turn.index].stringMode) ++runs_[static_cast<int>(decode(state.grid.get(run.at), state.version))];
    if (!isBlank(visited_.get(run.at))) return;
    const std::size_t before = heapBytes;
    visited_.put(run.at, 1);
    bytes_ += heapBytes - before;
    ++visitedCount_;
  }

  [[nodiscard]] std::vector<Metric> read(const Machine& machine) const override {
    std::uint64_t bitmap = 0;
    for (std::size_t bit = 0; bit < kHardOps.size(); ++bit) bitmap |= runsOf(kHardOps[bit]) > 0 ? 1U << bit : 0;
    return {{"max_alive_ips", std::max(mostAlive_, machine.pointerCount())},
            {"spawned_ips", runsOf(Op::Split)},
            {"grid_writes", runsOf(Op::GridPut)},
            {"branch_count", runsOf(Op::IfH) + runsOf(Op::IfV) + runsOf(Op::Turbulence)},
            {"hard_opcode_bitmap", bitmap},
            {"visited_cells", visitedCount_}};
  }

  [[nodiscard]] std::size_t bytes() const override { return bytes_; }

 private:
  [[nodiscard]] std::uint64_t runsOf(Op op) const { return runs_[static_cast<int>(op)]; }

  std::size_t mostAlive_ = 1;
  /// By Op, with Op::Unknown.
  std::array<std::uint64_t, kOps.size() + 1> runs_{};
  /// A cell that has run is not blank here.
  Grid visited_;
  std::uint64_t visitedCount_ = 0;
  std::size_t bytes_ = 0;
};

}  // namespace

std::unique_ptr<Meter> makeMeter() { return std::make_unique<WindyMeter>(); }

}  // namespace windrose::windy
