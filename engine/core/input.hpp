#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace windrose {

/// The bytes of stdin that have arrived so far. It belongs to the host and only grows; a machine keeps just its
/// position in it, so any copy of the machine reads the same bytes again.
class Input {
 public:
  void append(std::string_view bytes) { bytes_ += bytes; }
  /// No more will come.
  void close() { closed_ = true; }
  /// Frees what lies before `position`, for a host that never rewinds.
  void forgetBefore(std::uint64_t position) {
    bytes_.erase(0, static_cast<std::size_t>(position - start_));
    start_ = position;
  }

  [[nodiscard]] bool isClosed() const { return closed_; }
  [[nodiscard]] std::string_view from(std::uint64_t position) const {
    return std::string_view(bytes_).substr(static_cast<std::size_t>(position - start_));
  }

 private:
  std::string bytes_;
  std::uint64_t start_ = 0;
  bool closed_ = false;
};

}  // namespace windrose
