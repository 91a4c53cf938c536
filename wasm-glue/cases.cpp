// engine.readCases and engine.judge, which only the whole library has. As in reroute.cpp, their arguments are checked
// here, to keep that code out of a first visit to the page. Each returns a string to say why it has no result.

#include <emscripten/bind.h>
#include <emscripten/emscripten.h>

#include "cases/judge.hpp"
#include "convert.hpp"

namespace windrose::glue {
namespace {

using cases::BadFile;
using cases::Case;

constexpr std::uint64_t kFirstRounded = std::uint64_t{1} << 53;

/// Bytes that are not UTF-8 become U+FFFD.
val toString(std::string_view bytes) { return val::global("TextDecoder").new_().call<val>("decode", toBytes(bytes)); }

/// A number, unless JavaScript would round it.
val toNumber(std::uint64_t number) {
  return number < kFirstRounded ? val(static_cast<double>(number)) : val(std::to_string(number));
}

/// The file's own objects, so that a caller who writes them back keeps the keys that mean nothing to the judge.
val readCases(const std::string& file) {
  const auto read = cases::readCases(file);
  if (const auto* bad = std::get_if<BadFile>(&read)) return toString(bad->toString());
  val list = val::global("JSON").call<val>("parse", toString(normalise(file).text))["cases"];
  std::size_t index = 0;
  for (const Case& test : *std::get_if<std::vector<Case>>(&read)) {
    val object = list[index++];
    for (const val& key : emscripten::vecFromJSArray<val>(val::global("Object").call<val>("keys", object))) {
      if (object[key].isNull()) val::global("Reflect").call<bool>("deleteProperty", object, key);
    }
    object.set("name", test.name);
    if (object["seed"].isNumber()) object.set("seed", toNumber(test.seed));
    if (test.maxSteps) object.set("max_steps", toNumber(*test.maxSteps));
    if (test.expected.ticks) object.set("expected_ticks", toNumber(*test.expected.ticks));
    if (!object["expected_exit"].isUndefined()) object.set("expected_exit", test.expected.exit);
  }
  return list;
}

void addDetails(val& result, const cases::Verdict& verdict) {
  static_assert(sizeof(Spot) == 2 * sizeof(int));
  const auto* numbers = reinterpret_cast<const int*>(verdict.cells.data());
  result.set("cells", val::global("Int32Array").new_(emscripten::typed_memory_view(2 * verdict.cells.size(), numbers)));
  val meetings = val::array();
  for (const auto& [tick, at, ids] : verdict.meetings) {
    val pointers = val::array();
    for (const PointerId id : ids) pointers.call<void>("push", static_cast<double>(id));
    val meeting = val::object();
    meeting.set("tick", static_cast<double>(tick));
    meeting.set("x", at.x.toString());
    meeting.set("y", at.y.toString());
    meeting.set("pointers", pointers);
    meetings.call<void>("push", meeting);
  }
  result.set("meetings", meetings);
}

val describe(const cases::Verdict& verdict) {
  val faults = val::array();
  for (const auto& [kind, message] : verdict.faults) {
    val fault = val::object();
    fault.set("kind", toString(kind));
    fault.set("message", toString(message));
    faults.call<void>("push", fault);
  }
  val result = val::object();
  result.set("passed", verdict.faults.empty());
  result.set("faults", faults);
  result.set("exit", verdict.exit);
  result.set("ticks", static_cast<double>(verdict.ticks));
  result.set("stdoutBytes", toBytes(verdict.out));
  result.set("stderr", toString(verdict.err));
  if (verdict.firstDifference) result.set("firstDifference", *verdict.firstDifference);
  return result;
}

/// `json` is one case, and `source` is that of `options`, as bytes.
val judge(const std::string& json, const std::string& source, const val& settings, const val& options) {
  const auto read = cases::readCases(R"({"cases":[)" + json + "]}");
  if (const auto* bad = std::get_if<BadFile>(&read)) return toString(bad->cause);
  const Case& test = std::get_if<std::vector<Case>>(&read)->front();
  if (!test.source && options["source"].isUndefined())
    return toString("the case has no source, so options.source must give the program");

  const Settings given = settingsOf(settings);
  cases::Trial trial{test.source ? *test.source : source, &languageOf(settings), given.dialect, given.limits};
  // A limit that was given and is none is Infinity.
  if (options["maxSteps"].isNumber() && !given.limits.maxSteps) trial.limits.maxSteps = UINT64_MAX;
  trial.wantsDetails = !!options["details"];
  if (const val timeout = options["timeout"]; !timeout.isUndefined()) {
    if (!timeout.isNumber() || !(timeout.as<double>() >= 0)) return toString("timeout must be a number from 0 up");
    trial.isOutOfTime = [end = emscripten_get_now() + timeout.as<double>()] { return emscripten_get_now() >= end; };
  }
  const cases::Verdict verdict = cases::judge(test, trial);
  val result = describe(verdict);
  if (trial.wantsDetails) addDetails(result, verdict);
  return result;
}

}  // namespace

EMSCRIPTEN_BINDINGS(cases) {
  emscripten::function("readCases", &readCases);
  emscripten::function("judge", &judge);
}

}  // namespace windrose::glue
