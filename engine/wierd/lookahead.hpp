#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "wierd/wire.hpp"

namespace windrose::wierd {

/// Remembers the shape of the wire at recent poses, since finding a bend takes up to seven reads of the grid.
class Lookahead {
 public:
  struct Entry {
    Pose from;
    Bend bend{};
    bool isOnWire = false;
    /// At least this many ticks from here go straight on. 0 until `straightFrom` has looked.
    int straight = 0;
    std::uint32_t generation = 0;
  };

  explicit Lookahead(const Wire& wire) : wire_(wire) {}

  /// The reference lasts until the next call.
  Entry& from(const Pose& pose) {
    Entry& entry = entries_[static_cast<std::size_t>(pose.x * 7 + pose.y * 113 + pose.facing * 59) % entries_.size()];
    if (entry.generation != generation_ || entry.from != pose)
      entry = {pose, wire_.bendAt(pose), wire_.has(pose), 0, generation_};
    return entry;
  }

  /// How many ticks, up to `limit`, a thread can take at once from an entry for Op::Straight.
  int straightFrom(Entry& entry, int limit) const {
    if (entry.straight == 0) {
      while (entry.straight < limit && wire_.has(entry.from.ahead(entry.straight + 1))) ++entry.straight;
    }
    return entry.straight < limit ? entry.straight : limit;
  }

  /// Call this when a cell has become wire, or ceased to be.
  void forget() { ++generation_; }

 private:
  const Wire& wire_;
  std::array<Entry, 256> entries_;
  std::uint32_t generation_ = 1;
};

}  // namespace windrose::wierd
