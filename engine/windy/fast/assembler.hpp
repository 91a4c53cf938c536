#pragma once

#include <memory>

#include "windy/fast/route.hpp"
#include "windy/fast/sketch.hpp"

namespace windrose::windy::fast {

/// Gives each value of a sketch a register, for a start with `held` values of the stack in registers.
std::unique_ptr<Route> assemble(const Sketch& sketch, int held, Registers& registers);

}  // namespace windrose::windy::fast
