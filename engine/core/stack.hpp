#pragma once

// A stack that is cheap to copy and to join however deep it is. The values near the top are its own; the rest lie in
// frozen chunks that copies share, and a chunk is copied back only when popping reaches it.

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <list>
#include <memory>
#include <type_traits>
#include <vector>

#include "core/heap.hpp"
#include "core/integer.hpp"

namespace windrose {

template <typename T>
class Stack {
 public:
  [[nodiscard]] std::size_t size() const { return frozenSize_ + top_.size(); }
  [[nodiscard]] bool empty() const { return size() == 0; }

  void push(T value) {
    if (top_.size() == 2 * kChunk) [[unlikely]] {
      freeze(kChunk);
    }
    top_.push_back(std::move(value));
  }

  /// An empty stack gives zero.
  T pop() {
    if (top_.empty() && !thaw()) return T{};
    T value = std::move(top_.back());
    top_.pop_back();
    return value;
  }

  /// Puts all of `upper` on top of this stack.
  void join(Stack upper) {
    if (upper.frozen_.empty()) {
      for (T& value : upper.top_) push(std::move(value));
      return;
    }
    if (!top_.empty()) freeze(top_.size());
    frozen_.splice(frozen_.end(), upper.frozen_);
    frozenSize_ += upper.frozenSize_;
    top_ = std::move(upper.top_);
  }

  /// Up to `count` values, top first, after skipping the top `skip`.
  [[nodiscard]] std::vector<T> window(std::size_t skip, std::size_t count) const {
    std::vector<T> values;
    const auto take = [&](const Chunk& chunk) {
      const std::size_t skipped = std::min(skip, chunk.size());
      skip -= skipped;
      for (std::size_t i = chunk.size() - skipped; i > 0 && values.size() < count; --i) values.push_back(chunk[i - 1]);
    };
    take(top_);
    for (auto chunk = frozen_.rbegin(); chunk != frozen_.rend() && values.size() < count; ++chunk) take(**chunk);
    return values;
  }

  [[nodiscard]] std::size_t footprint() const {
    std::size_t bytes = footprintOf(top_);
    for (const auto& chunk : frozen_) bytes += footprintOf(*chunk);
    return bytes;
  }

 private:
  using Chunk = MeteredVector<T>;
  using SharedChunk = std::shared_ptr<const Chunk>;

  // The top holds up to two chunks, so pushing and popping across a boundary does not freeze and thaw each time.
  static constexpr std::size_t kChunk = 512;

  static std::size_t footprintOf(const Chunk& chunk) {
    std::size_t bytes = bytesOf(chunk);
    if constexpr (std::is_same_v<T, Integer>) {
      for (const Integer& value : chunk) bytes += value.sharedBytes();
    }
    return bytes;
  }

  [[gnu::noinline]] void freeze(std::size_t count) {
    const auto end = top_.begin() + static_cast<std::ptrdiff_t>(count);
    frozen_.push_back(makeMetered<Chunk>(std::make_move_iterator(top_.begin()), std::make_move_iterator(end)));
    frozenSize_ += count;
    top_.erase(top_.begin(), end);
  }

  [[gnu::noinline]] bool thaw() {
    if (frozen_.empty()) return false;
    top_.assign(frozen_.back()->begin(), frozen_.back()->end());
    frozenSize_ -= top_.size();
    frozen_.pop_back();
    return true;
  }

  Chunk top_;
  std::list<SharedChunk, Metered<SharedChunk>> frozen_;
  std::size_t frozenSize_ = 0;
};

}  // namespace windrose
