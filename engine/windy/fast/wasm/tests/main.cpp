// The fast path's tests, built as WebAssembly for Node, with code generated for every loop as soon as it has run once.
// That takes the differential test through generated code.

#define DOCTEST_CONFIG_IMPLEMENT_WITH_MAIN
#include <doctest/doctest.h>
#include <emscripten/emscripten.h>

#include <cstdlib>

#include "core/host_compiler.hpp"

namespace {

[[gnu::constructor]] void setUp() {
  // Emscripten gives a program an environment of its own.
  setenv("WINDROSE_PROGRAMS", emscripten_run_script_string("process.env.WINDROSE_PROGRAMS ?? '3000'"), 1);
  windrose::hostCompiler.isEager = true;
}

}  // namespace
