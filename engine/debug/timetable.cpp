#include "debug/timetable.hpp"

#include <algorithm>

#include "core/grid.hpp"

namespace windrose::debug {

Timetable makeTimetable(Past past, std::uint64_t from, std::uint64_t count) {
  constexpr std::size_t kMaxPointers = 16;
  constexpr std::size_t kSlots = 3;
  constexpr std::uint64_t kWork = 1 << 19;
  Timetable table{from, from};
  const std::uint64_t frontier = past.timeline.frontier();
  if (from >= frontier) return table;

  // The ids of the pointers seen so far, as cells along row 0.
  Grid seen;
  TurnReplay replay(past.timeline, from, kWork);
  replay.run(from + std::min(count, frontier - from), [&](const Event& event) {
    if (event.kind != EventKind::Run) return;
    const Point key{static_cast<std::int64_t>(event.pointer), 0};
    if (isBlank(seen.get(key))) {
      seen.put(key, 1);
      if (table.pointers.size() < kMaxPointers) {
        table.pointers.push_back(event.pointer);
      } else {
        ++table.morePointers;
      }
    }
    if (std::find(table.pointers.begin(), table.pointers.end(), event.pointer) == table.pointers.end()) return;
    const Machine& machine = replay.machine();
    const std::size_t focus = machine.memory(event.turn.index, {}).focus.value_or(0);
    table.entries.push_back({event.tick - 1, event.pointer, event.at,
                             past.byLine ? "" : glyphOf(machine.cell(event.at).value),
                             replay.slots(event.turn.index, {focus, kSlots})});
  });
  table.until = replay.tick();
  return table;
}

}  // namespace windrose::debug
