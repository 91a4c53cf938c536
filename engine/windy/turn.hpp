#pragma once

#include "core/watch.hpp"
#include "windy/state.hpp"

namespace windrose::windy {

/// What `ip`, one of `state.ips`, is about to do. Only a debugger asks.
Turn describeTurn(const State& state, const Ip& ip);

}  // namespace windrose::windy
