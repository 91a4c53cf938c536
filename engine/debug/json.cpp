#include "debug/json.hpp"

#include <nlohmann/json.hpp>

namespace windrose::debug {
namespace {

std::string_view nameOf(Reason reason) {
  switch (reason) {
    case Reason::Working: return "working";
    case Reason::Arrived: return "arrived";
    case Reason::Breakpoint: return "breakpoint";
    case Reason::Found: return "found";
    case Reason::NotFound: return "not-found";
    case Reason::Lost: return "lost";
    case Reason::WantsInput: return "input";
    case Reason::Ended: break;
  }
  return "ended";
}

Json describeEvent(const Event& event, const EventFormatter& formatter) {
  Json json;
  json["kind"] = debug::nameOf(event.kind);
  json["tick"] = event.tick;
  json["pointer"] = event.pointer;
  // A write can go to a cell whose coordinates are too long to be worth sending.
  if (event.at.x.bits() + event.at.y.bits() < 1 << 12) json["at"] = event.at;
  json["text"] = formatter.describe(event);
  return json;
}

Json describeEvents(const std::vector<Event>& events, const EventFormatter& formatter) {
  Json json = Json::array();
  for (const Event& event : events) json.push_back(describeEvent(event, formatter));
  return json;
}

Json describeOperands(const Visit& visit) {
  Json json;
  json["tick"] = visit.tick;
  json["pointer"] = visit.pointer;
  Json& values = json["values"] = Json::array();
  for (std::size_t slot = visit.turn.effect.takes; slot-- > 0;) {
    Json& value = values.emplace_back();
    value["slot"] = slot;
    value["text"] = valueAt(visit.before, slot).abbreviated();
    if (slot >= visit.before.size) value["empty"] = true;
  }
  return json;
}

Json describeSlots(const MemoryView& memory, bool abbreviates) {
  Json json = Json::array();
  for (const Slot& slot : memory.slots) {
    const auto* integer = std::get_if<Integer>(&slot.value);
    if (integer == nullptr) {
      json.push_back(std::get<std::string>(slot.value));
    } else {
      json.push_back(abbreviates ? integer->abbreviated() : integer->toString());
    }
  }
  return json;
}

Json describeNames(const MemoryView& memory) {
  Json json = Json::array();
  for (const Slot& slot : memory.slots) json.push_back(slot.name);
  return json;
}

Json describePointer(PointerId pointer, std::uint64_t tick) {
  Json json;
  json["pointer"] = pointer;
  json["tick"] = tick;
  return json;
}

Json describeArrival(const Arrival& arrival, const EventFormatter& formatter) {
  Json json = describePointer(arrival.pointer, arrival.tick);
  json["name"] = formatter.name(arrival.pointer);
  return json;
}

}  // namespace

Json describeOutcome(const Outcome& outcome, const EventFormatter& formatter) {
  Json json;
  json["reason"] = nameOf(outcome.reason);
  json["message"] = outcome.message;
  if (outcome.hit) json["event"] = describeEvent(outcome.hit->event, formatter);
  if (outcome.reason == Reason::Breakpoint) json["breakpoint"] = outcome.hit->breakpoint;
  if (outcome.visit) {
    json["event"]["text"] = outcome.message;
    json["operands"] = describeOperands(*outcome.visit);
  }
  return json;
}

Json describeVisits(const Visits& visits, bool details, const EventFormatter& formatter) {
  Json json;
  json["total"] = visits.total;
  if (visits.until) json["until"] = *visits.until;
  Json& listed = json["visits"] = Json::array();
  for (const Visit& visit : visits.listed) {
    Json& one = listed.emplace_back(describePointer(visit.pointer, visit.tick));
    one["before"] = describeSlots(visit.before, details);
    one["after"] = describeSlots(visit.after, details);
    if (!details) continue;
    one["name"] = formatter.name(visit.pointer);
    one["depthBefore"] = visit.before.size;
    one["depthAfter"] = visit.after.size;
    one["emptyPops"] = visit.turn.emptyPops();
    one["hasRun"] = visit.hasRun;
    if (!visit.leaves.isStill()) one["leaves"] = visit.leaves;
    if (visit.before.isStack) continue;
    one["names"]["before"] = describeNames(visit.before);
    one["names"]["after"] = describeNames(visit.after);
  }
  return json;
}

Json describeTrace(const Trace& trace, const EventFormatter& formatter) {
  Json json;
  json["until"] = trace.until;
  Json& collisions = json["collisions"] = Json::array();
  for (const Event& merge : trace.collisions) {
    Json& one = collisions.emplace_back(merge.at);
    one["tick"] = merge.tick;
    for (const Participant& participant : merge.participants) one["pointers"].push_back(participant.id);
  }
  Json& misses = json["misses"] = Json::array();
  for (const Miss& miss : trace.misses) {
    Json& one = misses.emplace_back(miss.at);
    one["kind"] = std::string_view(miss.swappedWith ? "swap" : "pass");
    if (miss.swappedWith) one["with"] = *miss.swappedWith;
    one["by"] = miss.by();
    one["first"] = describeArrival(miss.first, formatter);
    one["second"] = describeArrival(miss.second, formatter);
  }
  Json& emptyPops = json["emptyPops"] = Json::array();
  for (const Event& run : trace.emptyPops) {
    Json& one = emptyPops.emplace_back(run.at);
    one["tick"] = run.tick - 1;
    one["pointer"] = run.pointer;
  }
  Json& variables = json["variables"] = Json::array();
  for (const Point& cell : trace.variables) variables.emplace_back(cell);
  json["variableCount"] = trace.variableCount;
  return json;
}

Json describeTimetable(const Timetable& timetable, const EventFormatter& formatter) {
  Json json;
  Json& pointers = json["pointers"] = Json::array();
  for (const PointerId id : timetable.pointers) {
    Json& one = pointers.emplace_back();
    one["id"] = id;
    one["name"] = formatter.name(id);
  }
  json["morePointers"] = timetable.morePointers;
  Json& rows = json["rows"] = Json::array();
  auto entry = timetable.entries.begin();
  for (std::uint64_t tick = timetable.from; tick < timetable.until; ++tick) {
    Json& row = rows.emplace_back();
    row["tick"] = tick;
    Json& turns = row["turns"] = Json::array();
    for (; entry != timetable.entries.end() && entry->tick == tick; ++entry) {
      Json& turn = turns.emplace_back();
      turn["pointer"] = entry->pointer;
      turn["at"] = entry->at;
      turn["glyph"] = entry->glyph;
      turn["top"] = describeSlots(entry->top, true);
    }
  }
  return json;
}

Json describeFamily(const Family& family, const EventFormatter& formatter) {
  Json json;
  json["complete"] = family.isComplete();
  json["events"] = describeEvents(family.events(), formatter);
  json["census"] = family.census();
  json["censusTicks"] = family.censusTicks();
  Json& lives = json["lives"] = Json::array();
  for (const Life& life : family.lives()) {
    Json& described = lives.emplace_back();
    described["id"] = life.id;
    described["name"] = formatter.name(life.id);
    described["lane"] = life.lane;
    described["born"] = life.born;
    if (life.parent) described["parent"] = *life.parent;
    if (life.died) described["died"] = *life.died;
    if (life.joined) described["joined"] = *life.joined;
  }
  return json;
}

Json describeRecent(Session& session) {
  const Recent& recent = session.recent();
  Json json;
  json["events"] = describeEvents(recent.events(), session.formatter());
  json["lost"] = lostHint(session.machine());
  Json& trail = json["trail"] = Json::array();
  for (const Event& event : recent.trail()) {
    Json& step = trail.emplace_back(event.at);
    step["pointer"] = event.pointer;
    step["age"] = session.tick() - event.tick;
  }
  return json;
}

void markChanges(Json& described, Session& session, std::size_t pointerIndex) {
  const Machine& machine = session.machine();
  Json& slots = described["slots"];
  const MemoryView memory = machine.memory(pointerIndex, {described["from"].get<std::size_t>(), slots.size()});
  const std::vector<bool> changed = session.recent().changes(machine.pointer(pointerIndex).id, memory);
  for (std::size_t i = 0; i < changed.size(); ++i) {
    if (changed[i]) slots[i]["changed"] = true;
  }
}

}  // namespace windrose::debug
