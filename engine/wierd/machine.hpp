#pragma once

#include <memory>

#include "core/language.hpp"
#include "wierd/state.hpp"

namespace windrose::wierd {

inline constexpr PointerNaming kPointerNaming{"Thread", true};

LoadResult load(std::string_view text, const Settings& settings);

class WierdMachine final : public Machine {
 public:
  WierdMachine(Wire wire, const Settings& settings);

  [[nodiscard]] std::unique_ptr<Machine> clone() const override { return std::make_unique<WierdMachine>(*this); }
  [[nodiscard]] std::size_t footprint() const override;

  [[nodiscard]] std::size_t pointerCount() const override { return state_.ring.size(); }
  [[nodiscard]] PointerView pointer(std::size_t index) const override;
  [[nodiscard]] MemoryView memory(std::size_t pointerIndex, Range range) const override;
  [[nodiscard]] CellView cell(const Point& at) const override;
  [[nodiscard]] PointerState pointerState(std::size_t index) const override;
  [[nodiscard]] std::optional<std::size_t> indexOf(PointerId id) const override;
  [[nodiscard]] Range duePointers() const override { return {state_.ring.dueIndex(), pointerCount() > 0 ? 1U : 0U}; }
  [[nodiscard]] bool hasDrawn() const override { return state_.random.hasDrawn(); }
  [[nodiscard]] std::vector<std::string> facts() const override;

 private:
  Stop run(Host& host, Progress& progress, std::uint64_t until) override;
  [[nodiscard]] std::string nextMoveOf(const Thread& thread) const;

  State state_;
  std::shared_ptr<const Grid> source_;
};

}  // namespace windrose::wierd
