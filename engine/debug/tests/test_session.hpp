#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "debug/session.hpp"
#include "registry/registry.hpp"
#include "testing/test_run.hpp"

namespace windrose::debug {

/// A checkpoint after every advance, and so few kept that they are thinned all the time.
inline constexpr HistoryLimits kTinyHistory{1 << 20, 6, 0};

/// A session whose moves are carried out at once, for tests.
struct TestSession : Session {
  explicit TestSession(std::string_view source, Settings settings = {}, HistoryLimits limits = {},
                       const Language& language = *findLanguage("windy"))
      : Session(language, source, withDialect(language, settings), limits) {}

  Outcome finish() {
    Outcome outcome = work(0);
    while (outcome.reason == Reason::Working) outcome = work(0);
    return outcome;
  }
  Outcome goTo(std::uint64_t goal) {
    seek(goal);
    return finish();
  }
  Outcome forwards(std::uint64_t ticks = kForever) {
    resume(ticks);
    return finish();
  }
  Outcome backwards() {
    resumeBackwards();
    return finish();
  }
  [[nodiscard]] std::string text(Stream stream = Stream::Out) const { return timeline().tail(stream, SIZE_MAX).bytes; }

  /// The ticks at which going on in one direction pauses.
  std::vector<std::uint64_t> pauses(bool forward) {
    std::vector<std::uint64_t> ticks;
    while ((forward ? forwards() : backwards()).reason == Reason::Breakpoint) ticks.push_back(tick());
    return ticks;
  }

  static Settings withDialect(const Language& language, Settings settings) {
    settings.dialect = language.findDialect(settings.dialect)->id;
    return settings;
  }
};

inline Breakpoint breakpoint(EventKind kind, Point at = {}, std::string_view condition = "") {
  return {kind, std::move(at), std::get<Condition>(parseCondition(condition))};
}

}  // namespace windrose::debug
