#include "debug/lost.hpp"

#include <algorithm>

namespace windrose::debug {

std::string lostHint(const Machine& machine) {
  constexpr std::size_t kMaxNamed = 3;
  if (machine.ending() && machine.ending()->exit != ExitCode::OutOfSteps) return "";
  const std::vector<LostPointer> lostPointers = machine.lostPointers();
  if (lostPointers.empty()) return "";
  std::string hint;
  for (std::size_t i = 0; i < std::min(lostPointers.size(), kMaxNamed); ++i) {
    const PointerView pointer = machine.pointer(lostPointers[i].pointerIndex);
    hint += i == 0 ? "" : "; ";
    hint += pointer.name;
    hint +=
        lostPointers[i].from ? " left the program from " + lostPointers[i].from->toString() : " has only blanks ahead";
    hint += ", heading " + std::string(pointer.heading.name());
  }
  if (lostPointers.size() > kMaxNamed) hint += "; so did " + std::to_string(lostPointers.size() - kMaxNamed) + " more";
  return hint + (lostPointers.size() == 1 ? ". It" : ". They") + " will drift for ever, and nothing more can happen.";
}

std::string LostDetector::check(const Machine& machine) {
  if (reported_ || (machine.tick() < nextCheck_ && !machine.ending())) return "";
  nextCheck_ = machine.tick() + machine.tick() / 4;
  std::string hint = lostHint(machine);
  reported_ = !hint.empty();
  return hint;
}

}  // namespace windrose::debug
