#include "windy/analysis/survey.hpp"

#include <algorithm>

#include "windy/analysis/crossings.hpp"
#include "windy/analysis/key_set.hpp"
#include "windy/analysis/rehearsal.hpp"

namespace windrose::windy {
namespace {

// The first bounds a dense program, and what an editor has to draw; the second bounds a wide one.
constexpr std::size_t kMaxLegs = 60'000;
constexpr std::size_t kMaxSteps = 3'000'000;
constexpr std::size_t kMaxCrossingWork = 30'000;

class Surveyor {
 public:
  Surveyor(const Chart& chart, const Rehearsal& rehearsal) : chart_(chart), rehearsal_(rehearsal) {
    result_.uses.resize(chart.size());
  }

  Survey run() {
    const Scout first{chart_.start()};
    if (chart_.contains(first.at)) setOut(first, {first.at});
    for (const Scout& merged : rehearsal_.merged) {
      if (!merged.wind.isStill()) setOut(merged, {merged.at});
    }
    walkAll();
    if (result_.crowded && !result_.unfinished) allowForAnyCollision();
    for (const Scout& merged : rehearsal_.merged) {
      if (merged.wind.isStill()) endAt(merged);
    }
    return std::move(result_);
  }

 private:
  /// What to blame if a route goes off the chart from here.
  struct Blame {
    Spot at;
    bool newborn = false;
  };
  struct Errand {
    Move move;
    Blame blame;
  };
  struct Queue {
    std::vector<Errand> errands;
    std::size_t next = 0;
  };

  void walkAll() {
    while (slowest_ < waiting_.size() && result_.route.size() < kMaxLegs && steps_ < kMaxSteps) {
      Queue& queue = waiting_[slowest_];
      if (queue.next == queue.errands.size()) {
        ++slowest_;
      } else {
        walk(queue.errands[queue.next++]);
      }
    }
    if (slowest_ < waiting_.size()) result_.unfinished = true;
  }

  /// Adds the routes out of every crossing. Most of those collisions never happen, so nothing but the route is kept:
  /// they are no ground for a problem.
  void allowForAnyCollision() {
    Survey founded = result_;
    Crossings crossings;
    std::size_t work = 0;
    for (std::size_t index = 0; index < result_.route.size() && work < kMaxCrossingWork; ++index) {
      const Leg leg = result_.route[index];
      Scout scout{leg.from, leg.heading, leg.speed};
      for (int step = 0; step < leg.count && work < kMaxCrossingWork; ++step, ++work) {
        scout = scout.moved(leg.stride);
        if (leg.heading.isStill() || !chart_.contains(scout.at)) break;
        for (const Scout& merged : crossings.arrive(scout)) {
          setOut(merged, {merged.at});
          ++work;
        }
      }
      walkAll();
    }
    founded.route = std::move(result_.route);
    result_ = std::move(founded);
  }

  /// Notes that `scout` runs its cell, and returns what that does.
  Op visit(const Scout& scout, Blame& blame) {
    const Op op = effectOn(scout, chart_.opAt(scout.at));
    Use& use = result_.uses[chart_.indexOf(scout.at)];
    if (scout.stringMode) {
      use.quoted = true;
    } else {
      use.run = true;
    }
    if (traps(scout, op)) use.trapped = true;
    if (op == Op::GridPut) result_.writes = true;
    if (!doesNothing(op)) blame = {scout.at};
    return op;
  }

  /// Runs the cell under `scout`, and queues a leg for each way on.
  void setOut(const Scout& scout, Blame blame) {
    const Op op = visit(scout, blame);
    const int ways = waysOn(scout, op);
    if (ways == 0 && seen_.insert(Scout{scout.at, {}}.key())) endAt(scout);
    if (ways > 1) result_.forks = true;
    for (int way = 0; way < ways; ++way) enqueue({moveOn(scout, op, way), blame});
    if (op != Op::Split) return;
    enqueue({birthFrom(scout), {scout.at, true}});
    result_.crowded = chart_.version() != Version::V0 && !rehearsal_.complete;
  }

  void enqueue(const Errand& errand) {
    const int speed = errand.move.scout.speed;
    result_.topSpeed = std::max(result_.topSpeed, speed);
    if (speed > Scout::kMaxSpeed) {
      result_.unfinished = true;
    } else if (seen_.insert(errand.move.key())) {
      waiting_.resize(result_.topSpeed + 1);
      waiting_[speed].errands.push_back(errand);
      slowest_ = std::min<std::size_t>(slowest_, speed);
    }
  }

  void walk(Errand errand) {
    auto& [move, blame] = errand;
    const std::size_t leg = result_.route.size();
    result_.route.push_back({move.scout.at, move.scout.wind, move.stride, 1, move.scout.speed});
    for (Scout scout = move.landing();; ++steps_) {
      if (!chart_.contains(scout.at)) {
        result_.departures.push_back({blame.at, scout.wind, scout.stringMode, blame.newborn});
        // The first cell outside is on the route too: it is where an author types next.
        if (move.isJump()) {
          result_.route.push_back({scout.at, scout.wind, scout.speed, 1, scout.speed});
        } else {
          ++result_.route[leg].count;
        }
        return;
      }
      if (isForestalled(scout)) return;
      if (move.isJump() || steers(effectOn(scout, chart_.opAt(scout.at)))) return setOut(scout, blame);
      scout = moveOn(scout, visit(scout, blame), 0).landing();
      ++result_.route[leg].count;
    }
  }

  /// Whether a collision or a trap always comes before this scout's turn.
  [[nodiscard]] bool isForestalled(const Scout& scout) const {
    return rehearsal_.complete && !rehearsal_.turns.contains(scout.key());
  }

  void endAt(const Scout& scout) { result_.route.push_back({scout.at, {}, 1, 1, scout.speed}); }

  const Chart& chart_;
  const Rehearsal& rehearsal_;
  Survey result_;
  KeySet seen_;
  /// By speed.
  std::vector<Queue> waiting_;
  std::size_t slowest_ = 0;
  std::size_t steps_ = 0;
};

}  // namespace

Survey survey(const Chart& chart) {
  const bool mayCollide = chart.version() != Version::V0 && chart.has(Op::Split);
  return Surveyor(chart, mayCollide ? rehearse(chart) : Rehearsal()).run();
}

}  // namespace windrose::windy
