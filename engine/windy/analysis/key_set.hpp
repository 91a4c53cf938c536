#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace windrose::windy {

/// A set of words other than 0, in one flat table. The analysis runs at each keystroke, where std::unordered_set would
/// spend most of its time allocating.
class KeySet {
 public:
  /// False if it was there already.
  bool insert(std::uint64_t key) {
    std::uint64_t& slot = slots_[slotOf(key)];
    if (slot == key) return false;
    slot = key;
    if (++size_ > slots_.size() / 2) grow();
    return true;
  }

  [[nodiscard]] bool contains(std::uint64_t key) const { return slots_[slotOf(key)] == key; }

  static constexpr std::uint64_t scramble(std::uint64_t key) {
    key = (key ^ key >> 32) * 0x9E3779B97F4A7C15;
    return key ^ key >> 32;
  }

 private:
  [[nodiscard]] std::size_t slotOf(std::uint64_t key) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t slot = scramble(key) & mask;
    while (slots_[slot] != 0 && slots_[slot] != key) slot = (slot + 1) & mask;
    return slot;
  }

  void grow() {
    for (const std::uint64_t key : std::exchange(slots_, std::vector<std::uint64_t>(4 * slots_.size()))) {
      if (key != 0) slots_[slotOf(key)] = key;
    }
  }

  std::vector<std::uint64_t> slots_ = std::vector<std::uint64_t>(512);
  std::size_t size_ = 0;
};

}  // namespace windrose::windy
