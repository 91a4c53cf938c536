#pragma once

#include <memory>

#include "core/meter.hpp"

namespace windrose::windy {

/// Counts the six metrics of docs/windy.md.
std::unique_ptr<Meter> makeMeter();

}  // namespace windrose::windy
