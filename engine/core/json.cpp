#include "core/json.hpp"

#include <nlohmann/json.hpp>

#include "core/utf8.hpp"

namespace windrose {
namespace {

std::string letterOf(Tone tone) { return {static_cast<char>(tone)}; }

Json describeValue(const Integer& value) {
  Json json;
  json["text"] = value.abbreviated();
  if (const std::string glyph = glyphOf(value); !glyph.empty()) json["glyph"] = glyph;
  return json;
}

Json describeOpcode(const Opcode& opcode) {
  Json json;
  json["name"] = opcode.name;
  json["label"] = opcode.label;
  json["group"] = opcode.group;
  json["tone"] = letterOf(opcode.tone);
  json["glyphs"] = opcode.glyphs;
  json["aliases"] = opcode.aliases;
  json["effect"] = opcode.effect;
  json["summary"] = opcode.summary;
  json["exits"] = opcode.exits;
  json["quotes"] = opcode.quotes;
  json["accelerates"] = opcode.accelerates;
  return json;
}

Json describeSpot(Spot spot) {
  Json json;
  json["x"] = spot.x;
  json["y"] = spot.y;
  return json;
}

Json describeProblem(const Problem& problem) {
  Json json = describeSpot(problem.at);
  json["length"] = problem.length;
  if (problem.end) json["end"] = describeSpot(*problem.end);
  json["severity"] = std::array{"info", "warning", "error"}[static_cast<std::size_t>(problem.severity)];
  json["message"] = problem.message;
  if (!problem.fix.empty()) {
    json["fix"]["name"] = problem.fix;
    json["fix"]["replacement"] = problem.replacement;
  }
  return json;
}

}  // namespace

void to_json(Json& json, const Heading& heading) {
  json["dx"] = heading.dx;
  json["dy"] = heading.dy;
}

void to_json(Json& json, const Point& point) {
  json["x"] = point.x.toString();
  json["y"] = point.y.toString();
}

void to_json(Json& json, const Ending& ending) {
  json["exit"] = static_cast<int>(ending.exit);
  json["reason"] = ending.reason;
  if (ending.at) json["at"] = *ending.at;
  if (ending.isOutOfMemory || ending.isIntegerTooLarge) json["limit"] = true;
}

void to_json(Json& json, const MemoryView& memory) {
  json["label"] = memory.label;
  json["size"] = memory.size;
  if (memory.focus) json["focus"] = *memory.focus;
  json["from"] = memory.from;
  Json& slots = json["slots"] = Json::array();
  for (const Slot& slot : memory.slots) {
    Json& described = slots.emplace_back();
    if (const auto* integer = std::get_if<Integer>(&slot.value)) described = describeValue(*integer);
    if (const auto* text = std::get_if<std::string>(&slot.value)) described["text"] = *text;
    if (!slot.name.empty()) described["name"] = slot.name;
  }
}

void to_json(Json& json, const Language& language) {
  json["id"] = language.id;
  json["name"] = language.name;
  json["extension"] = language.extension;
  json["authors"] = language.authors;
  json["layout"] = std::array{"grid", "byte-grid", "lines"}[static_cast<std::size_t>(language.layout)];
  json["wire"] = !language.glyphsAreOpcodes;
  json["glyphsAreOpcodes"] = language.glyphsAreOpcodes;
  json["followsValues"] = language.followsValues;
  json["hasMetrics"] = language.makeMeter != nullptr;
  if (!language.routeGlyph.empty()) json["routeGlyph"] = language.routeGlyph;
  if (language.startHeading) json["startHeading"] = *language.startHeading;
  if (!language.paletteHint.empty()) json["paletteHint"] = language.paletteHint;
  for (const std::string_view rule : language.rules) json["rules"].push_back(rule);
  json["example"]["source"] = language.example.source;
  json["example"]["output"] = language.example.output;
  json["example"]["explanation"] = language.example.explanation;
  json["specification"] = language.specification;
  for (const Dialect& dialect : language.dialects) {
    Json& described = json["dialects"].emplace_back();
    described["id"] = dialect.id;
    described["label"] = dialect.label;
  }
  for (const Opcode& opcode : language.opcodes) json["opcodes"].push_back(describeOpcode(opcode));
  json["chores"] = Json::array();
  for (const Chore& chore : language.chores) json["chores"].push_back(chore.kind);
  json["edits"] = Json::array();
  for (const std::string_view kind : language.edits) json["edits"].push_back(kind);
}

void to_json(Json& json, const Analysis& analysis) {
  json["origin"] = describeSpot(analysis.origin);
  json["tones"] = analysis.tones;
  json["doubt"] = analysis.doubt;
  Json& labels = json["labels"] = Json::array();
  for (const Label& label : analysis.labels) {
    Json& described = labels.emplace_back(describeSpot(label.at));
    described["text"] = label.text;
    described["meaning"] = label.meaning;
  }
  Json& problems = json["problems"] = Json::array();
  for (const Problem& problem : analysis.problems) problems.push_back(describeProblem(problem));
}

Json describeComposed(const Composed& composed) {
  Json json;
  if (const auto* complaint = std::get_if<std::string>(&composed)) {
    json["complaint"] = *complaint;
    return json;
  }
  const auto& composition = std::get<Composition>(composed);
  json["next"] = describeSpot(composition.next);
  Json& cells = json["cells"] = Json::array();
  for (const PlacedGlyph& cell : composition.cells) {
    cells.emplace_back(describeSpot(cell.at))["glyph"] = encodeUtf8({&cell.glyph, 1});
  }
  return json;
}

Json describePointers(const Machine& machine, Range range, std::size_t slots) {
  Json pointers = Json::array();
  for (std::size_t index = range.from; index < machine.pointerCount() && pointers.size() < range.count; ++index) {
    const PointerView pointer = machine.pointer(index);
    const std::size_t focus = machine.memory(index, {}).focus.value_or(0);
    Json& json = pointers.emplace_back();
    json["id"] = pointer.id;
    json["name"] = pointer.name;
    json["at"] = pointer.at;
    json["heading"] = pointer.heading;
    json["facts"] = pointer.facts;
    json["origin"] = pointer.origin;
    json["memory"] = machine.memory(index, {focus - std::min(focus, slots / 2), slots});
  }
  return pointers;
}

Json describeChanges(const Machine& machine, const Point& corner, int width, int height) {
  Json changes = Json::array();
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      const CellView cell = machine.cell(corner + Point{x, y});
      if (cell.change.empty()) continue;
      Json& json = changes.emplace_back(describeValue(cell.value));
      json["x"] = x;
      json["y"] = y;
      json["change"] = cell.change;
    }
  }
  return changes;
}

std::string toText(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace); }

}  // namespace windrose
