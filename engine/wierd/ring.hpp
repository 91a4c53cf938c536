#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <utility>

#include "core/stack.hpp"
#include "core/watch.hpp"
#include "wierd/wire.hpp"

namespace windrose::wierd {

struct Thread {
  PointerId id = 1;
  Pose pose;
  Stack<std::int32_t> stack;
  PointerId parent = 0;
  std::uint64_t bornAt = 0;
};

/// The threads, in the order in which they take turns. They are kept as a queue with the due one in front, so that
/// joining and leaving cost the same however many there are, and a round goes through memory in order.
class Ring {
 public:
  [[nodiscard]] std::size_t size() const { return queue_.size(); }
  /// The thread whose turn it is. The reference lasts until the turn passes.
  [[nodiscard]] Thread& due() { return queue_.front(); }
  [[nodiscard]] std::size_t dueIndex() const { return dueIndex_; }
  [[nodiscard]] const Thread& operator[](std::size_t index) const {
    return queue_[(index + size() - dueIndex_) % size()];
  }
  /// A breakpoint asks for the thread that has just had its turn, so the search goes backwards from that one.
  [[nodiscard]] std::optional<std::size_t> indexOf(PointerId id) const {
    const auto found = std::find_if(queue_.rbegin(), queue_.rend(), [&](const Thread& each) { return each.id == id; });
    if (found == queue_.rend()) return std::nullopt;
    return (dueIndex_ + static_cast<std::size_t>(queue_.rend() - found) - 1) % size();
  }

  void passOn() {
    if (size() == 1) return;
    queue_.push_back(std::move(queue_.front()));
    queue_.pop_front();
    if (++dueIndex_ == size()) dueIndex_ = 0;
  }

  /// It comes just after the due thread, and is due itself.
  void add(Thread thread) {
    queue_.push_back(std::exchange(queue_.front(), std::move(thread)));
    ++dueIndex_;
  }

  /// Removes the due thread; the one before or after it is due instead.
  void remove(bool backwards) {
    queue_.pop_front();
    if (backwards && !queue_.empty()) {
      queue_.push_front(std::move(queue_.back()));
      queue_.pop_back();
      dueIndex_ = (dueIndex_ == 0 ? size() : dueIndex_) - 1;
    } else if (dueIndex_ == size()) {
      dueIndex_ = 0;
    }
  }

  [[nodiscard]] std::size_t footprint() const {
    // The extra word is each thread's share of the queue's own tables.
    std::size_t bytes = size() * (sizeof(Thread) + sizeof(void*));
    for (const Thread& thread : queue_) bytes += thread.stack.footprint();
    return bytes;
  }

 private:
  std::deque<Thread, Metered<Thread>> queue_{Thread{}};
  std::size_t dueIndex_ = 0;
};

}  // namespace windrose::wierd
