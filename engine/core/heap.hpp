#pragma once

// How the engine knows how much memory a program uses. Everything that a program can make grow is allocated through
// Metered, which adds each block to one count for the whole process. That count costs nothing to read, but it includes
// other machines and the debugger's checkpoints, so it is only an upper bound. When it passes a machine's limit, the
// machine is measured properly, by Machine::footprint.

#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

namespace windrose {

/// The bytes that all machines of this process hold, with what they share counted once.
inline std::size_t heapBytes = 0;
/// All the bytes that have been allocated because a machine wrote to what it shared with a copy. It only grows, and
/// tells the debugger what its checkpoints cost.
inline std::uint64_t copiedBytes = 0;

/// What malloc adds to a block, so that many small blocks are not undercounted.
inline constexpr std::size_t kBlockOverhead = 16;

/// The allocator for everything a program can make grow.
template <typename T>
struct Metered {
  using value_type = T;

  Metered() = default;
  template <typename U>
  constexpr Metered(const Metered<U>& /*other*/) noexcept {}

  T* allocate(std::size_t count) {
    heapBytes += bytesFor(count);
    return std::allocator<T>().allocate(count);
  }
  void deallocate(T* block, std::size_t count) noexcept {
    heapBytes -= bytesFor(count);
    std::allocator<T>().deallocate(block, count);
  }
  static constexpr std::size_t bytesFor(std::size_t count) {
    return count == 0 ? 0 : count * sizeof(T) + kBlockOverhead;  // NOLINT(bugprone-sizeof-expression)
  }
  friend bool operator==(const Metered&, const Metered&) { return true; }
};

template <typename T>
using MeteredVector = std::vector<T, Metered<T>>;

template <typename T>
std::size_t bytesOf(const MeteredVector<T>& vector) {
  return Metered<T>::bytesFor(vector.capacity());
}

template <typename T, typename... Args>
std::shared_ptr<T> makeMetered(Args&&... args) {
  return std::allocate_shared<T>(Metered<T>(), std::forward<Args>(args)...);
}

/// What `makeMetered` takes, with its counts of holders.
template <typename T>
constexpr std::size_t sharedBytesOf() {
  return Metered<T>::bytesFor(1) + 2 * sizeof(void*);
}

}  // namespace windrose
