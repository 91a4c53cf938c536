#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace windrose {

/// ChaCha with 8 rounds, keyed from the seed by PCG32: the generator of Windy's reference, word for word.
class Random {
 public:
  explicit Random(std::uint64_t seed);

  std::uint32_t next() {
    if (used_ == block_.size()) refill();
    return block_[used_++];
  }

  [[nodiscard]] bool hasDrawn() const { return blocks_ > 0; }

  bool operator==(const Random&) const = default;

 private:
  void refill();

  std::array<std::uint32_t, 8> key_{};
  std::array<std::uint32_t, 16> block_{};
  std::size_t used_ = block_.size();
  std::uint64_t blocks_ = 0;
};

}  // namespace windrose
