#include "cli/debugger/panes.hpp"

#include <algorithm>

#include "cli/debugger/program_pane.hpp"

namespace windrose::cli {
namespace {

constexpr std::size_t kSlotsInLine = 12;
constexpr std::size_t kLongestSlot = 200;

Line slotText(const Slot& slot, bool changed) {
  Line line;
  if (!slot.name.empty()) line.add(slot.name + "=", kDim);
  const Style style = changed ? Style{.colour = Colour::Green, .bold = true} : Style{};
  const auto* number = std::get_if<Integer>(&slot.value);
  if (number == nullptr) return line.add(std::get_if<std::string>(&slot.value)->substr(0, kLongestSlot), style);
  line.add(number->abbreviated(), style);
  if (const std::string glyph = glyphOf(*number); !glyph.empty()) line.add(" '" + glyph + "'", kDim);
  return line;
}

/// With `rows` of 0 the slots follow the label on its line.
Lines memoryLines(Debugger& debugger, std::size_t index, PointerId id, std::size_t rows) {
  const Machine& machine = debugger.session().machine();
  const std::size_t count = rows == 0 ? kSlotsInLine : rows;
  const std::size_t focus = machine.memory(index, {}).focus.value_or(0);
  const std::size_t scroll = index == debugger.followed() ? debugger.memoryScroll() : 0;
  const MemoryView memory = machine.memory(index, {focus - std::min(focus, count / 2) + scroll, count});
  const bool isStill = debugger.state() != Debugger::State::Moving;
  const std::vector<bool> changed = isStill ? debugger.session().recent().changes(id, memory) : std::vector<bool>();

  Lines lines{Line("  " + std::string(memory.label) + " (" + std::to_string(memory.size) + ")", kDim)};
  if (memory.from > 0) lines.back().add(" from " + std::to_string(memory.from), kDim);
  for (std::size_t i = 0; i < memory.slots.size(); ++i) {
    const Slot& slot = memory.slots[i];
    const bool isMarked = memory.focus == memory.from + i && !slot.name.empty();
    Line& line = rows > 0 ? lines.emplace_back("   ") : lines.back().add(i == 0 ? ":" : ",", kDim);
    line.add(isMarked ? " ▸" : " ").add(slotText(slot, i < changed.size() && changed[i]));
  }
  if (rows == 0 && memory.from + memory.slots.size() < memory.size) lines.back().add(", …", kDim);
  return lines;
}

}  // namespace

Line statusLine(Debugger& debugger) {
  const debug::Session& session = debugger.session();
  std::string text = "tick " + std::to_string(session.tick());
  if (session.timeline().frontier() > session.tick()) text += " of " + std::to_string(session.timeline().frontier());
  if (debugger.state() == Debugger::State::Moving) {
    const std::optional<double> done = session.progress();
    text += done ? " · seeking, " + std::to_string(static_cast<int>(*done * 100)) + "%" : " · running";
  } else if (debugger.state() == Debugger::State::WantsInput) {
    text += " · waiting for input";
  } else if (session.ending()) {
    text += " · exit " + std::to_string(debugger.exit());
  }
  for (const std::string& fact : session.machine().facts()) text += " · " + fact;
  return Line(text, kBold);
}

Line breaksLine(const Debugger& debugger) {
  Line line;
  std::size_t number = 0;
  for (const Debugger::Break& each : debugger.breaks()) {
    line.add(number == 0 ? "breakpoints: " : "; ", kDim);
    line.add(std::to_string(++number) + ". ", kDim).add(each.label, {Colour::Red});
  }
  return line;
}

Lines pointersPane(Debugger& debugger, std::size_t height, bool tall) {
  constexpr std::size_t kMinRows = 2;
  constexpr std::size_t kRoomyRows = 6;
  const Machine& machine = debugger.session().machine();
  const std::size_t total = machine.pointerCount();
  if (total == 0 || height <= kMinRows) return {};
  const std::size_t shown = std::min(total, (height - 1) / kMinRows);
  const std::size_t rowsEach = (shown < total ? height - 1 : height) / shown;
  const std::size_t followed = debugger.followed();
  const std::size_t first = followed - followed % shown;

  Lines lines;
  for (std::size_t index = first; index < std::min(total, first + shown); ++index) {
    const PointerView pointer = machine.pointer(index);
    Line& title = lines.emplace_back();
    title.add(pointer.name, {.colour = colourOf(pointer.id), .bold = true, .reversed = index == followed});
    title.add(" at " + debugger.session().formatter().place(pointer.at));
    if (!pointer.heading.isStill()) title.add(" ").add(pointer.heading.arrow());
    const bool isRoomy = tall && rowsEach >= kRoomyRows;
    Line& facts = isRoomy ? lines.emplace_back(" ") : title;
    for (const std::string& fact : pointer.facts) facts.add(" " + fact + (&fact == &pointer.facts.back() ? "" : ","));
    const Lines memory = memoryLines(debugger, index, pointer.id, isRoomy ? rowsEach - kMinRows - 1 : 0);
    lines.insert(lines.end(), memory.begin(), memory.end());
  }
  if (shown < total) lines.emplace_back(std::to_string(total) + " in all", kDim);
  return lines;
}

Lines streamPane(Debugger& debugger, debug::Stream stream, std::size_t width, std::size_t height) {
  constexpr std::size_t kBytesPerColumn = 4;
  std::string text = debugger.session().timeline().tail(stream, (width + 1) * height * kBytesPerColumn).bytes;
  if (text.empty()) return {};
  if (text.ends_with('\n')) text.pop_back();
  Lines lines;
  for (const std::string_view line : LinesOf(text)) {
    for (Line& piece : Line(line).wrapped(width)) lines.push_back(std::move(piece));
  }
  lines.erase(lines.begin(), lines.end() - static_cast<std::ptrdiff_t>(std::min(height, lines.size())));
  return lines;
}

Lines helpPane(const std::vector<std::string>& rows) {
  constexpr std::size_t kColumn = 35;
  Lines lines;
  for (const std::string_view row : rows) {
    const std::size_t tab = row.find('\t');
    Line& line = lines.emplace_back(row.substr(0, tab), tab == std::string_view::npos ? Style{} : kBold);
    if (tab != std::string_view::npos) line.padTo(kColumn).add(row.substr(tab + 1));
  }
  return lines;
}

}  // namespace windrose::cli
