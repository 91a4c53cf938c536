#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <list>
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

/// The threads, in the order in which they take turns. Joining and leaving cost the same however many there are.
class Ring {
 public:
  Ring() : threads_(1), due_{threads_.begin(), 0}, lastSeen_(due_) {}
  Ring(const Ring& other) : threads_(other.threads_), due_{threads_.begin(), 0} {
    seek(due_, other.due_.index);
    lastSeen_ = due_;
  }
  Ring& operator=(const Ring&) = delete;

  [[nodiscard]] std::size_t size() const { return threads_.size(); }
  /// The thread whose turn it is.
  [[nodiscard]] Thread& due() { return *due_.thread; }
  [[nodiscard]] std::size_t dueIndex() const { return due_.index; }
  /// Quick for neighbouring indices, which is how a debugger asks.
  [[nodiscard]] const Thread& operator[](std::size_t index) const {
    seek(lastSeen_, index);
    return *lastSeen_.thread;
  }

  void passOn() {
    ++due_.index;
    if (++due_.thread == threads_.end()) due_ = {threads_.begin(), 0};
  }
  /// It comes just after the due thread, and is due itself.
  void add(Thread thread) {
    lastSeen_ = due_ = {threads_.insert(std::next(due_.thread), std::move(thread)), due_.index + 1};
  }
  /// Removes the due thread; the one before or after it is due instead.
  void remove(bool backwards) {
    due_.thread = threads_.erase(due_.thread);
    if (backwards && !threads_.empty()) {
      if (due_.index == 0) due_ = {threads_.end(), size()};
      seek(due_, due_.index - 1);
    } else if (due_.index == size()) {
      due_ = {threads_.begin(), 0};
    }
    lastSeen_ = due_;
  }

  [[nodiscard]] std::size_t footprint() const {
    std::size_t bytes = size() * (Metered<Thread>::bytesFor(1) + 2 * sizeof(void*));
    for (const Thread& thread : threads_) bytes += thread.stack.footprint();
    return bytes;
  }

 private:
  using Threads = std::list<Thread, Metered<Thread>>;
  struct Cursor {
    Threads::iterator thread;
    std::size_t index = 0;
  };

  static void seek(Cursor& cursor, std::size_t index) {
    std::advance(cursor.thread, static_cast<std::ptrdiff_t>(index) - static_cast<std::ptrdiff_t>(cursor.index));
    cursor.index = index;
  }

  Threads threads_;
  Cursor due_;
  mutable Cursor lastSeen_;
};

}  // namespace windrose::wierd
