#pragma once

// Random programs, made from what a language says of itself.

#include <random>
#include <string>

#include "testing/test_run.hpp"

namespace windrose::debug {

inline std::string randomLines(std::mt19937& random) {
  const auto name = [&] { return std::string(1, "abc"[random() % 3]); };
  std::string source = "a = 1\nb = 2\nc = 3\n:\n";
  for (int line = 0; line < 5; ++line) {
    switch (random() % 6) {
      case 0: source += "print " + name() + "\n"; break;
      case 1: source += "prompt " + name() + "\n"; break;
      case 2: source += "halt = " + name() + " > 500\n"; break;
      default: source += name() + " += " + name() + " % " + std::to_string(2 + random() % 9) + "\n";
    }
  }
  return source;
}

/// It may well be refused, or end at once.
inline std::string randomProgram(const Language& language, std::mt19937& random) {
  if (language.layout == Layout::Lines) return randomLines(random);
  std::vector<std::string> glyphs;
  for (const Opcode& opcode : language.opcodes) {
    // Turns are favoured, to keep the pointers on the grid.
    if (!opcode.glyphs.empty()) glyphs.insert(glyphs.end(), opcode.exits.empty() ? 1 : 2, opcode.glyphs.back());
  }
  if (language.layout == Layout::ByteGrid) glyphs = {"*", " "};
  std::string source;
  for (int cell = 1; cell <= 12 * 10; ++cell) source += glyphs[random() % glyphs.size()] + (cell % 12 == 0 ? "\n" : "");
  return source;
}

/// The one of several random programs that stays busy longest.
inline std::string busyProgram(const Language& language, const Settings& settings, std::mt19937& random) {
  std::string best;
  std::uint64_t mostTicks = 0;
  for (int attempt = 0; attempt < 200 && mostTicks < 60; ++attempt) {
    const std::string source = randomProgram(language, random);
    if (std::holds_alternative<Refusal>(loadSource(language, source, settings))) continue;
    TestRun run(language.id, source, settings);
    run.input.close();
    const Machine& machine = *run.machine;
    while (machine.tick() < 60 && !machine.ending() && machine.pointerCount() < 20 && machine.lostPointers().empty()) {
      run.advance(4);
    }
    if (machine.tick() < mostTicks) continue;
    mostTicks = machine.tick();
    best = source;
  }
  return best;
}

}  // namespace windrose::debug
