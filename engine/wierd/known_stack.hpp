#pragma once

// What is certain of a stack whenever a thread comes to some bend. It tells a print from a read, and a corner from a
// bounce, without running the program.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace windrose::wierd {

class KnownStack {
 public:
  /// Empty for a value that varies.
  using Value = std::optional<std::int32_t>;

  [[nodiscard]] bool surelyHas(std::size_t count) const { return top_.size() >= count; }
  [[nodiscard]] bool surelyLacks(std::size_t count) const { return isWhole_ && top_.size() < count; }
  [[nodiscard]] Value peek() const { return top_.empty() ? std::nullopt : top_.back(); }

  void push(Value value) {
    top_.push_back(value);
    if (top_.size() > kDepth) keepTop(kDepth);
  }
  Value pop() {
    const Value value = peek();
    if (!top_.empty()) top_.pop_back();
    return value;
  }
  void forget() { keepTop(0); }

  /// Keeps only what is also true of `other`, and says whether that lost anything.
  bool meet(const KnownStack& other) {
    const KnownStack before = *this;
    if (!other.isWhole_ || other.top_.size() != top_.size()) keepTop(std::min(top_.size(), other.top_.size()));
    for (std::size_t depth = 1; depth <= top_.size(); ++depth) {
      Value& value = top_[top_.size() - depth];
      if (value != other.top_[other.top_.size() - depth]) value.reset();
    }
    return *this != before;
  }

  bool operator==(const KnownStack&) const = default;

 private:
  static constexpr std::size_t kDepth = 32;

  void keepTop(std::size_t count) {
    top_.erase(top_.begin(), top_.end() - static_cast<std::ptrdiff_t>(count));
    isWhole_ = false;
  }

  std::vector<Value> top_;
  /// Nothing lies below `top_`.
  bool isWhole_ = true;
};

}  // namespace windrose::wierd
