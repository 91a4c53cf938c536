#pragma once

#include <string>

#include "core/machine.hpp"

namespace windrose {

/// All that shows of a machine and its output as text, with the cells near the origin: equal for equal states.
std::string snapshotOf(const Machine& machine, const std::string& out, const std::string& err);

}  // namespace windrose
