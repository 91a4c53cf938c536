#include "cli/debugger/keys.hpp"

#include <unistd.h>

#include <array>
#include <string_view>
#include <utility>

#include "cli/files.hpp"
#include "cli/system/system.hpp"
#include "core/utf8.hpp"

namespace windrose::cli {
namespace {

constexpr char kEscape = '\x1b';
/// How long the rest of a key's bytes may take. Escape alone is told from a longer sequence only by this wait.
constexpr int kRestMilliseconds = 40;

constexpr std::array<std::pair<std::string_view, std::string_view>, 22> kNames{{
    {"\r", "Enter"},
    {"\n", "Enter"},
    {"\t", "Tab"},
    {"\x7f", "Backspace"},
    {"\b", "Backspace"},
    {"\x04", "Ctrl+D"},
    {"\x1b", "Escape"},
    {"\x1b[A", "Up"},
    {"\x1b[B", "Down"},
    {"\x1b[C", "Right"},
    {"\x1b[D", "Left"},
    {"\x1bOA", "Up"},
    {"\x1bOB", "Down"},
    {"\x1bOC", "Right"},
    {"\x1bOD", "Left"},
    {"\x1b[5~", "PageUp"},
    {"\x1b[6~", "PageDown"},
    {"\x1b[19~", "F8"},
    {"\x1b[20~", "F9"},
    {"\x1b[21~", "F10"},
    {"\x1b[19;2~", "Shift+F8"},
    {"\x1b[21;2~", "Shift+F10"},
}};

/// The number of bytes in the first key, which is more than there are if they may not all have arrived.
std::size_t keyLength(std::string_view bytes) {
  if (bytes[0] != kEscape) return announcedLength(bytes[0]);
  if (bytes.size() == 1) return 2;
  if (bytes[1] != '[' && bytes[1] != 'O') return 1;
  std::size_t last = 2;
  while (last < bytes.size() && bytes[last] < '@') ++last;
  return last + 1;
}

}  // namespace

std::optional<std::string> Keyboard::next(int milliseconds) {
  if (pending_.empty() && !fill(milliseconds)) return gone_ ? std::nullopt : std::optional<std::string>("");
  while (keyLength(pending_) > pending_.size() && fill(kRestMilliseconds)) {
  }
  const std::string key = pending_.substr(0, keyLength(pending_));
  pending_.erase(0, key.size());
  for (const auto& [bytes, name] : kNames) {
    if (key == bytes) return std::string(name);
  }
  return static_cast<unsigned char>(key[0]) < ' ' ? "" : key;
}

bool Keyboard::fill(int milliseconds) {
  if (gone_ || !system::hasKeys(milliseconds)) return false;
  const std::string piece = readSome(STDIN_FILENO).value_or("");
  pending_ += piece;
  gone_ = piece.empty();
  return !gone_;
}

}  // namespace windrose::cli
