#pragma once

#include <cstdint>
#include <string>

#include "core/machine.hpp"

namespace windrose::debug {

/// Which pointers left the program, from where and heading where; empty unless the run can surely do nothing more.
std::string lostHint(const Machine& machine);

/// Looks for lost pointers as a run goes on: ever more rarely, since one look may walk the whole grid.
class LostDetector {
 public:
  /// The hint, the first time that it is found; else empty.
  std::string check(const Machine& machine);

 private:
  std::uint64_t nextCheck_ = 0;
  bool reported_ = false;
};

}  // namespace windrose::debug
