#include "core/language.hpp"

#include "wierd/analysis.hpp"
#include "wierd/machine.hpp"

namespace windrose::wierd {
namespace {

/// The palette lays wire in each direction; the bends have no glyph, and are only in the reference.
std::vector<Opcode> opcodes() {
  constexpr std::array<std::string_view, 8> kNames{"WIRE_E", "WIRE_NE", "WIRE_N", "WIRE_NW",
                                                   "WIRE_W", "WIRE_SW", "WIRE_S", "WIRE_SE"};
  std::vector<Opcode> rows;
  rows.reserve(kHeadings.size() + kOps.size());
  for (const Heading heading : kHeadings) {
    const std::string_view summary = "wire; any character but a space will do";
    rows.push_back({kNames[rows.size()], heading.name(), "Wire", Tone::Wind, {"*"}, {}, "", summary, {heading}});
  }
  for (const OpInfo& info : kOps) {
    rows.push_back({info.name, info.label, info.group, info.tone, {}, {}, info.effect, info.summary});
  }
  return rows;
}

}  // namespace

const Language& language() {
  static const Language kWierd{
      .id = "wierd",
      .name = "Wierd",
      .extension = ".w",
      .authors = "Ben Olmstead, John Colagioia and Chris Pressey",
      .layout = Layout::ByteGrid,
      .wire = true,
      .dialects = {{kVariantIds[0], "jnc (Colagioia)"},
                   {kVariantIds[1], "mvh (van Handel)"},
                   {kVariantIds[2], "spec (as published)"}},
      .opcodes = opcodes(),
      .load = load,
      .analyse = analyse,
  };
  return kWierd;
}

}  // namespace windrose::wierd
