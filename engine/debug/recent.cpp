#include "debug/recent.hpp"

#include <algorithm>

namespace windrose::debug {
namespace {

constexpr std::size_t kMaxTrail = 2048;
constexpr std::size_t kMaxEvents = 16;
/// A replay starts with a copy of every pointer, which beyond this many takes long and may not fit.
constexpr std::size_t kMaxPointers = 1 << 18;
constexpr double kMaxSeconds = 0.25;

}  // namespace

Recent::Recent(Timeline& timeline) {
  const std::uint64_t now = timeline.tick();
  if (now == 0 || timeline.machine().pointerCount() > kMaxPointers) return;
  const std::uint64_t ticks = kMaxTrail / (timeline.machine().pointerCount() + 1);
  const std::uint64_t from = now - std::min(now, std::clamp<std::uint64_t>(ticks, 1, kTrailTicks));
  Watch watch{{}, Watch::kAllKinds, {}, [&](const Event& event) {
                if (event.kind == EventKind::Run) {
                  if (trail_.size() < 2 * kMaxTrail) trail_.push_back(event);
                } else if (event.tick == now && events_.size() < kMaxEvents) {
                  events_.push_back(event);
                }
                return false;
              }};

  const Stopwatch stopwatch;
  before_.emplace(timeline, from);
  while (before_->tick() < now - 1) {
    before_->advance(now - 1, &watch);
    if (stopwatch.seconds() > kMaxSeconds) {
      before_.reset();
      return;
    }
  }
  Replay(*before_).advance(now, &watch);
  const Machine& machine = before_->machine();
  indexBefore_.reserve(machine.pointerCount());
  for (std::size_t index = 0; index < machine.pointerCount(); ++index) {
    indexBefore_[machine.pointerState(index).id] = index;
  }
}

std::vector<bool> Recent::changes(PointerId pointer, const MemoryView& memory) const {
  std::vector<bool> changed(memory.slots.size());
  const auto entry = indexBefore_.find(pointer);
  if (entry == indexBefore_.end() || memory.slots.empty()) return changed;
  const Machine& machine = before_->machine();
  // A stack is numbered from its top, so its values move when it grows or shrinks. Named slots stay put.
  const std::int64_t shift = memory.isStack ? static_cast<std::int64_t>(machine.memory(entry->second, {}).size) -
                                                  static_cast<std::int64_t>(memory.size)
                                            : 0;
  const std::int64_t first = static_cast<std::int64_t>(memory.from) + shift;
  const std::int64_t start = std::max<std::int64_t>(first, 0);
  const MemoryView old = machine.memory(entry->second, {static_cast<std::size_t>(start), changed.size()});
  for (std::size_t i = 0; i < changed.size(); ++i) {
    const std::int64_t was = first + static_cast<std::int64_t>(i) - start;
    changed[i] = was < 0 || was >= static_cast<std::int64_t>(old.slots.size()) ||
                 old.slots[static_cast<std::size_t>(was)].value != memory.slots[i].value;
  }
  return changed;
}

}  // namespace windrose::debug
