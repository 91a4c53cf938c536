#include "testing/snapshot.hpp"

namespace windrose {

std::string snapshotOf(const Machine& machine, const std::string& out, const std::string& err) {
  const int exit = machine.ending() ? static_cast<int>(machine.ending()->exit) : -1;
  std::string text = "tick " + std::to_string(machine.tick()) + ", exit " + std::to_string(exit) + ", read " +
                     std::to_string(machine.progress().inputPosition) + "\nout " + out + "\nerr " + err;
  for (const std::string& fact : machine.facts()) text += "\n" + fact;
  for (std::size_t index = 0; index < machine.pointerCount(); ++index) {
    const PointerView pointer = machine.pointer(index);
    text += "\n" + pointer.name + " " + pointer.at.toString() + std::string(pointer.heading.arrow()) + pointer.origin;
    for (const std::string& fact : pointer.facts) text += ", " + fact;
    for (const Slot& slot : machine.memory(index, {0, SIZE_MAX / 2}).slots) {
      const auto* integer = std::get_if<Integer>(&slot.value);
      text += " " + slot.name + ":" + (integer != nullptr ? integer->toString() : std::get<std::string>(slot.value));
    }
  }
  for (int y = -4; y < 20; ++y) {
    for (int x = -4; x < 28; ++x) {
      const CellView cell = machine.cell({x, y});
      if (!cell.change.empty())
        text += "\n" + Point{x, y}.toString() + std::string(cell.change) + cell.value.toString();
    }
  }
  return text;
}

}  // namespace windrose
