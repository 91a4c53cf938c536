#pragma once

#include <vector>

#include "core/analysis.hpp"

namespace windrose {

/// Adds the step that leaves `from` to a route, by lengthening its last segment if that leads straight here.
inline void addStep(std::vector<Segment>& route, Spot from, Heading heading, int stride = 1) {
  if (!route.empty() && !heading.isStill()) {
    Segment& last = route.back();
    const int length = last.count * stride;
    if (last.heading == heading && last.stride == stride &&
        from == Spot{last.from.x + heading.dx * length, last.from.y + heading.dy * length}) {
      ++last.count;
      return;
    }
  }
  route.push_back({from, heading, stride});
}

}  // namespace windrose
