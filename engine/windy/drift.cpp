// A run can do nothing more when no IP will ever land on an instruction or on another IP. Then none of them writes, so
// the grid as it is now settles the matter. An IP in string mode is not lost: it pushes until the memory runs out.

#include "windy/drift.hpp"

#include <algorithm>
#include <unordered_map>

namespace windrose::windy {
namespace {

/// Nearly every IP meets an instruction within this many ticks, which spares the walk over the whole grid.
constexpr int kLookAheadTicks = 256;
/// With more pairs of IPs to compare than this, nothing is claimed.
constexpr std::size_t kMaxPairs = 1 << 22;

Point velocityOf(const Ip& ip) { return {ip.wind.dx * ip.speed, ip.wind.dy * ip.speed}; }

bool isBusy(const State& state, const Ip& ip) {
  const Point velocity = velocityOf(ip);
  Point at = ip.at;
  for (int step = 0; step < kLookAheadTicks; ++step, at = at + velocity) {
    if (decode(state.grid.get(at), state.version) != Op::Nop) return true;
  }
  return ip.stringMode;
}

/// Whether `gap` is a positive whole multiple of `closing`, which is not zero.
bool closes(const Point& gap, const Point& closing) {
  const Integer ticks = closing.x.isZero() ? floorDivide(gap.y, closing.y) : floorDivide(gap.x, closing.x);
  return ticks > 0 && gap == Point{closing.x * ticks, closing.y * ticks};
}

bool mayCollide(const Ips& ips) {
  std::unordered_map<Point, std::vector<Point>, PointHash> byVelocity;
  for (const Ip& ip : ips) byVelocity[velocityOf(ip)].push_back(ip.at);
  std::size_t pairs = 0;
  for (auto one = byVelocity.begin(); one != byVelocity.end(); ++one) {
    for (auto other = byVelocity.begin(); other != one; ++other) {
      const Point closing{one->first.x - other->first.x, one->first.y - other->first.y};
      for (const Point& a : one->second) {
        if ((pairs += other->second.size()) > kMaxPairs) return true;
        const auto meets = [&](const Point& b) { return closes({b.x - a.x, b.y - a.y}, closing); };
        if (std::any_of(other->second.begin(), other->second.end(), meets)) return true;
      }
    }
  }
  return false;
}

/// A name for the straight line through `at`, the same for each of its cells.
Point lineOf(const Point& at, Heading wind) { return {wind.dy * 3 + wind.dx, at.x * wind.dy - at.y * wind.dx}; }

/// How many cells ahead of `ip` a cell of its line is.
Integer distanceTo(const Ip& ip, const Point& at) {
  return ip.wind.dx != 0 ? (at.x - ip.at.x) * ip.wind.dx : (at.y - ip.at.y) * ip.wind.dy;
}

std::optional<Point> lastOpcodeOf(const Ip& ip) {
  if (!ip.coasting.isKnown()) return std::nullopt;
  const std::int64_t cells = ip.coasting.cells();
  return ip.at + Point{-ip.wind.dx * cells, -ip.wind.dy * cells};
}

}  // namespace

std::vector<LostPointer> findLostPointers(const State& state) {
  const Ips& ips = state.ips;
  if (std::any_of(ips.begin(), ips.end(), [&](const Ip& ip) { return isBusy(state, ip); })) return {};
  if (state.version != Version::V0 && mayCollide(ips)) return {};

  std::vector<LostPointer> lostPointers;
  std::vector<Heading> winds;
  std::unordered_map<Point, std::vector<std::size_t>, PointHash> byLine;
  for (const Ip& ip : ips) {
    if (std::find(winds.begin(), winds.end(), ip.wind) == winds.end()) winds.push_back(ip.wind);
    byLine[lineOf(ip.at, ip.wind)].push_back(lostPointers.size());
    lostPointers.push_back({lostPointers.size(), lastOpcodeOf(ip)});
  }

  bool blocked = false;
  state.grid.forEach([&](const Point& at, const Integer& value) {
    if (blocked || decode(value, state.version) == Op::Nop) return;
    for (const Heading wind : winds) {
      const auto line = byLine.find(lineOf(at, wind));
      if (line == byLine.end()) continue;
      for (const std::size_t index : line->second) {
        const Ip& ip = ips[index];
        const Integer distance = distanceTo(ip, at);
        blocked |= distance >= 0 && floorModulo(distance, ip.speed).isZero();
      }
    }
  });
  if (blocked) return {};
  return lostPointers;
}

}  // namespace windrose::windy
