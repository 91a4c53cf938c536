#include "windy/machine.hpp"

#include <algorithm>

#include "windy/fast/executor.hpp"
#include "windy/interpreter.hpp"
#include "windy/messages.hpp"

namespace windrose::windy {

WindyMachine::WindyMachine(State state, const Settings& settings)
    : Machine(settings.limits),
      state_(std::move(state)),
      source_(std::make_shared<Grid>(state_.grid)),
      plain_(settings.plain) {}

WindyMachine::WindyMachine(const WindyMachine& other)
    : Machine(other), state_(other.state_), source_(other.source_), plain_(other.plain_) {}

WindyMachine::~WindyMachine() = default;

Stop WindyMachine::run(Host& host, Progress& progress, std::uint64_t until) {
  if (plain_) return Interpreter(state_, host, progress).run(until);
  if (!executor_) executor_ = std::make_unique<fast::Executor>();
  return executor_->run(state_, host, progress, until);
}

std::uint64_t WindyMachine::fastTicks() const { return executor_ ? executor_->fastTicks() : 0; }

std::size_t WindyMachine::footprint() const {
  std::size_t bytes =
      state_.grid.footprint() + state_.warned.footprint() + bytesOf(state_.ips) + bytesOf(state_.newborn);
  for (const Ip& ip : state_.ips) bytes += ip.stack.footprint();
  return bytes;
}

PointerView WindyMachine::pointer(std::size_t index) const {
  const Ip& ip = state_.ips[index];
  PointerView view{ip.id, kPointerNaming.nameOf(ip.id), ip.at, ip.wind, {"speed " + std::to_string(ip.speed)}};
  if (ip.stringMode) view.facts.emplace_back("string mode");
  view.origin = ip.bornAt == 0 ? "from the start"
                               : "split from IP " + std::to_string(ip.parent) + " at tick " + std::to_string(ip.bornAt);
  return view;
}

MemoryView WindyMachine::memory(std::size_t pointerIndex, Range range) const {
  return viewOf(state_.ips[pointerIndex].stack, range);
}

PointerState WindyMachine::pointerState(std::size_t index) const {
  const Ip& ip = state_.ips[index];
  return {ip.id, ip.at, ip.wind, ip.stack.size(), ip.stack.peek(0)};
}

std::optional<std::size_t> WindyMachine::indexOf(PointerId id) const {
  // The list is oldest first, and so in the order of ids.
  const Ips& ips = state_.ips;
  const auto found = std::partition_point(ips.begin(), ips.end(), [&](const Ip& ip) { return ip.id < id; });
  if (found == ips.end() || found->id != id) return std::nullopt;
  return found - ips.begin();
}

CellView WindyMachine::cell(const Point& at) const {
  const Integer& value = state_.grid.get(at);
  return {value, value == source_->get(at) ? "" : "written"};
}

}  // namespace windrose::windy
