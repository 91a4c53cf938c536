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

}  // namespace

Json describeOutcome(const Outcome& outcome, const EventFormatter& formatter) {
  Json json;
  json["reason"] = nameOf(outcome.reason);
  json["message"] = outcome.message;
  if (outcome.hit) json["event"] = describeEvent(outcome.hit->event, formatter);
  if (outcome.reason == Reason::Breakpoint) json["breakpoint"] = outcome.hit->breakpoint;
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
