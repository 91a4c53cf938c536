#include "debug/turn_replay.hpp"

#include <algorithm>

namespace windrose::debug {

void TurnReplay::run(std::uint64_t until, const std::function<void(const Event&)>& listen) {
  Watch watch;
  watch.kinds = Watch::bit(EventKind::Run) | Family::kKinds;
  watch.sink = [&](const Event& event) {
    listen(event);
    return !spend(event.kind == EventKind::Run ? event.turn.cost : 0);
  };
  while (tick() < until && work_ > 0) replay_.advance(until, &watch);
}

bool TurnReplay::spend(std::uint64_t work) {
  work_ -= std::min(work_, work);
  return work_ > 0;
}

MemoryView TurnReplay::slots(std::size_t pointerIndex, Range range) {
  // Even abbreviating a big value takes a division of all of it.
  constexpr std::size_t kBitsPerTurn = 256;
  MemoryView view = machine().memory(pointerIndex, range);
  for (const Slot& slot : view.slots) {
    if (const auto* integer = std::get_if<Integer>(&slot.value)) spend(integer->bits() / kBitsPerTurn);
  }
  return view;
}

}  // namespace windrose::debug
