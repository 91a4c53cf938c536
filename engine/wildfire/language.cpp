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
    rows.push_back({info.name, info.label, info.group, info.tone, {{info.glyph}}, {}, "", info.summary});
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
      .dialects = {{"standard", "Wildfire"}},
      .opcodes = opcodes(),
      .load = load,
      .analyse = analyse,
  };
  return kWildfire;
}

}  // namespace windrose::wildfire
