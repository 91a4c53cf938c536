// Windy's fast path against its plain interpreter. Random text seldom loops, and only loops are compiled, so the bytes
// become opcodes inside a fence of arrows that turn an IP back in.

#include "fuzz/fuzz_run.hpp"
#include "registry/registry.hpp"

namespace windrose::fuzz {
namespace {

constexpr int kStops = 4;
/// The comparison stops at a larger number of IPs, which would take nearly all of the time.
constexpr std::size_t kMaxIps = 24;

std::string fenced(const Language& windy, std::string_view bytes, std::size_t width) {
  std::vector<std::string> glyphs;
  for (const Opcode& opcode : windy.opcodes) glyphs.insert(glyphs.end(), opcode.glyphs.begin(), opcode.glyphs.end());
  glyphs.insert(glyphs.end(), {"é", " ", " ", " ", " ", " ", " "});

  std::string source = "↘" + std::string(width, 'v') + "↙\n";
  for (std::size_t start = 0; start < bytes.size(); start += width) {
    source += '>';
    for (std::size_t at = start; at < start + width; ++at) {
      source += at < bytes.size() ? glyphs[static_cast<unsigned char>(bytes[at]) % glyphs.size()] : " ";
    }
    source += "<\n";
  }
  return source + "↗" + std::string(width, '^') + "↖";
}

/// The first byte gives the width and the dialect, the second the seed and the ticks between comparisons.
void compare(std::string_view bytes) {
  const Language& windy = *findLanguage("windy");
  const auto shape = static_cast<unsigned char>(bytes[0]);
  const auto pace = static_cast<unsigned char>(bytes[1]);
  const std::string source = fenced(windy, bytes.substr(2), shape % 16 + 1);
  const auto start = [&](bool plain) {
    Settings settings{windy.dialects[shape >= 224 ? 1 : 0].id, pace, {.maxMemory = 1 << 18}};
    settings.plain = plain;
    return FuzzRun{std::get<Loaded>(loadSource(windy, source, settings)).machine};
  };
  FuzzRun plain = start(true);
  FuzzRun fast = start(false);
  for (int stop = 1; stop <= kStops && !plain.outgrewMemory() && !fast.outgrewMemory(); ++stop) {
    const FuzzRun before = fast.copy();
    const FuzzRun plainBefore = plain.copy();
    const Machine& oracle = *plain.machine;
    const std::uint64_t goal = stop * (300 + pace * 7);
    while (oracle.tick() < goal && !oracle.ending() && oracle.pointerCount() <= kMaxIps) {
      plain.runTo(std::min(goal, oracle.tick() + 64));
    }
    fast.runTo(oracle.tick());
    requireSame(plain, fast);
    // Compiled code must not have written to what it shared with a copy.
    requireSame(plainBefore, before);
  }
}

}  // namespace
}  // namespace windrose::fuzz

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  if (size > 2) windrose::fuzz::compare({data, size});
  return 0;
}
