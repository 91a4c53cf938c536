#include "windy/analysis/rehearsal.hpp"

#include <algorithm>
#include <span>

namespace windrose::windy {
namespace {

/// Enough for two IPs in loops of about a hundred cells each.
constexpr std::size_t kMaxTurns = 40'000;

/// All the scouts alive between two ticks. Age decides only whose stack is where, so they are kept sorted by cell.
using Cast = std::span<const Scout>;

class Director {
 public:
  explicit Director(const Chart& chart) : chart_(chart) {}

  Rehearsal run() {
    result_.complete = true;
    land({chart_.start()});
    schedule();
    std::vector<Scout> cast;
    for (std::size_t index = 0; index + 1 < castStarts_.size() && result_.complete; ++index) {
      cast.assign(casts_.data() + castStarts_[index], casts_.data() + castStarts_[index + 1]);
      tick(cast);
    }
    return std::move(result_);
  }

 private:
  [[nodiscard]] Op opFor(const Scout& scout) const { return effectOn(scout, chart_.opAt(scout.at)); }

  /// Schedules each cast that can follow this one.
  void tick(Cast cast) {
    bool trapped = false;
    std::size_t outcomes = 1;
    for (const Scout& scout : cast) {
      result_.turns.insert(scout.key());
      trapped = trapped || traps(scout, opFor(scout));
      outcomes = std::min(outcomes * std::max(waysOn(scout, opFor(scout)), 1), kMaxTurns + 1);
    }
    if (trapped) return;
    for (std::size_t outcome = 0; outcome < outcomes && result_.complete; ++outcome) {
      play(cast, outcome);
      schedule();
      turns_ += cast.size();
      if (turns_ > kMaxTurns) result_.complete = false;
    }
  }

  /// `outcome` has a digit for each scout, in the base of its number of ways.
  void play(Cast cast, std::size_t outcome) {
    for (const Scout& scout : cast) {
      const Op op = opFor(scout);
      const int ways = waysOn(scout, op);
      if (ways == 0) continue;
      land(moveOn(scout, op, static_cast<int>(outcome % ways)).landing());
      outcome /= ways;
      if (op == Op::Split) land(birthFrom(scout).landing());
    }
  }

  void land(const Scout& scout) {
    if (scout.speed > Scout::kMaxSpeed) {
      result_.complete = false;
    } else if (chart_.contains(scout.at)) {
      landed_.push_back(scout);
    }
  }

  /// Lets the scouts that have landed collide, and queues the survivors unless that cast has been seen.
  void schedule() {
    std::sort(landed_.begin(), landed_.end(), [](const Scout& a, const Scout& b) { return a.key() < b.key(); });
    std::uint64_t fingerprint = 0;
    for (auto first = landed_.begin(); first != landed_.end();) {
      const auto end = std::find_if(first, landed_.end(), [&](const Scout& other) { return other.at != first->at; });
      const Scout survivor = end - first == 1 ? *first : merge({&*first, static_cast<std::size_t>(end - first)});
      first = end;
      if (survivor.wind.isStill()) continue;
      casts_.push_back(survivor);
      fingerprint = KeySet::scramble(KeySet::scramble(fingerprint) + survivor.key());
    }
    landed_.clear();
    if (fingerprints_.insert(fingerprint | 1)) {
      castStarts_.push_back(casts_.size());
    } else {
      casts_.resize(castStarts_.back());
    }
  }

  Scout merge(Cast crowd) {
    Scout merged{crowd.front().at};
    Heading sum;
    for (const Scout& scout : crowd) {
      sum = sum + scout.wind;
      merged.speed = std::max(merged.speed, scout.speed);
    }
    merged.wind = sum.clamped();
    if (merges_.insert(merged.key())) result_.merged.push_back(merged);
    return merged;
  }

  const Chart& chart_;
  Rehearsal result_;
  /// Every cast so far, end to end.
  std::vector<Scout> casts_;
  std::vector<std::size_t> castStarts_{0};
  std::vector<Scout> landed_;
  KeySet fingerprints_;
  KeySet merges_;
  std::size_t turns_ = 0;
};

}  // namespace

Rehearsal rehearse(const Chart& chart) { return Director(chart).run(); }

}  // namespace windrose::windy
