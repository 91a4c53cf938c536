#pragma once

#include <algorithm>
#include <cstddef>
#include <string>

#include "core/stack.hpp"
#include "core/view.hpp"

namespace windrose::wildfire {

/// The slots that have been visited. Those on each side of the pointer form a stack, so copies share a long tape.
class Tape {
 public:
  /// A slot holds any code point, and wraps.
  static constexpr char32_t kModulus = 0x110000;

  [[nodiscard]] std::size_t size() const { return left_.size() + 1 + right_.size(); }
  [[nodiscard]] char32_t value() const { return value_; }
  void set(char32_t value) { value_ = value; }
  void increment() { value_ = value_ == kModulus - 1 ? 0 : value_ + 1; }
  void decrement() { value_ = (value_ == 0 ? kModulus : value_) - 1; }

  void moveRight() {
    left_.push(value_);
    value_ = right_.pop();
  }
  void moveLeft() {
    if (left_.empty()) return;
    right_.push(value_);
    value_ = left_.pop();
  }

  [[nodiscard]] MemoryView view(Range range) const {
    const std::size_t here = left_.size();
    MemoryView view{"tape", size(), here, range.from};
    const std::size_t from = std::min(range.from, view.size);
    const std::size_t end = from + std::min(range.count, view.size - from);
    std::vector<char32_t> values;
    if (from < here) values = left_.window(here - std::min(end, here), std::min(end, here) - from);
    std::reverse(values.begin(), values.end());
    if (from <= here && here < end) values.push_back(value_);
    if (const std::size_t first = std::max(from, here + 1); first < end) {
      for (const char32_t value : right_.window(first - here - 1, end - first)) values.push_back(value);
    }
    for (const char32_t value : values)
      view.slots.push_back({std::to_string(from + view.slots.size()), Integer(value)});
    return view;
  }

  [[nodiscard]] std::size_t footprint() const { return left_.footprint() + right_.footprint(); }

 private:
  Stack<char32_t> left_;
  char32_t value_ = 0;
  Stack<char32_t> right_;
};

}  // namespace windrose::wildfire
