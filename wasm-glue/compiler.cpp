// Lets the engine have modules compiled while a program runs; see core/host_compiler.hpp. It is done at once, since a
// run cannot wait for a promise. A host may forbid that, by its security policy or for a module of some size, and the
// engine then goes on without.

#include <emscripten/emscripten.h>

#include "core/host_compiler.hpp"

// clang-format off
#ifdef EM_JS_DEPS  // Releases of Emscripten that lack this always have the table.
EM_JS_DEPS(compiler, "$wasmTable")
#endif

EM_JS(std::uintptr_t, compileModule, (const char* bytes, std::size_t size, std::uintptr_t index), {
  const source = new Uint8Array(wasmMemory.buffer, bytes, size);
  const imports = { engine: { memory: wasmMemory } };
  let instance;
  try {
    instance = new WebAssembly.Instance(new WebAssembly.Module(source), imports);
  } catch (refusal) {
    return 0;
  }
  const place = index || wasmTable.grow(1);
  wasmTable.set(place, instance.exports.run);
  return place;
})
// clang-format on

namespace {

[[gnu::constructor]] void offerCompiler() { windrose::hostCompiler.compile = &compileModule; }

}  // namespace
