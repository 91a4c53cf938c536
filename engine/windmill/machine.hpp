#pragma once

#include <memory>

#include "core/language.hpp"
#include "windmill/evaluator.hpp"

namespace windrose::windmill {

inline constexpr PointerNaming kPointerNaming{"Mill"};

LoadResult load(std::string_view text, const Settings& settings);

class WindmillMachine final : public Machine {
 public:
  WindmillMachine(Program program, Limits limits);

  [[nodiscard]] std::unique_ptr<Machine> clone() const override { return std::make_unique<WindmillMachine>(*this); }
  [[nodiscard]] std::size_t footprint() const override { return program_->footprint() + bytesOf(variables_.all); }

  /// The one pointer is listed even after the end, so that the variables can still be seen.
  [[nodiscard]] std::size_t pointerCount() const override { return 1; }
  [[nodiscard]] PointerView pointer(std::size_t index) const override;
  [[nodiscard]] MemoryView memory(std::size_t pointerIndex, Range range) const override;
  /// A run cannot see or change its text.
  [[nodiscard]] CellView cell(const Point& /*at*/) const override { return {' '}; }
  [[nodiscard]] PointerState pointerState(std::size_t index) const override;
  [[nodiscard]] std::vector<std::string> facts() const override;

 private:
  Stop run(Host& host, Progress& progress, std::uint64_t until) override;
  [[nodiscard]] bool isSilent() const { return variables_.all[kIo].value == 0.0; }
  /// Whether a whole line of input, or all there will be, has arrived.
  bool findLine(const Host& host, const Progress& progress);
  void prompt(Index target, Host& host, Progress& progress);

  std::shared_ptr<const Program> program_;
  Variables variables_;
  Index next_ = 0;
  std::uint64_t pass_ = 1;
  /// How much of the line of input that is due has been seen, so that a long one is not searched again for each piece.
  std::size_t lineLength_ = 0;
};

}  // namespace windrose::windmill
