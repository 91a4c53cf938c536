#include "windmill/machine.hpp"

#include <algorithm>

#include "core/reporter.hpp"
#include "core/utf8.hpp"
#include "windmill/compiler.hpp"

namespace windrose::windmill {
namespace {

/// A statement can be as long as the source. After about this many bytes of statements the host gets a turn.
constexpr std::size_t kBytesPerYield = 1 << 20;
/// This much of a statement takes about as long as an ordinary turn that the debugger watches.
constexpr std::size_t kBytesPerTurn = 32;

Point pointOf(const Statement& statement) { return {statement.column, statement.line}; }

/// The host holds a line until it ends, in a buffer that may double.
std::uint64_t maxLineLength(const Limits& limits) { return limits.maxMemory / 4; }

/// What a prompt makes of a line: its number, or else its first UTF-16 code unit.
double answerOf(std::string_view line) {
  const double number = toNumber(line);
  if (!std::isnan(number)) return number;
  const char32_t first = decodeFirst(line).codePoint;
  return first < 0x10000 ? first : 0xD800 + ((first - 0x10000) >> 10);
}

/// What a breakpoint takes a printed line for: its whole number, or if it is no number at all, its first character.
std::optional<Integer> printedValueOf(std::string_view line) {
  if (std::isnan(toNumber(line))) return decodeFirst(line).codePoint;
  return Integer::tryParse(line);
}

bool stopsOnLine(const Watch& watch, Index line) {
  return std::any_of(watch.stopCells.begin(), watch.stopCells.end(), [&](const Point& at) { return at.y == line; });
}

}  // namespace

LoadResult load(std::string_view text, const Settings& settings) {
  std::optional<Refusal> refusal;
  Program program = compile(text, [&](const Line& line) {
    if (line.error) {
      const TextPosition place{line.number, line.columnOf(line.error->offset) + 1};
      refusal = Refusal{ExitCode::Failed, "syntax error: " + line.error->reason, place};
    }
    return !refusal;
  });
  if (refusal) return *refusal;
  return Loaded{std::make_unique<WindmillMachine>(std::move(program), settings.limits)};
}

WindmillMachine::WindmillMachine(Program program, Limits limits)
    : Machine(limits), program_(std::make_shared<Program>(std::move(program))) {
  variables_.all.resize(program_->names.size());
  variables_.all[kIo].value = 1;
  variables_.all[kHalt].value = 0;
}

Stop WindmillMachine::run(Host& host, Progress& progress, std::uint64_t until) {
  Evaluator evaluator(*program_, variables_);
  Reporter reporter(host, progress);
  for (std::size_t work = 0; progress.tick < until && work < kBytesPerYield;) {
    const Statement& statement = program_->statements[next_];
    if (statement.kind == LineKind::Prompt && !isSilent() && !findLine(host, progress)) return Stop::WantsInput;
    if (reporter.wants(EventKind::Run)) {
      reporter.reportRun(0, pointOf(statement), {}, {.cost = 1 + statement.length / kBytesPerTurn});
    }
    work += statement.length;
    if (work >= kBytesPerYield && host.beforeLongWork) host.beforeLongWork();

    if (statement.kind != LineKind::HaltTest) {
      ++next_;
    } else if (variables_.all[kHalt].value == 1.0) {
      if (reporter.wants(EventKind::Halt)) reporter.report(EventKind::Halt, 0, pointOf(statement), {});
      progress.ending = Ending{ExitCode::Ended, "halt was 1 at the end of pass " + std::to_string(pass_)};
    } else {
      next_ = program_->restart;
      ++pass_;
    }

    if (statement.kind == LineKind::Assignment) {
      evaluator.evaluate(statement);
    } else if (statement.kind == LineKind::Prompt && !isSilent()) {
      prompt(statement.target, host, progress);
    } else if (statement.kind == LineKind::Print && !isSilent()) {
      const std::size_t before = host.out.size();
      evaluator.evaluate(statement).print(host.out);
      if (reporter.wants(EventKind::Output)) {
        const std::string_view line = std::string_view(host.out).substr(before);
        reporter.reportOutput(0, pointOf(statement), {}, line.size() + 1, printedValueOf(line));
      }
      host.out += '\n';
    }

    ++progress.tick;
    if (progress.ending) return Stop::Ended;
    if (reporter.shouldStop(reporter.hasStops() && stopsOnLine(*host.watch, program_->statements[next_].line))) {
      return Stop::Watched;
    }
  }
  return Stop::Budget;
}

bool WindmillMachine::findLine(const Host& host, const Progress& progress) {
  const std::string_view bytes = host.input.from(progress.inputPosition);
  lineLength_ = std::min(bytes.find('\n', lineLength_), bytes.size());
  return lineLength_ < bytes.size() || host.input.isClosed() || lineLength_ > maxLineLength(progress.limits);
}

void WindmillMachine::prompt(Index target, Host& host, Progress& progress) {
  if (lineLength_ > maxLineLength(progress.limits)) return progress.failAtMemoryLimit(host);
  const std::string_view bytes = host.input.from(progress.inputPosition);
  // A CR before the LF needs no dropping: it is a space to a number, and never the first of a line that is none.
  variables_.store(target, answerOf(bytes.substr(0, lineLength_)));
  progress.inputPosition += std::min(lineLength_ + 1, bytes.size());
  lineLength_ = 0;
}

PointerView WindmillMachine::pointer(std::size_t /*index*/) const {
  const Statement& statement = program_->statements[next_];
  std::string next = "next: ";
  switch (statement.kind) {
    case LineKind::Assignment: next += "set " + program_->names[statement.target]; break;
    case LineKind::Prompt: next += "prompt " + program_->names[statement.target]; break;
    case LineKind::Print: next += "print"; break;
    default: next += "halt test";
  }
  if (isSilent() && (statement.kind == LineKind::Print || statement.kind == LineKind::Prompt)) next += " (io is 0)";
  const bool hasHalted = ending() && ending()->exit == ExitCode::Ended;
  return {0, kPointerNaming.nameOf(0), pointOf(statement), {}, {hasHalted ? "halted" : next}};
}

MemoryView WindmillMachine::memory(std::size_t /*pointerIndex*/, Range range) const {
  MemoryView view{"variables", variables_.all.size(), variables_.lastChanged, range.from};
  for (std::size_t index = range.from; index < view.size && view.slots.size() < range.count; ++index) {
    const Variable& variable = variables_.all[index];
    std::string text = variable.value ? "" : "undefined";
    if (variable.value) appendPrinted(text, *variable.value);
    std::optional<Integer> number = Integer::tryParse(text);
    if (variable.wasReadUnset) text += variable.value ? " (was read unset)" : " (read)";
    view.slots.push_back({program_->names[index], std::move(text), std::move(number)});
  }
  return view;
}

PointerState WindmillMachine::pointerState(std::size_t /*index*/) const {
  PointerState state{0, pointOf(program_->statements[next_]), {}, variables_.all.size()};
  const std::optional<double>& value = variables_.all[variables_.lastChanged.value_or(0)].value;
  if (!value || *value != std::trunc(*value)) return state;
  if (std::abs(*value) < 0x1p53) {
    state.top = static_cast<std::int64_t>(*value);
  } else {
    // A larger number counts as the digits that it is shown with, which are rounded.
    std::string text;
    appendPrinted(text, *value);
    state.top = Integer::tryParse(text);
  }
  return state;
}

std::vector<std::string> WindmillMachine::facts() const { return {"pass " + std::to_string(pass_)}; }

}  // namespace windrose::windmill
