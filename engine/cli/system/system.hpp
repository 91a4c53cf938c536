#pragma once

// What differs between POSIX and WASI. The build takes one of posix.cpp and wasi.cpp. Failures set errno.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace windrose::cli::system {

/// The most that --max-memory may be.
std::uint64_t mostMemory();

/// A descriptor, or -1.
int openToRead(const std::string& path);
/// Whether something other than a folder has this name.
bool isFile(const std::string& path);
bool isFolder(const std::string& path);

struct Entry {
  std::string name;
  /// A link to a folder is not one.
  bool isFolder = false;
};

/// In no order, and perhaps with "." and "..".
std::optional<std::vector<Entry>> listFolder(const std::string& path);

/// A descriptor for writing over a file that exists, from its start; or -1.
int openToOverwrite(const std::string& path);
bool setSize(int descriptor, std::size_t bytes);

enum class Use : std::uint8_t { Read, Write };
/// Waits until a descriptor that someone has made non-blocking is worth trying again.
void await(int descriptor, Use use);

std::uint64_t randomSeed();
/// Since some fixed moment.
std::uint64_t microseconds();

/// Becomes the program on PATH that `argv[0]` names. It returns only if that fails.
void exec(char** argv);

/// While one lives, a first Ctrl+C or request to terminate is only noted, so that output can be written first; the
/// process then dies of it in the destructor, or after a few seconds. A second acts at once.
class DelayedInterrupts {
 public:
  DelayedInterrupts();
  DelayedInterrupts(const DelayedInterrupts&) = delete;
  ~DelayedInterrupts();  // NOLINT(performance-trivially-destructible): so it is only under WASI.
};

/// Whether an interrupt is being delayed.
bool isInterrupted();

struct ScreenSize {
  std::size_t columns = 0;
  std::size_t rows = 0;
  bool operator==(const ScreenSize&) const = default;
};

/// Nothing unless stdin and stdout are a terminal that can be taken.
std::optional<ScreenSize> screenSize();
/// Switches to the terminal's spare screen, with keys arriving one by one and unechoed. An interrupt restores it.
void takeTerminal();
/// Harmless if it was not taken.
void restoreTerminal();
/// Whether stdin can be read within this time.
bool hasKeys(int milliseconds);

}  // namespace windrose::cli::system
