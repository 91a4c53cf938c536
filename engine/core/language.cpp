#include "core/language.hpp"

#include <algorithm>

namespace windrose {
namespace {

/// In UTF-16, every other byte of ASCII text is a NUL. NULs at the very end prove nothing, since some tools pad a file
/// with them.
bool looksLikeUtf16(std::string_view text) {
  text = text.substr(0, text.find_last_not_of('\0') + 1);
  const auto nuls = static_cast<std::size_t>(std::count(text.begin(), text.end(), '\0'));
  return nuls > 1 && 3 * nuls > text.size();
}

}  // namespace

const Dialect* Language::findDialect(std::string_view wanted) const {
  for (const Dialect& dialect : dialects) {
    if (wanted.empty() || dialect.id == wanted) return &dialect;
  }
  return nullptr;
}

std::string Language::noSuchDialect(std::string_view wanted) const {
  std::string message = std::string(name) + " has no dialect '" + std::string(wanted) + "'; it has ";
  for (const Dialect& dialect : dialects) message.append(&dialect == dialects.data() ? "" : ", ").append(dialect.id);
  return message;
}

LoadResult loadSource(const Language& language, std::string_view bytes, const Settings& settings) {
  if (bytes.size() > kMaxSourceBytes) return Refusal{ExitCode::Unusable, sourceLimitMessage()};
  const Normalised source = normalise(bytes);
  if (source.brokenAt) {
    return Refusal{ExitCode::Unusable, "this is neither UTF-8 nor valid UTF-16; save the file as UTF-8",
                   source.brokenAt};
  }
  LoadResult result = language.load(source.text, settings);
  if (auto* loaded = std::get_if<Loaded>(&result); loaded != nullptr && looksLikeUtf16(source.text)) {
    loaded->notes += "windy: warning: this looks like UTF-16 without a BOM, and is read as UTF-8; save it as UTF-8\n";
  }
  return result;
}

std::string refusalMessage(const Refusal& refusal, std::string_view file) {
  std::string message = "windy: error: ";
  if (!file.empty()) message.append(file).append(": ");
  if (refusal.place) message += refusal.place->toString() + ": ";
  return message + refusal.reason + "\n";
}

}  // namespace windrose
