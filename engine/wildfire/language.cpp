#include "core/language.hpp"

#include "wildfire/analysis.hpp"
#include "wildfire/machine.hpp"
#include "wildfire/opcodes.hpp"

namespace windrose::wildfire {
namespace {

std::vector<Opcode> opcodes() {
  std::vector<Opcode> rows;
  rows.reserve(kOps.size());
  for (const OpInfo& info : kOps) {
    rows.push_back({info.name, info.label, info.group, info.tone, {{info.glyph}}, {}, "", std::string(info.summary)});
    if (!info.exit.isStill()) rows.back().exits = {info.exit};
  }
  return rows;
}

}  // namespace

const Language& language() {
  static const Language kWildfire{
      .id = "wildfire",
      .name = "Wildfire",
      .extension = ".wf",
      .authors = "the WildFire project",
      .layout = Layout::Grid,
      .pointers = kPointerNaming,
      .rules = {"The fire starts on the last @, heading east. It burns each cell that it runs, so no cell runs twice.",
                "The fire goes out when it moves onto a space, a burnt cell, a comment or a cell outside the text.",
                "It works on a tape of slots that start at 0. The value is the number in the slot in use.",
                "Every run must plant with P. A fire that goes out before it has planted is an error.",
                "A planted cell is the next to run, so planting 0 bridges a gap and planting 32 puts the fire out."},
      .example =
          {"@TTTTTTTTTTTTTTTTTv\nP.TTTTTTTTTTTTTTTT<", "!",
           "The fire adds 1 thirty-three times, prints the character with that code, and plants before it goes out."},
      .specification = "https://github.com/wf-lang/WildFire",
      .dialects = {{"standard", "Wildfire"}},
      .opcodes = opcodes(),
      .load = load,
      .analyse = analyse,
  };
  return kWildfire;
}

}  // namespace windrose::wildfire
