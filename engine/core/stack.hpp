#pragma once

// A stack that is cheap to copy and to join, however deep it is. The debugger copies every stack at each checkpoint,
// and a collision puts one stack on top of another, so neither may take time in step with the depth.
//
// The values near the top lie in a buffer that belongs to this stack alone, where pushing and popping are as quick as
// on a vector. When the buffer is full, its lower half is frozen: it becomes a node that never changes again, and that
// copies of the stack can share. When popping empties the buffer, the highest frozen chunk is thawed, which means
// copied back.
//
//     top_       [ the newest values ]
//     frozen_ -> [ chunk ] -below-> [ join ] -below-> [ chunk ] -below-> [ the oldest chunk ]
//                                      `-above-> the frozen part of a stack that was joined on
//
// A join adds one node that points to both stacks' frozen parts, so the nodes form a tree.

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <memory>
#include <type_traits>
#include <utility>
#include <vector>

#include "core/heap.hpp"
#include "core/integer.hpp"

namespace windrose {

template <typename T>
class Stack {
 public:
  [[nodiscard]] std::size_t size() const { return frozenSize_ + top_.size(); }
  [[nodiscard]] bool empty() const { return top_.empty() && !frozen_; }

  [[gnu::always_inline]] void push(T value) {
    if (top_.size() == top_.capacity()) [[unlikely]] {
      makeRoom();
    }
    // Without this hint the vector's own way of growing is compiled into every push.
    if (top_.size() == top_.capacity()) __builtin_unreachable();
    top_.push_back(std::move(value));
  }

  /// An empty stack gives zero.
  [[gnu::always_inline]] T pop() {
    T value = std::move(top());
    top_.pop_back();
    return value;
  }

  /// The top value, to change in place. An empty stack is given a zero first.
  [[gnu::always_inline]] T& top() {
    if (top_.empty()) [[unlikely]] {
      thaw();
    }
    return top_.back();
  }

  /// Whether the top `count` values are in the buffer. The next two functions work only on those.
  [[nodiscard, gnu::always_inline]] bool hasBuffered(std::size_t count) const { return top_.size() >= count; }
  [[nodiscard, gnu::always_inline]] T& buffered(std::size_t depth) {
    return *(top_.end() - 1 - static_cast<std::ptrdiff_t>(depth));
  }
  [[gnu::always_inline]] void dropBuffered() { top_.pop_back(); }

  /// Exchanges the top two values, which like any others are zeros where the stack runs out.
  [[gnu::always_inline]] void swapTop() {
    if (hasBuffered(2)) [[likely]] {
      std::swap(buffered(0), buffered(1));
      return;
    }
    T upper = pop();
    std::swap(upper, top());
    push(std::move(upper));
  }

  /// Puts all of `upper` on top of this stack.
  void join(Stack upper) {
    if (!upper.frozen_ && !empty()) {
      for (T& value : upper.top_) push(std::move(value));
      return;
    }
    if (!top_.empty()) freeze(top_.size());
    frozen_ = joined(std::move(frozen_), std::move(upper.frozen_));
    frozenSize_ += upper.frozenSize_;
    top_ = std::move(upper.top_);
  }

  /// Up to `count` values, top first, after skipping the top `skip`.
  [[nodiscard]] std::vector<T> window(std::size_t skip, std::size_t count) const {
    std::vector<T> values;
    visitChunks([&](const Chunk& chunk) {
      const std::size_t skipped = std::min(skip, chunk.size());
      skip -= skipped;
      for (std::size_t i = chunk.size() - skipped; i > 0 && values.size() < count; --i) values.push_back(chunk[i - 1]);
      return values.size() < count;
    });
    return values;
  }

  /// The value that lies under `depth` others, or zero where the stack runs out.
  [[nodiscard]] T peek(std::size_t depth) const {
    if (depth < top_.size()) return top_[top_.size() - 1 - depth];
    return depth < size() ? window(depth, 1)[0] : T{};
  }

  [[nodiscard]] std::size_t footprint() const {
    std::size_t bytes = 0;
    visitChunks([&](const Chunk& chunk) {
      bytes += bytesOf(chunk) + (&chunk == &top_ ? 0 : sharedBytesOf<Node>());
      if constexpr (std::is_same_v<T, Integer>) {
        for (const Integer& value : chunk) bytes += value.sharedBytes();
      }
      return true;
    });
    return bytes;
  }

 private:
  using Chunk = MeteredVector<T>;
  struct Node;
  using NodePointer = std::shared_ptr<Node>;

  /// On top of `below` lie either `values` or, after a join, the tree `above`.
  struct Node {
    Node(NodePointer lower, NodePointer upper, Chunk chunk)
        : below(std::move(lower)), above(std::move(upper)), values(std::move(chunk)) {}

    // A loop, since recursing down a deep stack would overflow the machine's own.
    ~Node() {
      std::vector<NodePointer> unreferenced;
      const auto take = [&](NodePointer& node) {
        if (node.use_count() == 1) unreferenced.push_back(std::move(node));
      };
      take(below);
      take(above);
      while (!unreferenced.empty()) {
        const NodePointer next = std::move(unreferenced.back());
        unreferenced.pop_back();
        take(next->below);
        take(next->above);
      }
    }

    NodePointer below, above;
    Chunk values;
  };

  // The top holds up to two chunks, so pushing and popping across a boundary does not freeze and thaw each time.
  static constexpr std::size_t kChunk = 512;

  static NodePointer joined(NodePointer below, NodePointer above) {
    if (below && above) return makeMetered<Node>(std::move(below), std::move(above), Chunk());
    return below ? below : above;
  }

  /// Calls `visit(chunk)` from the top down, for as long as it returns true.
  template <typename Visit>
  void visitChunks(Visit visit) const {
    if (!visit(top_) || !frozen_) return;
    for (std::vector<const Node*> pending{frozen_.get()}; !pending.empty();) {
      const Node& next = *pending.back();
      pending.pop_back();
      if (next.below) pending.push_back(next.below.get());
      if (next.above) pending.push_back(next.above.get());
      if (!next.above && !visit(next.values)) return;
    }
  }

  [[gnu::noinline]] void makeRoom() {
    if (top_.size() < 2 * kChunk) {
      top_.reserve(std::clamp<std::size_t>(2 * top_.size(), 3, 2 * kChunk));
    } else {
      freeze(kChunk);
    }
  }

  void freeze(std::size_t count) {
    const auto end = top_.begin() + static_cast<std::ptrdiff_t>(count);
    Chunk chunk(std::make_move_iterator(top_.begin()), std::make_move_iterator(end));
    frozen_ = makeMetered<Node>(std::move(frozen_), nullptr, std::move(chunk));
    frozenSize_ += count;
    top_.erase(top_.begin(), end);
  }

  /// Refills the empty top with the next chunk, or else with a zero.
  [[gnu::noinline]] void thaw() {
    if (!frozen_) {
      push(T{});
      return;
    }
    NodePointer rest = frozen_->below;
    const Node* highest = frozen_.get();
    while (highest->above) {
      highest = highest->above.get();
      rest = joined(std::move(rest), highest->below);
    }
    top_ = highest->values;
    frozenSize_ -= top_.size();
    frozen_ = std::move(rest);
  }

  Chunk top_;
  NodePointer frozen_;
  std::size_t frozenSize_ = 0;
};

}  // namespace windrose
