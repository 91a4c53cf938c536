#include "windy/fast/wasm/module_cache.hpp"

#include <array>

#include "core/host_compiler.hpp"

namespace windrose::windy::fast::wasm {
namespace {

std::array<CachedModule, 32> modules;

}  // namespace

CachedModule* findModule(const std::string& bytes) {
  for (CachedModule& cached : modules) {
    if (cached.bytes == bytes) return &cached;
  }
  return nullptr;
}

CachedModule* compileModule(const std::string& bytes) {
  CachedModule* oldest = modules.data();
  for (CachedModule& cached : modules) {
    if (cached.lastUse < oldest->lastUse) oldest = &cached;
  }
  // Copying can run out of memory, and other machines go on after that, so it comes before anything is changed.
  std::string kept = bytes;
  const std::uintptr_t index =
      hostCompiler.compile(bytes.data(), bytes.size(), reinterpret_cast<std::uintptr_t>(oldest->function));
  if (index == 0) {
    hostCompiler.compile = nullptr;
    return nullptr;
  }
  oldest->bytes.swap(kept);
  oldest->function = reinterpret_cast<Function>(index);
  ++oldest->generation;
  return oldest;
}

}  // namespace windrose::windy::fast::wasm
