#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "wierd/wire.hpp"

namespace windrose::wierd {

/// Remembers the shape of the wire at recent poses, since finding a bend takes up to seven reads of the grid.
class Lookahead {
 public:
  struct Sight {
    Pose from;
    Bend bend{};
    bool isOnWire = false;
    /// At least this many ticks from here go straight on. 0 until `straightFrom` has looked.
    int straight = 0;
    std::uint32_t era = 0;
  };

  explicit Lookahead(const Wire& wire) : wire_(wire) {}

  /// The reference lasts until the next call.
  Sight& from(const Pose& pose) {
    Sight& sight = sights_[static_cast<std::size_t>(pose.x * 7 + pose.y * 113 + pose.facing * 59) % sights_.size()];
    if (sight.era != era_ || sight.from != pose) sight = {pose, wire_.bendAt(pose), wire_.has(pose), 0, era_};
    return sight;
  }

  /// How many ticks, up to `limit`, a thread can take at once from a sight of Op::Straight.
  int straightFrom(Sight& sight, int limit) const {
    if (sight.straight == 0) {
      while (sight.straight < limit && wire_.has(sight.from.ahead(sight.straight + 1))) ++sight.straight;
    }
    return sight.straight < limit ? sight.straight : limit;
  }

  /// Call this when a cell has become wire, or ceased to be.
  void forget() { ++era_; }

 private:
  const Wire& wire_;
  std::array<Sight, 256> sights_;
  std::uint32_t era_ = 1;
};

}  // namespace windrose::wierd
