#pragma once

// An engine that is itself WebAssembly can make more of it while a program runs, but only its host can compile that.
// A host that is able to sets `hostCompiler` before the first run.

#include <cstddef>
#include <cstdint>

namespace windrose {

#ifdef __wasm32__
inline constexpr bool kIsWebAssembly = true;
#else
inline constexpr bool kIsWebAssembly = false;
#endif

struct HostCompiler {
  /// Compiles a module that imports the engine's memory as "engine" "memory", and puts its export "run" in the engine's
  /// table of functions: at `index`, or at a new place if that is 0. It gives the place, or 0 if the host refuses.
  std::uintptr_t (*compile)(const char* bytes, std::size_t size, std::uintptr_t index) = nullptr;
  /// Compile every loop at once, and keep running it whether or not that pays. This is for tests.
  bool isEager = false;
};

inline HostCompiler hostCompiler;

}  // namespace windrose
