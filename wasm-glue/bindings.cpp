// The engine as embind sees it; src/engine.d.ts declares the same. Descriptions cross as JSON text. The library checks
// every argument before it gets here.

#include <emscripten/bind.h>

#include <nlohmann/json.hpp>

#include "core/json.hpp"
#include "debug/session.hpp"
#include "registry/registry.hpp"

namespace windrose {
namespace {

using debug::Session;
using emscripten::val;

/// A copy, since a view of our memory would go stale when that grows.
val toBytes(const std::string& bytes) {
  return val::global("Uint8Array")
      .new_(emscripten::typed_memory_view(bytes.size(), reinterpret_cast<const std::uint8_t*>(bytes.data())));
}

std::string version() { return std::string(versionLine()); }

std::string describeLanguages() {
  Json json;
  for (const Language* language : languages()) json.push_back(*language);
  return toText(json);
}

val analyse(const std::string& language, const std::string& dialect, const std::string& source) {
  const Analysis analysis = findLanguage(language)->analyse(normalise(source).text, dialect);
  constexpr std::size_t kLegFields = 7;
  static_assert(sizeof(Leg) == kLegFields * sizeof(int));
  const auto legs = emscripten::typed_memory_view(kLegFields * analysis.route.size(),
                                                  reinterpret_cast<const int*>(analysis.route.data()));
  val result = val::object();
  result.set("route", val::global("Int32Array").new_(legs));
  result.set("rest", toText(analysis));
  return result;
}

std::string compose(const std::string& language, std::size_t chore, const std::string& value, int dx, int dy,
                    int speed) {
  return toText(describeComposed(findLanguage(language)->chores[chore].compose(value, {dx, dy}, speed)));
}

/// 64-bit numbers come as decimal text, which every Emscripten release passes whole. `maxSteps` is empty for no limit.
Session* openSession(const std::string& languageId, const std::string& dialect, const std::string& source,
                     const std::string& seed, const std::string& maxSteps, std::size_t maxMemory) {
  const Language& language = *findLanguage(languageId);
  Settings settings{language.findDialect(dialect)->id, std::stoull(seed), {std::nullopt, maxMemory}};
  if (!maxSteps.empty()) settings.limits.maxSteps = std::stoull(maxSteps);
  return new Session(language, source, settings);
}

int advance(Session& session, double ticks) {
  return static_cast<int>(session.advance(static_cast<std::uint64_t>(ticks)));
}
double tick(const Session& session) { return static_cast<double>(session.tick()); }
void feed(Session& session, const std::string& bytes) { session.input().append(bytes); }
void endInput(Session& session) { session.input().close(); }
val takeOutput(Session& session) { return toBytes(session.takeOutput()); }
val takeErrors(Session& session) { return toBytes(session.takeErrors()); }
std::string ending(const Session& session) { return toText(session.ending() ? Json(*session.ending()) : Json()); }

std::string describe(const Session& session, std::size_t from, std::size_t count, std::size_t slots) {
  const Machine* machine = session.machine();
  Json json;
  json["pointerCount"] = machine != nullptr ? machine->pointerCount() : 0;
  json["pointers"] = machine != nullptr ? describePointers(*machine, {from, count}, slots) : Json::array();
  json["facts"] = machine != nullptr ? machine->facts() : std::vector<std::string>();
  return toText(json);
}

std::string changes(const Session& session, const std::string& x, const std::string& y, int width, int height) {
  if (session.machine() == nullptr) return "[]";
  return toText(describeChanges(*session.machine(), {Integer::parse(x), Integer::parse(y)}, width, height));
}

}  // namespace

EMSCRIPTEN_BINDINGS(windrose) {
  emscripten::function("version", &version);
  emscripten::function("languages", &describeLanguages);
  emscripten::function("analyse", &analyse);
  emscripten::function("compose", &compose);
  emscripten::class_<Session>("Session")
      .constructor(&openSession, emscripten::allow_raw_pointers())
      .function("advance", &advance)
      .function("tick", &tick)
      .function("feed", &feed)
      .function("endInput", &endInput)
      .function("takeOutput", &takeOutput)
      .function("takeErrors", &takeErrors)
      .function("ending", &ending)
      .function("describe", &describe)
      .function("changes", &changes);
}

}  // namespace windrose
