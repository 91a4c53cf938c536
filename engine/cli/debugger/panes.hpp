#pragma once

// The parts of the debugger's picture other than the program. None is taller than `height`.

#include <cstddef>
#include <string>
#include <vector>

#include "cli/debugger/debugger.hpp"
#include "cli/debugger/line.hpp"

namespace windrose::cli {

/// The tick, and whether the run is moving, waiting or over.
Line statusLine(Debugger& debugger);
/// Empty if there are none.
Line breaksLine(const Debugger& debugger);
/// Each pointer with its memory: a slot to a line if `height` leaves room and `tall` allows it, else all on one.
Lines pointersPane(Debugger& debugger, std::size_t height, bool tall);
/// The end of what a stream has had by the present tick.
Lines streamPane(Debugger& debugger, debug::Stream stream, std::size_t width, std::size_t height);
/// Sets the two sides of each row's tab in columns.
Lines helpPane(const std::vector<std::string>& rows);

}  // namespace windrose::cli
