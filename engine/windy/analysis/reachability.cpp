#include "windy/analysis/reachability.hpp"

#include <algorithm>

#include "windy/analysis/collision_search.hpp"
#include "windy/analysis/crossings.hpp"
#include "windy/analysis/key_set.hpp"

namespace windrose::windy {
namespace {

// The first bounds a dense program, and what an editor has to draw; the second bounds a wide one.
constexpr std::size_t kMaxSegments = 60'000;
constexpr std::size_t kMaxSteps = 3'000'000;
constexpr std::size_t kMaxCrossingWork = 30'000;

class RouteWalker {
 public:
  RouteWalker(const SourceGrid& grid, const CollisionSearch& collisions) : grid_(grid), collisions_(collisions) {
    result_.uses.resize(grid.size());
  }

  Reachability run() {
    const AbstractIp first{grid_.start()};
    if (grid_.contains(first.at)) startFrom(first, {first.at});
    for (const AbstractIp& merged : collisions_.merged) {
      if (!merged.wind.isStill()) startFrom(merged, {merged.at});
    }
    walkAll();
    if (result_.collisionsUnknown && !result_.unfinished) allowForAnyCollision();
    for (const AbstractIp& merged : collisions_.merged) {
      if (merged.wind.isStill()) endAt(merged);
    }
    return std::move(result_);
  }

 private:
  /// The cell to mark if the route leaves the program from here.
  struct Origin {
    Spot at;
    bool newborn = false;
  };
  struct WorkItem {
    Move move;
    Origin origin;
  };
  struct Queue {
    std::vector<WorkItem> items;
    std::size_t next = 0;
  };

  void walkAll() {
    while (slowest_ < waiting_.size() && result_.route.size() < kMaxSegments && steps_ < kMaxSteps) {
      Queue& queue = waiting_[slowest_];
      if (queue.next == queue.items.size()) {
        ++slowest_;
      } else {
        walk(queue.items[queue.next++]);
      }
    }
    if (slowest_ < waiting_.size()) result_.unfinished = true;
  }

  /// Adds the routes out of every crossing. Most of those collisions never happen, so nothing but the route is kept:
  /// they are no ground for a problem.
  void allowForAnyCollision() {
    Reachability certain = result_;
    Crossings crossings;
    std::size_t work = 0;
    for (std::size_t index = 0; index < result_.route.size() && work < kMaxCrossingWork; ++index) {
      const Segment segment = result_.route[index];
      AbstractIp ip{segment.from, segment.heading, segment.speed};
      for (int step = 0; step < segment.count && work < kMaxCrossingWork; ++step, ++work) {
        ip = ip.moved(segment.stride);
        if (segment.heading.isStill() || !grid_.contains(ip.at)) break;
        for (const AbstractIp& merged : crossings.arrive(ip)) {
          startFrom(merged, {merged.at});
          ++work;
        }
      }
      walkAll();
    }
    certain.route = std::move(result_.route);
    result_ = std::move(certain);
  }

  /// Notes that `ip` runs its cell, and returns what that does.
  Op visit(const AbstractIp& ip, Origin& origin) {
    const Op op = effectOn(ip, grid_.opAt(ip.at));
    Use& use = result_.uses[grid_.indexOf(ip.at)];
    if (ip.stringMode) {
      use.quoted = true;
    } else {
      use.run = true;
    }
    if (traps(ip, op)) use.trapped = true;
    if (op == Op::GridPut) result_.writes = true;
    if (!doesNothing(op)) origin = {ip.at};
    return op;
  }

  /// Runs the cell under `ip`, and queues a segment for each way on.
  void startFrom(const AbstractIp& ip, Origin origin) {
    const Op op = visit(ip, origin);
    const int ways = waysOn(ip, op);
    if (ways == 0 && seen_.insert(AbstractIp{ip.at, {}}.key())) endAt(ip);
    if (ways > 1) result_.forks = true;
    for (int way = 0; way < ways; ++way) enqueue({moveOn(ip, op, way), origin});
    if (op != Op::Split) return;
    enqueue({birthFrom(ip), {ip.at, true}});
    result_.collisionsUnknown = grid_.version() != Version::V0 && !collisions_.complete;
  }

  void enqueue(const WorkItem& item) {
    const int speed = item.move.ip.speed;
    result_.topSpeed = std::max(result_.topSpeed, speed);
    if (speed > AbstractIp::kMaxSpeed) {
      result_.unfinished = true;
    } else if (seen_.insert(item.move.key())) {
      waiting_.resize(result_.topSpeed + 1);
      waiting_[speed].items.push_back(item);
      slowest_ = std::min<std::size_t>(slowest_, speed);
    }
  }

  void walk(WorkItem item) {
    auto& [move, origin] = item;
    const std::size_t segment = result_.route.size();
    result_.route.push_back({move.ip.at, move.ip.wind, move.stride, 1, move.ip.speed});
    for (AbstractIp ip = move.landing();; ++steps_) {
      if (!grid_.contains(ip.at)) {
        result_.departures.push_back({origin.at, ip.wind, ip.stringMode, origin.newborn});
        // The first cell outside is on the route too: it is where an author types next.
        if (move.isJump()) {
          result_.route.push_back({ip.at, ip.wind, ip.speed, 1, ip.speed});
        } else {
          ++result_.route[segment].count;
        }
        return;
      }
      if (neverGetsTurn(ip)) return;
      if (move.isJump() || steers(effectOn(ip, grid_.opAt(ip.at)))) return startFrom(ip, origin);
      ip = moveOn(ip, visit(ip, origin), 0).landing();
      ++result_.route[segment].count;
    }
  }

  /// Whether a collision or a trap always comes before this IP's turn.
  [[nodiscard]] bool neverGetsTurn(const AbstractIp& ip) const {
    return collisions_.complete && !collisions_.turns.contains(ip.key());
  }

  void endAt(const AbstractIp& ip) { result_.route.push_back({ip.at, {}, 1, 1, ip.speed}); }

  const SourceGrid& grid_;
  const CollisionSearch& collisions_;
  Reachability result_;
  KeySet seen_;
  /// By speed.
  std::vector<Queue> waiting_;
  std::size_t slowest_ = 0;
  std::size_t steps_ = 0;
};

}  // namespace

Reachability findReachability(const SourceGrid& grid) {
  const bool mayCollide = grid.version() != Version::V0 && grid.has(Op::Split);
  return RouteWalker(grid, mayCollide ? searchCollisions(grid) : CollisionSearch()).run();
}

}  // namespace windrose::windy
