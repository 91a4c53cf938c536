#include "testing/laws.hpp"

#include <optional>
#include <unordered_set>

#include "core/utf8.hpp"
#include "registry/registry.hpp"

namespace windrose {
namespace {

constexpr std::uint64_t kMaxTicks = 150;

std::optional<Refusal> refusalOf(std::string_view id, std::string_view source, Settings settings) {
  const Language& language = *findLanguage(id);
  settings.dialect = language.findDialect(settings.dialect)->id;
  const LoadResult result = loadSource(language, source, settings);
  const auto* refusal = std::get_if<Refusal>(&result);
  return refusal != nullptr ? std::optional(*refusal) : std::nullopt;
}

}  // namespace

std::string randomText(Random& random, const std::vector<std::string_view>& pieces, std::size_t count) {
  std::string text;
  for (std::size_t index = 0; index < count; ++index) {
    if (random.next() % 100 == 0) {
      text += static_cast<char>(random.next());
    } else {
      text += pieces[random.next() % pieces.size()];
    }
  }
  return text;
}

std::uint64_t checkRunLaws(std::string_view language, std::string_view source, Settings settings,
                           std::string_view input) {
  INFO("source: ", std::string(source));
  if (const std::optional<Refusal> refusal = refusalOf(language, source, settings)) {
    CHECK((!refusal->reason.empty() && refusal->place));
    return 0;
  }
  settings.limits.maxSteps = kMaxTicks;
  TestRun whole(language, source, settings);
  const TestRun untouched = whole;
  const std::string atStart = untouched.snapshot();
  whole.finish(input);
  CHECK(untouched.snapshot() == atStart);

  std::uint64_t written = 0;
  std::uint64_t lastRun = 0;
  const Watch watch{.kinds = Watch::kAllKinds, .sink = [&](const Event& event) {
                      if (event.kind == EventKind::Output) written += event.value.small();
                      if (event.kind == EventKind::Run) lastRun = event.tick;
                      return true;
                    }};
  TestRun stepped = untouched;
  while (!stepped.machine->ending()) {
    const std::uint64_t before = stepped.machine->tick();
    stepped.machine = stepped.machine->clone();
    if (stepped.advance(kMaxTicks, &watch) != Stop::WantsInput) {
      REQUIRE((stepped.machine->tick() == before + 1 && lastRun == before + 1));
    } else if (input.empty()) {
      REQUIRE(!stepped.input.isClosed());
      stepped.input.close();
    } else {
      stepped.input.append(input.substr(0, 1));
      input.remove_prefix(1);
    }
  }
  CHECK(stepped.snapshot() == whole.snapshot());
  CHECK(written == whole.out.size());
  return whole.machine->tick();
}

Analysis checkAnalysisLaws(std::string_view language, std::string_view source, std::string_view dialect) {
  INFO("source: ", std::string(source));
  const Language& found = *findLanguage(language);
  const std::string text = normalise(source).text;
  Analysis analysis = found.analyse(text, found.findDialect(dialect)->id);
  std::vector<std::size_t> widths;
  std::vector<std::size_t> toned;
  for (const std::string_view line : LinesOf(text)) {
    widths.push_back(found.layout == Layout::ByteGrid ? line.size() : decodeUtf8(line).size());
  }
  for (const std::string& tones : analysis.tones) toned.push_back(tones.size());
  CHECK(toned == widths);
  const auto isOnALine = [&](Spot at) { return at.y >= 0 && at.y < static_cast<int>(widths.size()) && at.x >= 0; };
  for (const Label& label : analysis.labels) CHECK((isOnALine(label.at) && !label.text.empty()));
  for (const Problem& problem : analysis.problems) CHECK((problem.length > 0 && !problem.message.empty()));
  return analysis;
}

void checkRouteCoversRun(std::string_view language, std::string_view source, Settings settings,
                         std::string_view input) {
  INFO("source: ", std::string(source));
  const Analysis analysis = checkAnalysisLaws(language, source, settings.dialect);
  if (!analysis.doubt.empty() || refusalOf(language, source, settings)) return;
  std::unordered_set<Point, PointHash> route;
  for (const Segment& segment : analysis.route) {
    for (int step = 0; step < segment.count * segment.stride; step += segment.stride) {
      route.insert({analysis.origin.x + segment.from.x + segment.heading.dx * step,
                    analysis.origin.y + segment.from.y + segment.heading.dy * step});
    }
  }
  std::string strays;
  const Watch watch{.kinds = Watch::bit(EventKind::Run), .sink = [&](const Event& event) {
                      if (route.count(event.at) == 0) strays += event.at.toString();
                      return false;
                    }};
  TestRun run(language, source, settings);
  run.input.append(input);
  run.input.close();
  run.advance(kMaxTicks, &watch);
  CHECK(strays == "");
}

}  // namespace windrose
