// debug::Session as embind sees it.

#include "debug/session.hpp"

#include <emscripten/bind.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "convert.hpp"
#include "debug/json.hpp"

namespace windrose::glue {
namespace {

using debug::Session;
using debug::Stream;

Point pointOf(const val& point) { return {Integer::parse(textOf(point, "x")), Integer::parse(textOf(point, "y"))}; }
debug::Area areaOf(const val& area) { return {pointOf(area), area["width"].as<int>(), area["height"].as<int>()}; }

val toNumbers(const std::vector<double>& numbers) {
  return val::global("Float64Array").new_(emscripten::typed_memory_view(numbers.size(), numbers.data()));
}

Session* open(const std::string& source, const val& settings) {
  return new Session(languageOf(settings), source, settingsOf(settings));
}

/// A session that has ended at the memory limit, to stand in for one that ran out of WebAssembly memory.
Session* openExhausted(const val& settings) {
  Language refusing;
  refusing.load = [](std::string_view /*text*/, const Settings& given) -> LoadResult {
    return Refusal{ExitCode::Failed, given.limits.memoryMessage()};
  };
  return new Session(refusing, "", settingsOf(settings));
}

/// Empty if the text is a condition for that kind of breakpoint, or for some kind if `kind` is empty.
std::string conditionError(const std::string& text, const std::string& kind) {
  const auto parsed = debug::parseCondition(text, debug::eventKindNamed(kind));
  return parsed.index() == 0 ? "" : std::get<std::string>(parsed);
}

void setBreakpoints(Session& session, const val& list) {
  std::vector<debug::Breakpoint> breakpoints;
  for (int i = 0; i < list["length"].as<int>(); ++i) {
    const val one = list[i];
    breakpoints.push_back({*debug::eventKindNamed(textOf(one, "kind")), pointOf(one),
                           std::get<debug::Condition>(debug::parseCondition(textOf(one, "condition")))});
  }
  session.setBreakpoints(std::move(breakpoints));
}

std::string advance(Session& session, double ticks) {
  switch (session.advance(toCount(ticks))) {
    case Stop::Budget: return "budget";
    case Stop::Watched: return "watched";
    case Stop::WantsInput: return "input";
    case Stop::Ended: break;
  }
  return "ended";
}

void seek(Session& session, double tick) { session.seek(toCount(tick)); }
void resume(Session& session, double ticks, bool includePresent) { session.resume(toCount(ticks), includePresent); }
void seekPrinter(Session& session, double offset) { session.seekPrinter(toCount(offset)); }
void seekWriter(Session& session, const val& cell) { session.seekWriter(pointOf(cell)); }
void seekMaker(Session& session, double pointer, double slot, bool after) {
  session.seekMaker({toCount(pointer), toCount(slot), after});
}

std::string work(Session& session, double seconds) {
  Json json = describeOutcome(session.work(seconds), session.formatter());
  if (const std::optional<double> progress = session.progress()) json["progress"] = *progress;
  return toText(json);
}

double tick(const Session& session) { return static_cast<double>(session.tick()); }
double frontier(const Session& session) { return static_cast<double>(session.timeline().frontier()); }
bool finished(const Session& session) { return session.timeline().isFinished(); }
bool hasPresent(const Session& session) { return session.timeline().hasPresent(); }
double historyBytes(const Session& session) { return static_cast<double>(session.timeline().historyBytes()); }
double inputRead(const Session& session) { return static_cast<double>(session.machine().progress().inputPosition); }
std::string ending(const Session& session) { return toText(session.ending() ? Json(*session.ending()) : Json()); }

void feed(Session& session, const std::string& bytes) { session.input().append(bytes); }
void endInput(Session& session) { session.input().close(); }
val take(Session& session, int stream) { return toBytes(session.take(static_cast<Stream>(stream))); }
double length(const Session& session, int stream) {
  return static_cast<double>(session.timeline().length(static_cast<Stream>(stream)));
}
val tail(const Session& session, int stream, std::size_t most) {
  return toBytes(session.timeline().tail(static_cast<Stream>(stream), most).bytes);
}

std::string describe(Session& session, std::size_t from, std::size_t count, std::size_t slots, bool changes) {
  Json json;
  json["pointerCount"] = session.machine().pointerCount();
  json["drew"] = session.machine().hasDrawn();
  json["facts"] = session.machine().facts();
  Json& pointers = json["pointers"] = describePointers(session.machine(), {from, count}, slots);
  for (std::size_t i = 0; changes && i < pointers.size(); ++i) markChanges(pointers[i]["memory"], session, from + i);
  return toText(json);
}

int indexOf(const Session& session, double id) {
  const std::optional<std::size_t> index = session.machine().indexOf(toCount(id));
  return index ? static_cast<int>(*index) : -1;
}

std::string memory(Session& session, std::size_t index, std::size_t from, std::size_t count) {
  Json json = session.machine().memory(index, {from, count});
  markChanges(json, session, index);
  return toText(json);
}

std::string spell(const Session& session, std::size_t index, std::size_t slot, std::size_t from, std::size_t count) {
  const MemoryView view = session.machine().memory(index, {slot, 1});
  std::string text;
  for (const Slot& one : view.slots) {
    const auto* integer = std::get_if<Integer>(&one.value);
    text = integer != nullptr ? integer->toString() : std::get<std::string>(one.value);
  }
  Json json;
  json["length"] = text.size();
  json["text"] = text.substr(std::min(from, text.size()), count);
  return toText(json);
}

val positions(const Session& session, const val& window) {
  const debug::Area area = areaOf(window);
  std::vector<double> numbers;
  for (std::size_t index = 0; index < session.machine().pointerCount(); ++index) {
    const PointerView pointer = session.machine().pointer(index);
    const Integer x = pointer.at.x - area.corner.x;
    const Integer y = pointer.at.y - area.corner.y;
    if (!x.isWithin(0, area.width - 1) || !y.isWithin(0, area.height - 1)) continue;
    numbers.insert(numbers.end(),
                   {static_cast<double>(pointer.id), static_cast<double>(x.small()), static_cast<double>(y.small()),
                    static_cast<double>(pointer.heading.dx), static_cast<double>(pointer.heading.dy)});
  }
  return toNumbers(numbers);
}

std::string changes(const Session& session, const val& window) {
  const debug::Area area = areaOf(window);
  return toText(describeChanges(session.machine(), area.corner, area.width, area.height));
}

std::string recent(Session& session) { return toText(describeRecent(session)); }
std::string family(const Session& session) {
  return toText(describeFamily(session.timeline().family(), session.formatter()));
}

/// The counts, and then the tick that they hold for.
val heat(Session& session, const val& area, double seconds) {
  const debug::Heat& counted = session.heat(areaOf(area), seconds);
  std::vector<double> numbers(counted.counts().begin(), counted.counts().end());
  numbers.push_back(static_cast<double>(counted.tick()));
  return toNumbers(numbers);
}

std::string visits(Session& session, const val& cell, double from, double count, bool details, double work) {
  const debug::VisitQuery query{pointOf(cell), toCount(from), toCount(count), details, toCount(work)};
  return toText(describeVisits(findVisits(session.past(), query), details, session.formatter()));
}

val trace(Session& session, const val& area, double work) {
  const debug::Trace traced = traceRun(session.past(), areaOf(area), toCount(work));
  std::vector<double> numbers;
  for (const debug::CountedArrival& one : traced.arrivals) {
    numbers.insert(numbers.end(), {static_cast<double>(one.spot.x), static_cast<double>(one.spot.y),
                                   static_cast<double>(one.arrival.pointer), static_cast<double>(one.arrival.tick),
                                   static_cast<double>(one.total)});
  }
  val result = val::object();
  result.set("arrivals", toNumbers(numbers));
  result.set("rest", toText(describeTrace(traced, session.formatter())));
  return result;
}

/// Empty if there are none.
std::string metrics(Session& session) { return session.metrics().value_or(""); }

std::string value(const Session& session, const val& cell) {
  return session.machine().cell(pointOf(cell)).value.abbreviated();
}

std::string timetable(Session& session, double from, double count) {
  return toText(describeTimetable(makeTimetable(session.past(), toCount(from), toCount(count)), session.formatter()));
}

}  // namespace

EMSCRIPTEN_BINDINGS(session) {
  emscripten::function("conditionError", &conditionError);
  emscripten::class_<Session>("Session")
      .constructor(&open, emscripten::allow_raw_pointers())
      .constructor(&openExhausted, emscripten::allow_raw_pointers())
      .function("setBreakpoints", &setBreakpoints)
      .function("advance", &advance)
      .function("seek", &seek)
      .function("resume", &resume)
      .function("resumeBackwards", &Session::resumeBackwards)
      .function("seekPrinter", &seekPrinter)
      .function("seekWriter", &seekWriter)
      .function("seekMaker", &seekMaker)
      .function("work", &work)
      .function("tick", &tick)
      .function("frontier", &frontier)
      .function("finished", &finished)
      .function("hasPresent", &hasPresent)
      .function("historyBytes", &historyBytes)
      .function("inputRead", &inputRead)
      .function("ending", &ending)
      .function("feed", &feed)
      .function("endInput", &endInput)
      .function("take", &take)
      .function("length", &length)
      .function("tail", &tail)
      .function("describe", &describe)
      .function("indexOf", &indexOf)
      .function("memory", &memory)
      .function("spell", &spell)
      .function("positions", &positions)
      .function("changes", &changes)
      .function("recent", &recent)
      .function("family", &family)
      .function("heat", &heat)
      .function("visits", &visits)
      .function("trace", &trace)
      .function("metrics", &metrics)
      .function("value", &value)
      .function("timetable", &timetable);
}

}  // namespace windrose::glue
