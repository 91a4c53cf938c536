// The engine as embind sees it; src/engine.d.ts declares the same. Descriptions cross as JSON text. The library checks
// every argument before it gets here.

#include <emscripten/bind.h>
#include <emscripten/emscripten.h>

#include <cstdlib>
#include <new>
#include <nlohmann/json.hpp>

#include "convert.hpp"
#include "core/json.hpp"
#include "debug/start.hpp"
#include "registry/registry.hpp"

// The engine is built without exceptions, so a failed allocation leaves by a JavaScript one. src/instance.ts catches
// it.
// clang-format off
EM_JS(void, throwOutOfMemory, (), { throw Object.assign(new Error("out of memory"), {outOfMemory: true}); })
// clang-format on

namespace windrose::glue {
namespace {

std::string version() { return std::string(versionLine()); }

std::string describeLanguages() {
  Json json;
  for (const Language* language : languages()) json.push_back(*language);
  return toText(json);
}

val analyse(const std::string& language, const std::string& dialect, const std::string& source) {
  const Analysis analysis = findLanguage(language)->analyse(normalise(source).text, dialect);
  constexpr std::size_t kSegmentFields = 7;
  static_assert(sizeof(Segment) == kSegmentFields * sizeof(int));
  const auto segments = emscripten::typed_memory_view(kSegmentFields * analysis.route.size(),
                                                      reinterpret_cast<const int*>(analysis.route.data()));
  val result = val::object();
  result.set("route", val::global("Int32Array").new_(segments));
  result.set("rest", toText(analysis));
  return result;
}

std::string compose(const std::string& language, std::size_t chore, const std::string& value, int dx, int dy,
                    int speed) {
  return toText(describeComposed(findLanguage(language)->chores[chore].compose(value, {dx, dy}, speed)));
}

/// A run that keeps no history.
struct Run {
  Loaded loaded;
  Input input;
  std::string out;
  std::string err;
};

Run* openRun(const std::string& source, const val& settings, const std::string& input) {
  auto* run = new Run{debug::startRun(languageOf(settings), source, settingsOf(settings))};
  run->err = std::move(run->loaded.notes);
  run->input.append(input);
  run->input.close();
  return run;
}

/// The exit code, or -1 while it runs.
int advance(Run& run, double ticks) {
  Host host{run.input, run.out, run.err};
  Machine& machine = *run.loaded.machine;
  return machine.advance(host, toCount(ticks)) == Stop::Ended ? static_cast<int>(machine.ending()->exit) : -1;
}

double tick(const Run& run) { return static_cast<double>(run.loaded.machine->tick()); }
val take(Run& run, int stream) { return toBytes(std::exchange(stream == 0 ? run.out : run.err, {})); }

}  // namespace

EMSCRIPTEN_BINDINGS(windrose) {
  // Freed when all else has gone, so that the output so far can still be read out.
  static void* volatile reserve = std::malloc(1 << 19);
  std::set_new_handler([] {
    std::free(reserve);
    reserve = nullptr;
    throwOutOfMemory();
  });
  emscripten::function("version", &version);
  emscripten::function("languages", &describeLanguages);
  emscripten::function("analyse", &analyse);
  emscripten::function("compose", &compose);
  emscripten::class_<Run>("Run")
      .constructor(&openRun, emscripten::allow_raw_pointers())
      .function("advance", &advance)
      .function("tick", &tick)
      .function("take", &take);
}

}  // namespace windrose::glue
