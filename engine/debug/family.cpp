#include "debug/family.hpp"

#include <algorithm>

namespace windrose::debug {
namespace {

constexpr std::size_t kMaxEvents = 1000;
constexpr std::size_t kMaxCensus = 512;

}  // namespace

Family::Family(const Machine& start) : alive_(start.pointerCount()), census_{alive_} {
  for (std::size_t index = 0; index < alive_; ++index) initialPointers_.push_back(start.pointer(index).id);
}

void Family::record(const Event& event) {
  complete_ = complete_ && events_.size() < kMaxEvents;
  if (complete_) events_.push_back(event);
}

void Family::finishTicks(std::uint64_t tick, std::size_t pointers) {
  // Events are counted only now, because those of an unfinished tick may yet be forgotten.
  for (; counted_ < events_.size() && events_[counted_].tick <= tick; ++counted_) countAfter(events_[counted_]);
  count(tick, pointers);
}

void Family::countAfter(const Event& event) {
  std::size_t gone = event.kind == EventKind::Halt ? 1 : 0;
  if (event.kind == EventKind::Merge) gone = event.participants.size() - (event.heading.isStill() ? 0 : 1);
  count(event.tick, event.kind == EventKind::Split ? alive_ + 1 : alive_ - std::min(alive_, gone));
}

void Family::count(std::uint64_t tick, std::size_t pointers) {
  while (tick / censusTicks_ >= kMaxCensus) {
    for (std::size_t i = 0; i < census_.size(); ++i) {
      census_[i / 2] = i % 2 == 0 ? census_[i] : std::max(census_[i / 2], census_[i]);
    }
    census_.resize((census_.size() + 1) / 2);
    censusTicks_ *= 2;
  }
  census_.resize(static_cast<std::size_t>(tick / censusTicks_) + 1, alive_);
  census_.back() = std::max(census_.back(), pointers);
  alive_ = pointers;
}

void Family::forgetAfter(std::uint64_t tick) {
  while (!events_.empty() && events_.back().tick > tick) events_.pop_back();
  counted_ = std::min(counted_, events_.size());
}

std::vector<Life> Family::lives() const {
  std::vector<Life> lives;
  std::vector<std::size_t> lastInLane;
  const auto bear = [&](PointerId id, std::optional<PointerId> parent, std::uint64_t tick) {
    const auto isFree = [&](std::size_t life) { return lives[life].died.value_or(tick) < tick; };
    const std::size_t lane = std::find_if(lastInLane.begin(), lastInLane.end(), isFree) - lastInLane.begin();
    lastInLane.resize(std::max(lastInLane.size(), lane + 1));
    lastInLane[lane] = lives.size();
    lives.push_back({id, parent, tick, std::nullopt, std::nullopt, lane});
  };
  const auto end = [&](PointerId id, std::uint64_t tick, std::optional<PointerId> joined) {
    const auto life = std::find_if(lives.rbegin(), lives.rend(), [&](const Life& one) { return one.id == id; });
    if (life == lives.rend()) return;
    life->died = tick;
    life->joined = joined;
  };
  for (const PointerId id : initialPointers_) bear(id, std::nullopt, 0);
  for (const Event& event : events_) {
    if (event.kind == EventKind::Halt || (event.kind == EventKind::Merge && event.heading.isStill())) {
      end(event.pointer, event.tick, std::nullopt);
    }
    for (const Participant& participant : event.participants) {
      if (event.kind == EventKind::Split) bear(participant.id, event.pointer, event.tick);
      if (event.kind == EventKind::Merge && participant.id != event.pointer)
        end(participant.id, event.tick, event.pointer);
    }
  }
  return lives;
}

}  // namespace windrose::debug
