// Emscripten's C library reads and writes through WASI, but cannot open files there, so this calls WASI itself.

#include <malloc.h>
#include <unistd.h>
#include <wasi/api.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <string_view>
#include <vector>

#include "cli/system/system.hpp"
#include "core/limits.hpp"

// Left undefined, this would be an import that no WASI host has.
extern "C" void emscripten_notify_memory_growth(std::size_t /*index*/) {}  // NOLINT(readability-identifier-naming)

namespace windrose::cli::system {
namespace {

constexpr __wasi_fd_t kFirstFolder = 3;

/// Left alone, malloc asks the host for 64 KiB at a time, and each request costs more than the last.
[[gnu::constructor]] void growInLargeSteps() {
  constexpr int kGranularity = -2;  // dlmalloc's M_GRANULARITY.
  mallopt(kGranularity, 8 << 20);
}

/// A path as seen from one of the folders that the host has opened.
struct ResolvedPath {
  __wasi_fd_t folder;
  std::string_view rest;
};

/// There is no working folder in WASI, so "/a", "./a" and "a" are one.
std::string_view fromRoot(std::string_view path) {
  while (path.starts_with('/') || path.starts_with("./") || path == ".") path.remove_prefix(1);
  return path;
}

/// The innermost folder comes first.
std::vector<ResolvedPath> resolve(std::string_view path) {
  std::vector<ResolvedPath> paths;
  __wasi_prestat_t status;
  for (__wasi_fd_t folder = kFirstFolder; __wasi_fd_prestat_get(folder, &status) == 0; ++folder) {
    std::string name(status.u.dir.pr_name_len, '\0');
    if (__wasi_fd_prestat_dir_name(folder, reinterpret_cast<std::uint8_t*>(name.data()), name.size()) != 0) continue;
    std::string prefix(fromRoot(name.substr(0, name.find('\0'))));  // Some hosts count a final NUL.
    if (!prefix.empty() && !prefix.ends_with('/')) prefix += '/';
    if (fromRoot(path).starts_with(prefix)) paths.push_back({folder, fromRoot(fromRoot(path).substr(prefix.size()))});
  }
  std::stable_sort(paths.begin(), paths.end(),
                   [](const ResolvedPath& a, const ResolvedPath& b) { return a.rest.size() < b.rest.size(); });
  return paths;
}

int openPath(const std::string& path, __wasi_oflags_t how, __wasi_rights_t rights) {
  std::vector<ResolvedPath> paths = resolve(path);
  // The package's launcher opens no folder, and takes paths as they were typed.
  if (paths.empty()) paths.push_back({kFirstFolder, path});
  int cause = ENOENT;
  for (auto [folder, rest] : paths) {
    if (rest.empty() && !path.empty()) rest = ".";
    __wasi_fd_t file = 0;
    const __wasi_errno_t error =
        __wasi_path_open(folder, __WASI_LOOKUPFLAGS_SYMLINK_FOLLOW, rest.data(), rest.size(), how, rights, 0, 0, &file);
    if (error == 0) return static_cast<int>(file);
    if (error != __WASI_ERRNO_NOENT && error != __WASI_ERRNO_BADF && error != __WASI_ERRNO_NOTCAPABLE) cause = error;
  }
  errno = cause;  // Emscripten's numbers are WASI's.
  return -1;
}

int openFolder(const std::string& path) { return openPath(path, __WASI_OFLAGS_DIRECTORY, __WASI_RIGHTS_FD_READDIR); }

}  // namespace

std::uint64_t mostMemory() { return kDefaultMaxMemory; }

int openToRead(const std::string& path) {
  return path == "/dev/stdin" ? STDIN_FILENO : openPath(path, 0, __WASI_RIGHTS_FD_READ);
}

bool isFile(const std::string& path) {
  if (isFolder(path)) return false;
  const int descriptor = openPath(path, 0, __WASI_RIGHTS_FD_READ);
  if (descriptor < 0) return errno == EACCES || errno == EPERM;
  close(descriptor);
  return true;
}

bool isFolder(const std::string& path) {
  const int descriptor = openFolder(path);
  if (descriptor >= 0) close(descriptor);
  return descriptor >= 0;
}

std::optional<std::vector<Entry>> listFolder(const std::string& path) {
  const int folder = openFolder(path);
  if (folder < 0) return std::nullopt;
  std::vector<Entry> entries;
  std::vector<std::uint8_t> buffer(1 << 16);
  __wasi_dircookie_t next = 0;
  __wasi_errno_t error = 0;
  // A full buffer means that there may be more, and its last entry may be cut short.
  for (__wasi_size_t used = buffer.size(); used == buffer.size();) {
    if ((error = __wasi_fd_readdir(folder, buffer.data(), buffer.size(), next, &used)) != 0) break;
    __wasi_dirent_t entry;
    for (std::size_t at = 0; at + sizeof entry <= used; at += entry.d_namlen) {
      std::memcpy(&entry, &buffer[at], sizeof entry);
      at += sizeof entry;
      if (at + entry.d_namlen > used) break;
      entries.push_back(
          {{buffer.data() + at, buffer.data() + at + entry.d_namlen}, entry.d_type == __WASI_FILETYPE_DIRECTORY});
      next = entry.d_next;
    }
  }
  close(folder);
  errno = error;
  return error == 0 ? std::optional(std::move(entries)) : std::nullopt;
}

int openToOverwrite(const std::string& path) {
  return openPath(path, 0, __WASI_RIGHTS_FD_WRITE | __WASI_RIGHTS_FD_FILESTAT_SET_SIZE);
}

bool setSize(int descriptor, std::size_t bytes) {
  errno = __wasi_fd_filestat_set_size(descriptor, bytes);
  return errno == 0;
}

void await(int /*descriptor*/, Use /*use*/) {
  // Hosts differ on which descriptors can be polled, but all can sleep.
  __wasi_subscription_t nap{.type = __WASI_EVENTTYPE_CLOCK};
  nap.u.clock = {.id = __WASI_CLOCKID_MONOTONIC, .timeout = 2'000'000};
  __wasi_event_t event;
  __wasi_size_t count = 0;
  static_cast<void>(__wasi_poll_oneoff(&nap, &event, 1, &count));
}

std::uint64_t randomSeed() {
  std::uint64_t seed = 0;
  return __wasi_random_get(reinterpret_cast<std::uint8_t*>(&seed), sizeof seed) == 0 ? seed : microseconds();
}

std::uint64_t microseconds() {
  __wasi_timestamp_t nanoseconds = 0;
  return __wasi_clock_time_get(__WASI_CLOCKID_MONOTONIC, 1000, &nanoseconds) == 0 ? nanoseconds / 1000 : 0;
}

void exec(char** /*argv*/) { errno = ENOENT; }

// WASI has no signals.
DelayedInterrupts::DelayedInterrupts() = default;
DelayedInterrupts::~DelayedInterrupts() = default;
bool isInterrupted() { return false; }

// Nor can it control a terminal.
std::optional<ScreenSize> screenSize() { return std::nullopt; }
void takeTerminal() {}
void restoreTerminal() {}
bool hasKeys(int /*milliseconds*/) { return false; }

}  // namespace windrose::cli::system
