#include "cli/files.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>

namespace windrose::cli {

std::optional<std::string> readFile(const std::string& path, std::size_t limit) {
  const int descriptor = open(path.c_str(), O_RDONLY);
  if (descriptor < 0) return std::nullopt;
  std::string bytes;
  std::optional<std::string> piece;
  while ((piece = readSome(descriptor)) && !piece->empty() && bytes.size() <= limit) bytes += *piece;
  const int cause = errno;
  close(descriptor);
  errno = cause;
  return piece ? std::optional(std::move(bytes)) : std::nullopt;
}

std::optional<std::string> readSome(int descriptor) {
  static std::array<char, 1 << 16> buffer;
  while (true) {
    const ssize_t count = read(descriptor, buffer.data(), buffer.size());
    if (count >= 0) return std::string(buffer.data(), count);
    if (errno != EINTR) return std::nullopt;
  }
}

bool writeAll(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) bytes.remove_prefix(count);
  }
  return true;
}

}  // namespace windrose::cli
