#include "core/language.hpp"

namespace windrose {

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
  if (bytes.size() > kMaxSourceBytes) return Refusal{Exit::Unusable, sourceLimitMessage()};
  const Normalised source = normalise(bytes);
  if (source.brokenAt)
    return Refusal{Exit::Unusable, "this is not valid UTF-16; save the file as UTF-8", source.brokenAt};
  return language.load(source.text, settings);
}

std::string refusalMessage(const Refusal& refusal, std::string_view file) {
  std::string message = "windy: error: ";
  if (!file.empty()) message.append(file).append(": ");
  if (refusal.place) message += refusal.place->toString() + ": ";
  return message + refusal.reason + "\n";
}

}  // namespace windrose
