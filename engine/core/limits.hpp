#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace windrose {

inline constexpr std::size_t kMaxSourceBytes = std::size_t{16} << 20;
inline constexpr std::uint64_t kDefaultMaxMemory = std::uint64_t{1} << 30;

struct Limits {
  std::optional<std::uint64_t> maxSteps;
  std::uint64_t maxMemory = kDefaultMaxMemory;
  /// What the host's user changes to set `maxMemory`, as in "--max-memory". Messages advise it unless it is empty.
  std::string_view memoryOption;

  /// One integer may take 1/512 of the memory, which also bounds how long one operation can take.
  [[nodiscard]] std::uint64_t maxIntegerBits() const { return maxMemory / 512 * 8; }

  /// The end of a message about a limit: how to raise it, in brackets after a space, or nothing.
  [[nodiscard]] std::string advice() const;
  [[nodiscard]] std::string memoryMessage() const;
  [[nodiscard]] std::string integerMessage() const;
};

std::string sourceLimitMessage();

/// As in "64 MiB".
std::string sizeName(std::uint64_t bytes);

}  // namespace windrose
