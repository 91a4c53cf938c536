#include "testing/trial.hpp"

#include "registry/registry.hpp"

namespace windrose {

Trial::Trial(std::string_view language, std::string_view source, Settings settings) {
  const Language& found = *findLanguage(language);
  settings.dialect = found.findDialect(settings.dialect)->id;
  LoadResult result = loadSource(found, source, settings);
  if (const auto* refusal = std::get_if<Refusal>(&result)) FAIL(refusalMessage(*refusal, ""));
  machine = std::move(std::get<Loaded>(result).machine);
  err = std::get<Loaded>(result).notes;
}

Trial::Trial(const Trial& other)
    : machine(other.machine->clone()), input(other.input), out(other.out), err(other.err) {}

Stop Trial::advance(std::uint64_t ticks, const Watch* watch) {
  Host host{input, out, err, watch};
  const std::uint64_t goal = machine->tick() + ticks;
  Stop stop = Stop::Budget;
  do {
    stop = machine->advance(host, goal - machine->tick());
  } while (stop == Stop::Budget && machine->tick() < goal);
  return stop;
}

Trial& Trial::finish(std::string_view lastInput) {
  input.append(lastInput);
  input.close();
  REQUIRE(advance(100'000'000) == Stop::Ended);
  return *this;
}

int Trial::exit() const { return machine->ending() ? static_cast<int>(machine->ending()->exit) : -1; }

std::string Trial::snapshot() const {
  std::string text = "tick " + std::to_string(machine->tick()) + ", exit " + std::to_string(exit()) + ", read " +
                     std::to_string(machine->progress().inputPosition) + "\nout " + out + "\nerr " + err;
  for (const std::string& fact : machine->facts()) text += "\n" + fact;
  for (std::size_t index = 0; index < machine->pointerCount(); ++index) {
    const PointerView pointer = machine->pointer(index);
    text += "\n" + pointer.name + " " + pointer.at.toString() + std::string(pointer.heading.arrow()) + pointer.origin;
    for (const std::string& fact : pointer.facts) text += ", " + fact;
    for (const Slot& slot : machine->memory(index, {0, SIZE_MAX / 2}).slots) {
      const auto* integer = std::get_if<Integer>(&slot.value);
      text += " " + slot.name + ":" + (integer != nullptr ? integer->toString() : std::get<std::string>(slot.value));
    }
  }
  for (int y = -4; y < 20; ++y) {
    for (int x = -4; x < 28; ++x) {
      const CellView cell = machine->cell({x, y});
      if (!cell.change.empty())
        text += "\n" + Point{x, y}.toString() + std::string(cell.change) + cell.value.toString();
    }
  }
  return text;
}

}  // namespace windrose
