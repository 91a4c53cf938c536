#include "cases/judge.hpp"

#include <algorithm>

#include "cases/sha256.hpp"
#include "cases/witness.hpp"
#include "cases/wording.hpp"
#include "registry/registry.hpp"

namespace windrose::cases {
namespace {

constexpr std::uint64_t kBatchTicks = 1 << 16;
/// How much stderr is kept, and how much stdout beyond what is expected.
constexpr std::size_t kSpareBytes = 1 << 16;
constexpr std::size_t kMaxHashedBytes = std::size_t{64} << 20;
constexpr int kUnfinished = static_cast<int>(ExitCode::OutOfSteps);

std::string_view trimmed(std::string_view text) {
  std::size_t start = text.size();
  std::size_t end = text.size();
  for (std::size_t at = 0; at < text.size();) {
    const Decoded next = decodeFirst(text.substr(at));
    if (!isWhiteSpace(next.codePoint)) {
      start = std::min(start, at);
      end = at + next.length;
    }
    at += next.length;
  }
  return text.substr(start, end - start);
}

/// As in "IP 0, IP 1 and IP 2".
std::string namesOf(const std::vector<PointerId>& pointers, PointerNaming naming) {
  naming.isNumbered = true;
  std::string names;
  for (const PointerId& id : pointers)
    names.append(names.empty() ? "" : &id == &pointers.back() ? " and " : ", ").append(naming.nameOf(id));
  return names;
}

class Judge {
 public:
  Judge(const Case& test, const Trial& trial)
      : test_(test),
        expected_(test.expected),
        trial_(trial),
        language_(languageOf(test, trial)),
        witness_(test, trial, verdict_),
        lacking_(expected_.errorContains) {}

  Verdict decide() {
    const Dialect* dialect = language_.findDialect(dialectOf(test_, trial_));
    if (dialect == nullptr) {
      return {{{"refused", "it cannot run: " + language_.noSuchDialect(dialectOf(test_, trial_))}},
              static_cast<int>(ExitCode::Unusable)};
    }
    Settings settings{dialect->id, test_.seed, trial_.limits};
    settings.limits.maxSteps = stepLimitOf(test_, trial_);
    const LoadResult result = loadSource(language_, trial_.source, settings);
    if (const auto* loaded = std::get_if<Loaded>(&result)) {
      keepError(loaded->notes);
      run(*loaded->machine);
    } else if (!isExpected(*std::get_if<Refusal>(&result))) {
      return std::move(verdict_);
    }
    compareOutput();
    compareRest();
    return std::move(verdict_);
  }

 private:
  void fault(std::string_view kind, std::string message) { verdict_.faults.push_back({kind, std::move(message)}); }

  bool isExpected(const Refusal& refusal) {
    keepError(refusalMessage(refusal, ""));
    verdict_.exit = static_cast<int>(refusal.exit);
    if (verdict_.exit == expected_.exit.value_or(0)) return true;
    fault("refused", "it cannot run: " + (refusal.place ? refusal.place->toString() + ": " : "") + refusal.reason);
    return false;
  }

  void run(Machine& machine) {
    Input input;
    input.append(test_.input);
    input.close();
    std::string& out = verdict_.out;
    std::string err;
    Host host{input, out, err, witness_.watch()};
    const std::size_t room =
        expected_.outputHash ? kMaxHashedBytes : kSpareBytes + (expected_.output ? expected_.output->size() : 0);
    while (true) {
      machine.advance(host, kBatchTicks);
      verdict_.ticks = machine.tick();
      keepError(std::exchange(err, {}));
      hasFlooded_ = out.size() > room && (expected_.output || expected_.outputHash);
      if (out.size() > room) out.resize(room);
      if (machine.ending()) return compareEnding(*machine.ending());
      if (hasFlooded_ || witness_.hasSeenEnough() || (trial_.isOutOfTime && trial_.isOutOfTime())) break;
    }
    isCutShort_ = true;
    verdict_.exit = kUnfinished;
    if (!hasFlooded_ && !witness_.hasSeenEnough())
      fault("time", "it ran out of time after " + counted(verdict_.ticks, "tick"));
  }

