#pragma once

#include "core/machine.hpp"
#include "wierd/state.hpp"

namespace windrose::wierd {

/// As Machine::run.
Stop interpret(State& state, Host& host, Progress& progress, std::uint64_t until);

}  // namespace windrose::wierd
