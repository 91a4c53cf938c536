#include "windy/analysis/crossings.hpp"

#include <algorithm>

namespace windrose::windy {
namespace {

template <typename T>
bool addIfNew(std::vector<T>& values, T value) {
  if (std::find(values.begin(), values.end(), value) != values.end()) return false;
  values.push_back(value);
  return true;
}

}  // namespace

std::vector<AbstractIp> Crossings::arrive(const AbstractIp& ip) {
  auto& [winds, speeds] = cells_[AbstractIp{ip.at}.key()];
  const bool first = winds.empty();
  const bool newWind = addIfNew(winds, ip.wind);
  const bool newSpeed = addIfNew(speeds, ip.speed);
  if (first || (!newWind && !newSpeed)) return {};

  // Merging pairs until nothing new turns up gives every wind that a larger group could.
  for (std::size_t a = 0; a < winds.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      const Heading sum = (winds[a] + winds[b]).clamped();
      if (!sum.isStill()) addIfNew(winds, sum);
    }
  }
  std::vector<AbstractIp> outcomes;
  for (const Heading wind : winds) {
    for (const int speed : speeds) outcomes.push_back({ip.at, wind, speed});
  }
  return outcomes;
}

}  // namespace windrose::windy
