#pragma once

// The WebAssembly for `g` and `p`. It reads the grid's cache of pages, and the pages themselves, where GridLayout says
// they are. It covers a page that is in the cache and is a table, and a cell that is small and that no assumption
// guards. All else takes the slow path, as in instructions.hpp.

#include "windy/fast/wasm/instructions.hpp"

namespace windrose::windy::fast::wasm {

/// Leaves the cell's value in the local `value`.
void writeGet(const Instruction& step, Locals& locals, Code& code);
void writePut(const Instruction& step, Locals& locals, Code& code);

}  // namespace windrose::windy::fast::wasm
