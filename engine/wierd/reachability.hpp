#pragma once

// Follows the wire from the start, every way that a thread could go if no put changed it.

#include <vector>

#include "wierd/known_stack.hpp"
#include "wierd/wire.hpp"

namespace windrose::wierd {

/// A way on from a bend.
struct Way {
  Hop hop;
  KnownStack stack;
};

/// A bend or the start, as reached with one heading.
struct Visit {
  Pose at;
  Bend bend;
  KnownStack stack;
};

struct Reachability {
  /// In the order in which they were first reached.
  std::vector<Visit> visits;
  bool isComplete = true;
};

Reachability findReachability(const Wire& wire);

/// The one or two instructions that the bend may be.
std::vector<Op> opsOf(const Visit& visit, Variant variant);
std::vector<Way> waysFrom(const Visit& visit, const Wire& wire);

/// Whether a thread at `at` goes on; in `jnc` and `spec`, one that stands on a blank ends the program.
inline bool isAlive(Pose at, const Wire& wire) { return wire.variant() == Variant::Mvh || wire.has(at); }

}  // namespace windrose::wierd
