#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "windy/analysis/abstract_ip.hpp"

namespace windrose::windy {

/// What could come of IPs colliding wherever routes cross, if nothing is known of when they get there.
class Crossings {
 public:
  /// Notes one way of getting to a cell. If it is new there, returns all that may now come out of a collision.
  std::vector<AbstractIp> arrive(const AbstractIp& ip);

 private:
  struct Traffic {
    std::vector<Heading> winds;
    std::vector<int> speeds;
  };

  std::unordered_map<std::uint64_t, Traffic> cells_;
};

}  // namespace windrose::windy
