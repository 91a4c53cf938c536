#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "core/random.hpp"
#include "wierd/ring.hpp"
#include "wierd/wire.hpp"

namespace windrose::wierd {

/// A fork, a bounce or a jump, which is easy to miss when stepping.
struct NotableMove {
  std::string_view name;
  Pose from;
  std::uint64_t tick = 0;
};

struct State {
  Wire wire;
  Random random;
  Ring ring;
  PointerId lastId = 1;
  std::optional<NotableMove> lastNotableMove;
};

}  // namespace windrose::wierd
