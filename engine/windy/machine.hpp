#pragma once

#include <memory>

#include "core/language.hpp"
#include "core/machine.hpp"
#include "windy/drift.hpp"
#include "windy/state.hpp"

namespace windrose::windy {

namespace fast {
class Executor;
}

class WindyMachine final : public Machine {
 public:
  WindyMachine(State state, const Settings& settings);
  WindyMachine(const WindyMachine& other);
  ~WindyMachine() override;

  [[nodiscard]] std::unique_ptr<Machine> clone() const override { return std::make_unique<WindyMachine>(*this); }
  [[nodiscard]] std::size_t footprint() const override;

  [[nodiscard]] std::size_t pointerCount() const override { return state_.ips.size(); }
  [[nodiscard]] PointerView pointer(std::size_t index) const override;
  [[nodiscard]] MemoryView memory(std::size_t pointerIndex, Range range) const override;
  [[nodiscard]] CellView cell(const Point& at) const override;
  [[nodiscard]] PointerState pointerState(std::size_t index) const override;
  [[nodiscard]] std::optional<std::size_t> indexOf(PointerId id) const override;
  [[nodiscard]] bool hasDrawn() const override { return state_.random.hasDrawn(); }
  [[nodiscard]] bool hasCollisions() const override { return state_.version != Version::V0; }
  [[nodiscard]] std::vector<LostPointer> lostPointers() const override { return findLostPointers(state_); }

  [[nodiscard]] const State& state() const { return state_; }
  /// How many ticks the fast path has run since this machine was loaded or copied.
  [[nodiscard]] std::uint64_t fastTicks() const;

 private:
  Stop run(Host& host, Progress& progress, std::uint64_t until) override;

  State state_;
  std::shared_ptr<const Grid> source_;
  bool plain_;
  /// Made at the first tick, since most copies are checkpoints that never run.
  std::unique_ptr<fast::Executor> executor_;
};

}  // namespace windrose::windy
