#pragma once

// What the engine and generated code tell each other. Generated code calls nothing, so only one call is ever under way
// and one Frame serves them all. Its address is the same for every machine, and code that has no other address in it
// can be shared by them.

#include <array>
#include <cstddef>
#include <cstdint>

#include "windy/fast/route.hpp"

namespace windrose::windy::fast::wasm {

/// A run of coordinates.
struct Span {
  std::int64_t start;
  std::uint64_t length;
};

/// The 64 cells of a page's row or column that one `g` or `p` used last. A program that works along an array finds the
/// next cell here, with no look at the grid or the marks. Generated code moves no cell, so it holds for the whole call.
struct Line {
  /// Not a multiple of 64, and so no line's start.
  static constexpr std::int64_t kNowhere = 1;

  /// The first cell's coordinate along the line, and the other coordinate, which all its cells have.
  std::int64_t start, across;
  const Integer* cells;
  /// In a column, the bytes from one cell to the next.
  std::uint32_t stride;
  const void* page;
};

struct Frame {
  /// For `g` and then for `p`, the columns and the rows around the cells that Assumptions keeps it from.
  std::array<std::array<Span, 2>, 2> bounds;
  /// See MarkFilter.
  const std::uint8_t* filter;
  // See GridLayout.
  const void* cache;
  std::uint32_t cacheMask;
  /// The vector that is the buffer of the IP's stack.
  void* stack;
  std::uint32_t hasValuesBelowBuffer;
  Padding padding;
  std::array<Register, kMaxPopped> zeros;
  /// The input that has arrived and is still to be read.
  const char *input, *inputEnd;
  /// The ticks that are left at the start of a route: on the way in the first, and on the way out the last.
  std::int32_t fuel;
  /// On the way out, which of the region's exits was taken.
  std::uint32_t exit;
  /// What `.` and `,` were given, for the engine to print on the way out: twice the value, plus one for a character.
  Register* printsEnd;
  std::array<Register, 1024> prints;
  /// Each `g` and `p` in the code has a Line, up to this many.
  std::array<Line, 128> lines;
};

inline Frame frame;

/// A generated function. `addresses` says where each of its registers is kept, and `entry` at which route it starts.
using Function = void (*)(const Register* const* addresses, int entry);

// libc++ keeps a vector as three pointers, at these offsets.
inline constexpr std::size_t kBegin = 0, kEnd = sizeof(void*), kEndOfRoom = 2 * sizeof(void*);

}  // namespace windrose::windy::fast::wasm
