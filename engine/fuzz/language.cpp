// Any bytes, as a file in the language that WINDROSE_FUZZ_LANGUAGE names: they are analysed, loaded and run briefly,
// and a copy made on the way must arrive at the same state.

#include "debug/lost.hpp"
#include "fuzz/fuzz_run.hpp"
#include "registry/registry.hpp"

namespace windrose::fuzz {
namespace {

constexpr std::uint64_t kCopyTick = 37;
constexpr std::uint64_t kLastTick = 400;

void tryFile(const Language& language, std::string_view bytes) {
  const std::string_view dialect = language.dialects[bytes.size() % language.dialects.size()].id;
  static_cast<void>(language.analyse(normalise(bytes).text, dialect));

  LoadResult result = loadSource(language, bytes, {.dialect = dialect, .limits = {.maxMemory = 1 << 18}});
  auto* loaded = std::get_if<Loaded>(&result);
  if (loaded == nullptr) return;
  FuzzRun original{std::move(loaded->machine)};
  original.runTo(kCopyTick);
  FuzzRun copy = original.copy();
  original.runTo(kLastTick);
  copy.runTo(kLastTick / 2);
  copy.runTo(kLastTick);
  requireSame(original, copy);
  static_cast<void>(debug::lostHint(*original.machine));
}

}  // namespace
}  // namespace windrose::fuzz

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  const char* id = std::getenv("WINDROSE_FUZZ_LANGUAGE");
  windrose::fuzz::tryFile(id != nullptr ? *windrose::findLanguage(id) : *windrose::languages().front(), {data, size});
  return 0;
}
