#pragma once

#include <cstdint>

#include "core/machine.hpp"
#include "windy/state.hpp"

namespace windrose::windy {

/// The plain interpreter: one cell at a time, as the specification reads. See Machine::run.
Stop interpret(State& state, Host& host, Progress& progress, std::uint64_t until);

}  // namespace windrose::windy
