#include "debug/lost.hpp"

#include <algorithm>

namespace windrose::debug {

std::string lostHint(const Machine& machine) {
  constexpr std::size_t kMostNamed = 3;
  if (machine.ending() && machine.ending()->exit != Exit::OutOfSteps) return "";
  const std::vector<Drifter> drifters = machine.drifters();
  if (drifters.empty()) return "";
  std::string hint;
  for (std::size_t i = 0; i < std::min(drifters.size(), kMostNamed); ++i) {
    const PointerView pointer = machine.pointer(drifters[i].pointerIndex);
    hint += i == 0 ? "" : "; ";
    hint += pointer.name;
    hint += drifters[i].from ? " left the program from " + drifters[i].from->toString() : " has only blanks ahead";
    hint += ", heading " + std::string(pointer.heading.name());
  }
  if (drifters.size() > kMostNamed) hint += "; so did " + std::to_string(drifters.size() - kMostNamed) + " more";
  return hint + (drifters.size() == 1 ? ". It" : ". They") + " will drift for ever, and nothing more can happen.";
}

std::string LostAlarm::check(const Machine& machine) {
  if (rung_ || (machine.tick() < nextLook_ && !machine.ending())) return "";
  nextLook_ = machine.tick() + machine.tick() / 4;
  std::string hint = lostHint(machine);
  rung_ = !hint.empty();
  return hint;
}

}  // namespace windrose::debug
