#include "core/machine.hpp"

#include <algorithm>

#include "core/heap.hpp"

namespace windrose {
namespace {

/// Limits are checked between batches, so that no language pays for them in every tick.
constexpr std::uint64_t kBatchTicks = 1 << 16;
constexpr std::size_t kOutputPerYield = 1 << 16;

}  // namespace

void Progress::fail(Host& host, const std::string& reason, std::optional<Point> at) {
  host.writeError("windy: error: " + reason + "\n");
  ending = Ending{ExitCode::Failed, reason, std::move(at)};
}

void Progress::failAtMemoryLimit(Host& host) {
  fail(host, limits.memoryMessage());
  ending->isOutOfMemory = true;
}

Stop Machine::advance(Host& host, std::uint64_t ticks) {
  const std::size_t outBefore = host.out.size();
  const std::size_t errBefore = host.err.size();
  const std::uint64_t lastTick = progress_.limits.maxSteps.value_or(UINT64_MAX);
  const std::uint64_t goal = tick() + std::min(ticks, lastTick - tick());
  Stop stop = Stop::Budget;
  while (!ending() && stop == Stop::Budget && tick() < goal) {
    const std::uint64_t until = std::min(goal, tick() - tick() % kBatchTicks + kBatchTicks);
    stop = run(host, progress_, until);
    if (!ending() && stop != Stop::WantsInput) checkMemory(host);
    if (tick() < until || host.out.size() - outBefore + host.err.size() - errBefore >= kOutputPerYield) break;
  }
  if (!ending() && tick() == lastTick) progress_.ending = Ending{ExitCode::OutOfSteps, "the step limit ran out"};
  progress_.outputLength += host.out.size() - outBefore;
  progress_.errorLength += host.err.size() - errBefore;
  return ending() ? Stop::Ended : stop;
}

PointerState Machine::pointerState(std::size_t index) const {
  const PointerView view = pointer(index);
  const MemoryView window = memory(index, {memory(index, {}).focus.value_or(0), 1});
  PointerState state{view.id, view.at, view.heading, window.size, 0};
  for (const Slot& slot : window.slots) {
    const auto* integer = std::get_if<Integer>(&slot.value);
    state.top = integer != nullptr ? *integer : slot.number;
  }
  return state;
}

std::optional<std::size_t> Machine::indexOf(PointerId id) const {
  for (std::size_t index = 0; index < pointerCount(); ++index) {
    if (pointerState(index).id == id) return index;
  }
  return std::nullopt;
}

void Machine::checkMemory(Host& host) {
  const std::uint64_t limit = progress_.limits.maxMemory;
  if (tick() <= host.replayUntil) {
    if (host.exhausted && tick() == host.replayUntil) progress_.failAtMemoryLimit(host);
    return;
  }
  if (heapBytes <= std::max(limit, measureAbove_)) return;
  const std::uint64_t bytes = footprint();
  if (bytes > limit) {
    progress_.failAtMemoryLimit(host);
    return;
  }
  // The floor keeps a program that hovers just under its limit from being measured all the time.
  measureAbove_ = heapBytes + std::max(limit - bytes, limit / 32);
}

}  // namespace windrose
