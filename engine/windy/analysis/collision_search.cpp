#include "windy/analysis/collision_search.hpp"

#include <algorithm>
#include <span>

namespace windrose::windy {
namespace {

/// Enough for two IPs in loops of about a hundred cells each.
constexpr std::size_t kMaxTurns = 40'000;

/// All the IPs alive between two ticks. Age decides only whose stack is where, so they are kept sorted by cell.
using Configuration = std::span<const AbstractIp>;

class Searcher {
 public:
  explicit Searcher(const SourceGrid& grid) : grid_(grid) {}

  CollisionSearch run() {
    result_.complete = true;
    land({grid_.start()});
    schedule();
    std::vector<AbstractIp> ips;
    for (std::size_t index = 0; index + 1 < configurationStarts_.size() && result_.complete; ++index) {
      ips.assign(configurations_.data() + configurationStarts_[index],
                 configurations_.data() + configurationStarts_[index + 1]);
      tick(ips);
    }
    return std::move(result_);
  }

 private:
  [[nodiscard]] Op opFor(const AbstractIp& ip) const { return effectOn(ip, grid_.opAt(ip.at)); }

  /// Schedules each configuration that can follow this one.
  void tick(Configuration ips) {
    bool trapped = false;
    std::size_t outcomes = 1;
    for (const AbstractIp& ip : ips) {
      result_.turns.insert(ip.key());
      trapped = trapped || traps(ip, opFor(ip));
      outcomes = std::min(outcomes * std::max(waysOn(ip, opFor(ip)), 1), kMaxTurns + 1);
    }
    if (trapped) return;
    for (std::size_t outcome = 0; outcome < outcomes && result_.complete; ++outcome) {
      play(ips, outcome);
      schedule();
      turns_ += ips.size();
      if (turns_ > kMaxTurns) result_.complete = false;
    }
  }

  /// `outcome` has a digit for each IP, in the base of its number of ways.
  void play(Configuration ips, std::size_t outcome) {
    for (const AbstractIp& ip : ips) {
      const Op op = opFor(ip);
      const int ways = waysOn(ip, op);
      if (ways == 0) continue;
      land(moveOn(ip, op, static_cast<int>(outcome % ways)).landing());
      outcome /= ways;
      if (op == Op::Split) land(birthFrom(ip).landing());
    }
  }

  void land(const AbstractIp& ip) {
    if (ip.speed > AbstractIp::kMaxSpeed) {
      result_.complete = false;
    } else if (grid_.contains(ip.at)) {
      landed_.push_back(ip);
    }
  }

  /// Lets the IPs that have landed collide, and queues the survivors unless that configuration has been seen.
  void schedule() {
    std::sort(landed_.begin(), landed_.end(),
              [](const AbstractIp& a, const AbstractIp& b) { return a.key() < b.key(); });
    std::uint64_t fingerprint = 0;
    for (auto first = landed_.begin(); first != landed_.end();) {
      const auto end =
          std::find_if(first, landed_.end(), [&](const AbstractIp& other) { return other.at != first->at; });
      const AbstractIp survivor = end - first == 1 ? *first : merge({&*first, static_cast<std::size_t>(end - first)});
      first = end;
      if (survivor.wind.isStill()) continue;
      configurations_.push_back(survivor);
      fingerprint = KeySet::scramble(KeySet::scramble(fingerprint) + survivor.key());
    }
    landed_.clear();
    if (fingerprints_.insert(fingerprint | 1)) {
      configurationStarts_.push_back(configurations_.size());
    } else {
      configurations_.resize(configurationStarts_.back());
    }
  }

  AbstractIp merge(Configuration group) {
    AbstractIp merged{group.front().at};
    Heading sum;
    for (const AbstractIp& ip : group) {
      sum = sum + ip.wind;
      merged.speed = std::max(merged.speed, ip.speed);
    }
    merged.wind = sum.clamped();
    if (merges_.insert(merged.key())) result_.merged.push_back(merged);
    return merged;
  }

  const SourceGrid& grid_;
  CollisionSearch result_;
  /// Every configuration so far, end to end.
  std::vector<AbstractIp> configurations_;
  std::vector<std::size_t> configurationStarts_{0};
  std::vector<AbstractIp> landed_;
  KeySet fingerprints_;
  KeySet merges_;
  std::size_t turns_ = 0;
};

}  // namespace

CollisionSearch searchCollisions(const SourceGrid& grid) { return Searcher(grid).run(); }

}  // namespace windrose::windy