  /// Texts are looked for as stderr arrives, since one may come after more warnings than are kept.
  void keepError(std::string_view piece) {
    if (piece.empty()) return;
    std::erase_if(lacking_, [&](const std::string& text) { return piece.find(text) != std::string_view::npos; });
    verdict_.err += piece.substr(0, kSpareBytes - verdict_.err.size());
  }

  void compareEnding(const Ending& ending) {
    verdict_.exit = static_cast<int>(ending.exit);
    const int wanted = expected_.exit.value_or(0);
    if (verdict_.exit == wanted || witness_.hasSeenEnough()) return;
    isCutShort_ = ending.exit == ExitCode::OutOfSteps;
    if (isCutShort_) return fault("steps", "it is still going after " + counted(verdict_.ticks, "tick"));
    fault("exit", "it exits with " + std::to_string(verdict_.exit) + ", not " + std::to_string(wanted) +
                      (ending.exit == ExitCode::Ended ? "" : ": " + ending.reason));
  }

  void compareOutput() {
    const std::string_view whole = verdict_.out;
    const std::string_view got = test_.isTrimmed ? trimmed(whole) : whole;
    if (expected_.outputHash) {
      if (hasFlooded_)
        return fault("stdout", "it prints more than the " + sizeName(kMaxHashedBytes) + " that a hash may cover");
      if (const std::string hash = sha256(got); hash != *expected_.outputHash)
        fault("stdout", "the SHA-256 of its output is " + hash + ", not " + *expected_.outputHash);
    }
    if (!expected_.output) return;
    const std::string_view wanted = test_.isTrimmed ? trimmed(*expected_.output) : *expected_.output;
    if (got == wanted && !hasFlooded_) return;
    const auto same = static_cast<std::size_t>(
        std::mismatch(got.begin(), got.end(), wanted.begin(), wanted.end()).first - got.begin());
    verdict_.firstDifference = got.data() - whole.data() + same;
    verdict_.expectedOffset = wanted.data() - expected_.output->data() + same;
    if (hasFlooded_ && same == wanted.size()) return fault("stdout", "it prints far more than " + quote(wanted));
    const auto spelt = [&](std::string_view text) { return text.empty() ? "nothing" : quoteAround(text, same); };
    fault("stdout", "it prints " + spelt(got) + (wanted.empty() ? ", and should print " : ", not ") + spelt(wanted));
  }

  void compareRest() {
    for (const std::string& text : lacking_) {
      if (verdict_.err.find(text) == std::string::npos) fault("stderr", "its stderr lacks " + quote(text));
    }
    if (expected_.ticks && *expected_.ticks != verdict_.ticks && !isCutShort_)
      fault("ticks", "it takes " + counted(verdict_.ticks, "tick") + ", not " + withCommas(*expected_.ticks));
    if (!expected_.meeting.empty() && !witness_.sawMeeting()) {
      fault("meeting", namesOf(expected_.meeting, language_.pointers) +
                           (expected_.meeting.size() == 1 ? " meets no other" : " never meet"));
    }
  }

  const Case& test_;
  const Expected& expected_;
  const Trial& trial_;
  const Language& language_;
  Verdict verdict_;
  Witness witness_;
  /// The texts that stderr must have, and has not had yet.
  std::vector<std::string> lacking_;
  /// It has printed more than is kept, and so cannot pass.
  bool hasFlooded_ = false;
  /// It was stopped before its end, so its ticks say nothing.
  bool isCutShort_ = false;
};

}  // namespace

const Language& languageOf(const Case& test, const Trial& trial) {
  return test.language ? *findLanguage(*test.language) : *trial.language;
}

std::string_view dialectOf(const Case& test, const Trial& trial) {
  if (test.dialect) return *test.dialect;
  return &languageOf(test, trial) == trial.language ? trial.dialect : "";
}

std::uint64_t stepLimitOf(const Case& test, const Trial& trial) {
  const std::uint64_t usual = std::max(kDefaultMaxSteps, test.expected.ticks.value_or(0));
  return test.maxSteps.value_or(trial.limits.maxSteps.value_or(usual));
}

Verdict judge(const Case& test, const Trial& trial) { return Judge(test, trial).decide(); }

}  // namespace windrose::cases
