#pragma once

#include <memory>

#include "core/machine.hpp"
#include "windy/drift.hpp"
#include "windy/state.hpp"

namespace windrose::windy {

class WindyMachine final : public Machine {
 public:
  WindyMachine(State state, Limits limits);

  [[nodiscard]] std::unique_ptr<Machine> clone() const override { return std::make_unique<WindyMachine>(*this); }
  [[nodiscard]] std::size_t footprint() const override;

  [[nodiscard]] std::size_t pointerCount() const override { return state_.ips.size(); }
  [[nodiscard]] PointerView pointer(std::size_t index) const override;
  [[nodiscard]] MemoryView memory(std::size_t pointerIndex, Range range) const override;
  [[nodiscard]] CellView cell(const Point& at) const override;
  [[nodiscard]] std::vector<Drifter> drifters() const override { return findDrifters(state_); }

 private:
  Stop run(Host& host, Progress& progress, std::uint64_t until) override;

  State state_;
  std::shared_ptr<const Grid> source_;
};

}  // namespace windrose::windy
