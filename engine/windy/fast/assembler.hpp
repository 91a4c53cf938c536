#pragma once

#include <memory>

#include "windy/fast/route.hpp"
#include "windy/fast/trace.hpp"

namespace windrose::windy::fast {

/// Gives each value of a trace a register, for a start with `held` values of the stack in registers.
std::unique_ptr<Route> assemble(const Trace& trace, int held, Registers& registers);

}  // namespace windrose::windy::fast
