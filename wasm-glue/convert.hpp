#pragma once

// Values on their way between JavaScript and the engine.

#include <emscripten/val.h>

#include <cstdint>
#include <string>
#include <string_view>

#include "registry/registry.hpp"

namespace windrose::glue {

using emscripten::val;

/// A copy, since a view of our memory would go stale when that grows.
inline val toBytes(std::string_view bytes) {
  return val::global("Uint8Array")
      .new_(emscripten::typed_memory_view(bytes.size(), reinterpret_cast<const std::uint8_t*>(bytes.data())));
}

/// Infinity stands for no limit.
inline std::uint64_t toCount(double count) { return count < 0x1p63 ? static_cast<std::uint64_t>(count) : UINT64_MAX; }

inline std::string textOf(const val& object, const char* key) { return object[key].as<std::string>(); }

inline const Language& languageOf(const val& settings) { return *findLanguage(textOf(settings, "language")); }

/// 64-bit numbers come as decimal text, which every Emscripten release passes whole. `maxSteps` is empty for no limit.
inline Settings settingsOf(const val& settings) {
  Settings result{languageOf(settings).findDialect(textOf(settings, "dialect"))->id,
                  std::stoull(textOf(settings, "seed")),
                  {std::nullopt, toCount(settings["maxMemory"].as<double>())}};
  result.plain = settings["plain"].as<bool>();
  if (const std::string steps = textOf(settings, "maxSteps"); !steps.empty()) {
    result.limits.maxSteps = std::stoull(steps);
  }
  return result;
}

}  // namespace windrose::glue
