#include "cli/files.hpp"

#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstring>

#include "cli/system/system.hpp"
#include "core/utf8.hpp"

namespace windrose::cli {
namespace {

/// Whether a read or write that has just failed should be made again.
bool canRetry(int descriptor, system::Use use) {
  if (system::isInterrupted()) return false;
  if (errno != EAGAIN) return errno == EINTR;
  system::await(descriptor, use);
  return true;
}

}  // namespace

std::optional<std::string> readFile(const std::string& path, std::size_t limit) {
  const int descriptor = system::openToRead(path);
  if (descriptor < 0) return std::nullopt;
  std::string bytes;
  std::optional<std::string> piece;
  while ((piece = readSome(descriptor)) && !piece->empty() && bytes.size() <= limit) bytes += *piece;
  const int cause = errno;
  if (descriptor != STDIN_FILENO) close(descriptor);
  errno = cause;
  return piece ? std::optional(std::move(bytes)) : std::nullopt;
}

std::optional<std::string> readSome(int descriptor) {
  static std::array<char, 1 << 16> buffer;
  do {
    const ssize_t count = read(descriptor, buffer.data(), buffer.size());
    if (count >= 0) return std::string(buffer.data(), count);
  } while (canRetry(descriptor, system::Use::Read));
  return std::nullopt;
}

bool writeAll(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && !canRetry(descriptor, system::Use::Write)) return false;
    if (count > 0) bytes.remove_prefix(count);
    if (count > 0 && !bytes.empty() && system::isInterrupted()) return false;
  }
  return true;
}

bool overwriteFile(const std::string& path, std::string_view bytes) {
  const int descriptor = system::openToOverwrite(path);
  if (descriptor < 0) return false;
  const system::DelayedInterrupts untilWhole;
  const bool isWritten = writeAll(descriptor, bytes) && system::setSize(descriptor, bytes.size());
  const int cause = errno;
  if (close(descriptor) != 0) return false;
  errno = cause;
  return isWritten;
}

std::string oneLine(std::string_view text) {
  std::u32string characters = decodeUtf8(text);
  for (char32_t& character : characters) {
    if (character < ' ' || (character >= 0x7F && character < 0xA0)) character = kReplacement;
  }
  return encodeUtf8(characters);
}

namespace {

/// A message may quote a file's name or an argument, whose control characters must not reach a terminal.
int report(ExitCode exit, std::string_view message) {
  std::string text;
  for (const std::string_view line : LinesOf(message)) text += oneLine(line) + "\n";
  text.pop_back();
  writeAll(STDERR_FILENO, text);
  return static_cast<int>(exit);
}

}  // namespace

int reportError(ExitCode exit, const std::string& problem) { return report(exit, "windy: error: " + problem + "\n"); }

int reportErrno(ExitCode exit, const std::string& attempt) {
  return reportError(exit, attempt + ": " + std::strerror(errno));
}

int reportRefusal(const Refusal& refusal, const std::string& file) {
  return report(refusal.exit, refusalMessage(refusal, file));
}

int reportStdoutError() {
  if (errno == EPIPE || system::isInterrupted()) return kAsIfKilledBySigpipe;
  return reportErrno(ExitCode::Failed, "cannot write to stdout");
}

}  // namespace windrose::cli
