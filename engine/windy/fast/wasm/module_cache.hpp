#pragma once

// The modules that the host has compiled, found by their bytes. There is one cache for all machines. A copy of a
// machine, or a later run of the same program, generates the same bytes for the same loop, and so gets the function
// that the host has compiled and optimised already. The key is the whole module, so a match always behaves the same.

#include <cstdint>
#include <string>

#include "windy/fast/wasm/frame.hpp"

namespace windrose::windy::fast::wasm {

/// One of the cache's few places. When all are taken, the one that was used longest ago is given to the next module.
struct CachedModule {
  std::string bytes;
  Function function = nullptr;
  /// How many modules have had this place, by which a holder can tell that its own has gone.
  std::uint32_t generation = 0;
  std::uint64_t lastUse = 0;

  void touch() {
    static std::uint64_t uses = 0;
    lastUse = ++uses;
  }
};

/// Null if these bytes have not been compiled, or are no longer kept.
CachedModule* findModule(const std::string& bytes);
/// Null if the host refuses, and it is then never asked again.
CachedModule* compileModule(const std::string& bytes);

}  // namespace windrose::windy::fast::wasm
