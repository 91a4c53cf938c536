#include "wierd/machine.hpp"

#include <cstdlib>

#include "wierd/interpreter.hpp"

namespace windrose::wierd {

LoadResult load(std::string_view text, const Settings& settings) {
  Wire wire(text, variantOf(settings.dialect));
  if (wire.variant() == Variant::Mvh && !wire.has({})) {
    return Refusal{ExitCode::Failed, "Starting point is blank: the wire must begin in the first cell", TextPosition{}};
  }
  return Loaded{std::make_unique<WierdMachine>(std::move(wire), settings)};
}

WierdMachine::WierdMachine(Wire wire, const Settings& settings)
    : Machine(settings.limits),
      state_{std::move(wire), Random(settings.seed)},
      source_(std::make_shared<Grid>(state_.wire.cells())) {
  if (!state_.wire.has({})) endAtOnce({ExitCode::Ended, "the first cell is blank", Pose{}.point()});
}

Stop WierdMachine::run(Host& host, Progress& progress, std::uint64_t until) {
  return interpret(state_, host, progress, until);
}

std::size_t WierdMachine::footprint() const { return state_.wire.cells().footprint() + state_.ring.footprint(); }

std::string WierdMachine::nextMoveOf(const Thread& thread) const {
  const Variant variant = state_.wire.variant();
  if (variant != Variant::Mvh && !state_.wire.has(thread.pose)) return "on a blank";
  const Bend bend = state_.wire.bendAt(thread.pose);
  const std::vector<std::int32_t> top = thread.stack.window(0, 1);
  const OpInfo& info = infoOf(top.empty() ? bend.op : withFlag(bend.op, top[0] != 0, variant));
  std::string move = "next: ";
  if (bend.turn != 0 && !isJunction(info.op)) {
    move += std::to_string(45 * std::abs(bend.turn)) + (bend.turn > 0 ? "° left, " : "° right, ");
  }
  move += info.label;
  if (thread.stack.size() < info.needs) return move + " (stack too short)";
  return info.op == Op::If && top[0] != 0 ? move + " (bounces)" : move;
}

PointerView WierdMachine::pointer(std::size_t index) const {
  const Thread& thread = state_.ring[index];
  PointerView view{thread.id, kPointerNaming.nameOf(thread.id), thread.pose.point(), thread.pose.heading()};
  if (index == state_.ring.dueIndex() && pointerCount() > 1) view.facts.emplace_back("due");
  view.waiting = index != state_.ring.dueIndex();
  view.facts.push_back(nextMoveOf(thread));
  view.origin = thread.bornAt == 0 ? "from the start"
                                   : "forked from thread " + std::to_string(thread.parent) + " at tick " +
                                         std::to_string(thread.bornAt);
  return view;
}

MemoryView WierdMachine::memory(std::size_t pointerIndex, Range range) const {
  return viewOf(state_.ring[pointerIndex].stack, range);
}

PointerState WierdMachine::pointerState(std::size_t index) const {
  const Thread& thread = state_.ring[index];
  return {thread.id, thread.pose.point(), thread.pose.heading(), thread.stack.size(), thread.stack.peek(0)};
}

std::optional<std::size_t> WierdMachine::indexOf(PointerId id) const { return state_.ring.indexOf(id); }

CellView WierdMachine::cell(const Point& at) const {
  const Integer value = state_.wire.cells().get(at);
  return {value, value == source_->get(at) ? "" : "written"};
}

std::vector<std::string> WierdMachine::facts() const {
  std::vector<std::string> facts{"dialect " +
                                 std::string(kVariantIds[static_cast<std::size_t>(state_.wire.variant())])};
  if (const std::optional<NotableMove>& move = state_.lastNotableMove) {
    facts.push_back(std::string(move->name) + " at " + move->from.place() + " in tick " + std::to_string(move->tick));
  }
  return facts;
}

}  // namespace windrose::wierd
