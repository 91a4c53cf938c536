#include "core/language.hpp"

#include "wierd/analysis.hpp"
#include "wierd/machine.hpp"

namespace windrose::wierd {
namespace {

constexpr std::string_view kWireGlyph = "*";

constexpr std::string_view kExample = R"(A
 *
  *
   *
    *       *
     *     **
      *   * *
       * *  *
        ****
*      *
 *     *
  *    *
   *   *
    *  *
     * *
      **
       *)";

/// The palette lays wire in each direction; the bends have no glyph, and are only in the reference.
std::vector<Opcode> opcodes() {
  constexpr std::array<std::string_view, 8> kNames{"WIRE_E", "WIRE_NE", "WIRE_N", "WIRE_NW",
                                                   "WIRE_W", "WIRE_SW", "WIRE_S", "WIRE_SE"};
  std::vector<Opcode> rows;
  rows.reserve(kHeadings.size() + kOps.size());
  for (const Heading heading : kHeadings) {
    const std::string summary = "wire; any character but a space will do";
    rows.push_back({kNames[rows.size()],
                    heading.name(),
                    "Wire",
                    Tone::Wind,
                    {std::string(kWireGlyph)},
                    {},
                    "",
                    summary,
                    {heading}});
  }
  for (const OpInfo& info : kOps) {
    rows.push_back({info.name, info.label, info.group, info.tone, {}, {}, info.effect, std::string(info.summary)});
    if (!info.inSpec.empty()) rows.back().summary.append(" (spec: ").append(info.inSpec).append(")");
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
      .glyphsAreOpcodes = false,
      .routeGlyph = kWireGlyph,
      .startHeading = Pose().heading(),
      .paletteHint = "Each key lays wire in its direction. The bends are the instructions: see Help.",
      .pointers = kPointerNaming,
      .followsValues = true,
      .rules = {"Every character but a space is wire, and the bends of the wire are the instructions.",
                "The first thread starts on the top-left cell, row 1 and column 1, heading south-east.",
                "In each tick a thread takes the gentlest turn that stays on the wire, and never turns straight back.",
                "If the stack is too short for a bend, the thread only turns. In the mvh dialect that is an error.",
                "At a dead end a thread jumps to wire nearby if its dialect allows, and otherwise ends.",
                "The program ends with its last thread."},
      .example = {kExample, "A",
                  "Three bends push 1, and the sharp left one gets the cell at row 1, column 1. Another bend pushes 1, "
                  "and the sharp right one prints."},
      .specification = "https://github.com/catseye/Wierd",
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
