#pragma once

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <string>

#include "core/machine.hpp"
#include "testing/snapshot.hpp"

namespace windrose::fuzz {

/// A machine with its streams.
struct FuzzRun {
  std::unique_ptr<Machine> machine;
  std::string out;
  std::string err;

  void runTo(std::uint64_t tick) {
    static const Input kInput = [] {
      Input input;
      input.append("12 -7 99999999999999999999\né→\xff x\n");
      input.close();
      return input;
    }();
    Host host{kInput, out, err};
    while (!machine->ending() && machine->tick() < tick) machine->advance(host, tick - machine->tick());
  }

  [[nodiscard]] FuzzRun copy() const { return {machine->clone(), out, err}; }

  /// Where a run meets the memory limit depends on how it was sliced, and on what it shares with a copy.
  [[nodiscard]] bool outgrewMemory() const { return machine->ending() && machine->ending()->isOutOfMemory; }
};

inline void requireSame(const FuzzRun& a, const FuzzRun& b) {
  if (a.outgrewMemory() || b.outgrewMemory()) return;
  const std::string first = snapshotOf(*a.machine, a.out, a.err);
  const std::string second = snapshotOf(*b.machine, b.out, b.err);
  if (first == second) return;
  std::fprintf(stderr, "The states differ.\n%s\n--\n%s\n", first.c_str(), second.c_str());
  std::abort();
}

}  // namespace windrose::fuzz
