#include "core/limits.hpp"

namespace windrose {

std::string sizeName(std::uint64_t bytes) {
  const char* unit = "bytes";
  for (const char* larger : {"KiB", "MiB", "GiB"}) {
    if (bytes == 0 || bytes % 1024 != 0) break;
    bytes /= 1024;
    unit = larger;
  }
  return std::to_string(bytes) + " " + unit;
}

std::string Limits::advice() const {
  return memoryOption.empty() ? "" : " (" + std::string(memoryOption) + " sets it)";
}

std::string Limits::memoryMessage() const {
  return "the program needs more than the memory limit of " + sizeName(maxMemory) + advice();
}

std::string Limits::integerMessage() const {
  return "an integer outgrew its limit of " + sizeName(maxIntegerBits() / 8) + ", 1/512 of the memory limit" + advice();
}

std::string sourceLimitMessage() { return "the program is over the source limit of " + sizeName(kMaxSourceBytes); }

}  // namespace windrose
