#pragma once

#include <memory>
#include <optional>

#include "core/language.hpp"
#include "core/reporter.hpp"
#include "wildfire/cells.hpp"
#include "wildfire/tape.hpp"

namespace windrose::wildfire {

inline constexpr std::string_view kNoStart = "'@' not found: the fire has nowhere to start";
inline constexpr std::string_view kNoPlant = "Rule Violation: No 'P' in the program, and every run must plant";

inline constexpr PointerNaming kPointerNaming{"Fire"};

LoadResult load(std::string_view text, const Settings& settings);

struct Fire {
  Position at;
  Heading heading = kEast;
  /// The character under it, which burns next. It is a blank once the fire is out.
  char32_t fuel = kBlankCell;
  /// That character was planted, and is not the source's.
  bool onPlant = false;
};

class WildfireMachine final : public Machine {
 public:
  /// With no `start` there is nothing to run.
  WildfireMachine(Cells cells, std::optional<Position> start, Limits limits);

  [[nodiscard]] const Fire& fire() const { return fire_; }
  [[nodiscard]] const Cells& cells() const { return cells_; }
  /// A planted `P` plants another, so this fire will never go out.
  [[nodiscard]] bool isEndless() const { return endlessFrom_.has_value(); }

  [[nodiscard]] std::unique_ptr<Machine> clone() const override { return std::make_unique<WildfireMachine>(*this); }
  [[nodiscard]] std::size_t footprint() const override { return cells_.footprint() + tape_.footprint(); }

  /// The fire is listed even when it is out, so that the tape can still be seen.
  [[nodiscard]] std::size_t pointerCount() const override { return cells_.isEmpty() ? 0 : 1; }
  [[nodiscard]] PointerView pointer(std::size_t index) const override;
  [[nodiscard]] MemoryView memory(std::size_t /*pointerIndex*/, Range range) const override {
    return tape_.view(range);
  }
  [[nodiscard]] CellView cell(const Point& at) const override;
  [[nodiscard]] PointerState pointerState(std::size_t index) const override;
  [[nodiscard]] std::vector<std::string> facts() const override;

 private:
  Stop run(Host& host, Progress& progress, std::uint64_t until) override;
  void burn(Host& host, Progress& progress, Reporter& reporter);
  void plant(Reporter& reporter);
  void goOut(Host& host, Progress& progress, Position lastBurnt) const;
  [[nodiscard]] bool isOnEndlessTrail(Position at) const;

  Cells cells_;
  Fire fire_;
  Tape tape_;
  bool hasPlanted_ = false;
  /// The first of an endless row of planted `P`s. The row needs no marks, which keeps such a run in constant memory.
  std::optional<Position> endlessFrom_;
};

}  // namespace windrose::wildfire
