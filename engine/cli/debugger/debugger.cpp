#include "cli/debugger/debugger.hpp"

#include <algorithm>
#include <utility>

namespace windrose::cli {
namespace {

constexpr double kSliceSeconds = 0.04;

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(" \t")));
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

/// Removes the first word, and the one space after it.
std::string_view takeWord(std::string_view& text) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(" \t")));
  const std::string_view word = text.substr(0, text.find_first_of(" \t"));
  text.remove_prefix(std::min(text.size(), word.size() + 1));
  return word;
}

std::optional<std::uint64_t> countOrOne(std::string_view text) {
  return trimmed(text).empty() ? 1 : parseCount(trimmed(text));
}

}  // namespace

struct Debugger::Verb {
  /// The help shows the first two.
  std::string_view names;
  std::string_view arguments;
  std::string_view summary;
  bool (Debugger::*act)(std::string_view rest);

  [[nodiscard]] bool isCalled(std::string_view word) const {
    for (std::string_view rest = names; !rest.empty();) {
      if (takeWord(rest) == word) return true;
    }
    return false;
  }
  [[nodiscard]] std::string form() const {
    std::string_view rest = names;
    std::string text(takeWord(rest));
    if (!rest.empty()) text.append(", ").append(takeWord(rest));
    return arguments.empty() ? text : text.append(" ").append(arguments);
  }
};

const std::vector<Debugger::Verb>& Debugger::verbs() {
  static const std::vector<Verb> kVerbs{
      {"s step", "[N]", "Run one tick, or N; so does an empty line", &Debugger::step},
      {"S back u", "[N]", "Go back one tick, or N", &Debugger::back},
      {"c continue cont r run", "", "Run to the next breakpoint", &Debugger::resume},
      {"C reverse rc", "", "Run back to the previous breakpoint", &Debugger::reverse},
      {"g goto", "TICK", "Go to any tick", &Debugger::goTo},
      {"b break", "[EVENT] [PLACE] [if TEST]", "Set or remove a breakpoint", &Debugger::toggleBreak},
      {"d delete", "[N]", "Remove all breakpoints, or number N", &Debugger::deleteBreak},
      {"who", "[PLACE]", "Go to the last write to a cell", &Debugger::findWriter},
      {"why", "[N]", "Go to what printed the last byte, or byte N", &Debugger::findPrinter},
      {"f follow", "ID", "Keep a pointer in view", &Debugger::follow},
      {"l look", "PLACE", "Move the view", &Debugger::look},
      {"i input", "TEXT", "Give the program a line of input", &Debugger::feed},
      {"eof", "", "End the program's input", &Debugger::endInput},
      {"q quit exit", "", "Leave", &Debugger::quit},
  };
  return kVerbs;
}

std::vector<std::string> Debugger::help() {
  std::vector<std::string> lines;
  for (const Verb& verb : verbs()) lines.push_back(verb.form().append("\t").append(verb.summary));
  lines.emplace_back("PLACE is X Y, or a line's number. EVENT is write, output, split, merge or halt.");
  lines.emplace_back("TEST compares top, depth, ip or hits, as in: b 3 0 if top > 5 and hits >= 2");
  lines.emplace_back("On output it can also compare what was printed: b output if printed == 'a'");
  return lines;
}

Debugger::Debugger(const Options& options, std::string_view source, const std::optional<std::string>& input)
    : options_(options), session_(*options.language, source, options.settings) {
  if (input) {
    session_.input().append(*input);
    session_.input().close();
  }
  returnCursor();
}

void Debugger::execute(std::string_view command) {
  message_.clear();
  const std::string_view word = trimmed(command).empty() ? "step" : takeWord(command);
  const auto verb = std::find_if(verbs().begin(), verbs().end(), [&](const Verb& each) { return each.isCalled(word); });
  if (verb == verbs().end()) {
    message_ = "There is no command '" + std::string(word) + "'. Try 'help'.";
  } else if ((verb->arguments.empty() && !trimmed(command).empty()) || !(this->*verb->act)(command)) {
    message_ = "The form is: " + verb->form();
  }
}

void Debugger::work() {
  const debug::Outcome outcome = session_.work(kSliceSeconds);
  if (outcome.hit) followed_ = outcome.hit->event.pointer;
  returnCursor();
  if (outcome.reason == debug::Reason::Working) return;
  isAtBreakpoint_ = outcome.reason == debug::Reason::Breakpoint;
  state_ = outcome.reason == debug::Reason::WantsInput ? State::WantsInput : State::Paused;
  message_ = outcome.message;
  if (!message_.empty() || state_ != State::Paused) return;
  for (const Event& event : session_.recent().events()) {
    if (event.kind != EventKind::Output) message_ += session_.formatter().describe(event) + " ";
  }
}

void Debugger::pause() {
  state_ = State::Paused;
  message_ = "Paused.";
}

void Debugger::moveCursor(Heading heading) { cursor_ = cursor_ + heading; }

void Debugger::followNextPointer() {
  const Machine& machine = session_.machine();
  if (machine.pointerCount() > 0) follow(std::to_string(machine.pointer((followed() + 1) % machine.pointerCount()).id));
}

void Debugger::scrollMemory(int slots) {
  if (session_.machine().pointerCount() == 0) return;
  const auto size = static_cast<std::int64_t>(session_.machine().memory(followed(), {}).size);
  const std::int64_t wanted = static_cast<std::int64_t>(memoryScroll_) + slots;
  memoryScroll_ = static_cast<std::size_t>(std::max<std::int64_t>(0, std::min(wanted, size - 1)));
}

std::size_t Debugger::followed() const { return session_.machine().indexOf(followed_).value_or(0); }

bool Debugger::step(std::string_view rest) {
  const std::optional<std::uint64_t> ticks = countOrOne(rest);
  if (ticks) session_.resume(*ticks);
  return ticks && startMoving();
}

bool Debugger::back(std::string_view rest) {
  const std::optional<std::uint64_t> ticks = countOrOne(rest);
  if (ticks) session_.seek(session_.tick() - std::min(*ticks, session_.tick()));
  return ticks && startMoving();
}

bool Debugger::resume(std::string_view /*rest*/) {
  // No move can have found a breakpoint on the very first cell, unless it has just paused there.
  session_.resume(debug::Session::kForever, session_.tick() == 0 && !isAtBreakpoint_);
  return startMoving();
}

bool Debugger::reverse(std::string_view /*rest*/) {
  session_.resumeBackwards();
  return startMoving();
}

bool Debugger::goTo(std::string_view rest) {
  const std::optional<std::uint64_t> tick = parseCount(trimmed(rest));
  if (tick) session_.seek(*tick);
  return tick && startMoving();
}

bool Debugger::toggleBreak(std::string_view rest) {
  const std::string padded = " " + std::string(rest) + " ";
  const std::size_t split = padded.find(" if ");
  const std::string_view test = split == std::string::npos ? "" : trimmed(std::string_view(padded).substr(split + 4));
  std::string_view where = std::string_view(padded).substr(0, split);

  Break wanted;
  std::string_view afterEvent = where;
  if (const std::optional<EventKind> kind = debug::eventKindNamed(takeWord(afterEvent))) {
    wanted.breakpoint.kind = *kind;
    wanted.label = debug::nameOf(*kind);
    where = afterEvent;
  }
  if (wanted.breakpoint.kind == EventKind::Run || wanted.breakpoint.kind == EventKind::Write) {
    const std::optional<Point> at = parsePlace(where);
    if (!at) return false;
    wanted.breakpoint.at = *at;
    wanted.label = (wanted.breakpoint.kind == EventKind::Write ? "write to " : "") + session_.formatter().place(*at);
  } else if (!trimmed(where).empty()) {
    return false;
  }

  auto condition = debug::parseCondition(test, wanted.breakpoint.kind);
  if (const auto* mistake = std::get_if<std::string>(&condition)) {
    message_ = "In the test: " + *mistake;
    return true;
  }
  wanted.breakpoint.condition = std::move(*std::get_if<debug::Condition>(&condition));

  // Naming a place again removes its breakpoint, or with a test replaces it.
  const auto isThere = [&](const Break& each) {
    const debug::Breakpoint& old = each.breakpoint;
    return old.kind == wanted.breakpoint.kind && debug::isSamePlace(old.at, wanted.breakpoint.at, isByLine());
  };
  if (std::erase_if(breaks_, isThere) == 0 || !test.empty()) {
    if (!test.empty()) wanted.label.append(" if ").append(test);
    breaks_.push_back(std::move(wanted));
  }
  applyBreaks();
  return true;
}

bool Debugger::deleteBreak(std::string_view rest) {
  const std::optional<std::uint64_t> number = parseCount(trimmed(rest));
  if (trimmed(rest).empty()) {
    breaks_.clear();
  } else if (number && *number >= 1 && *number <= breaks_.size()) {
    breaks_.erase(breaks_.begin() + static_cast<std::ptrdiff_t>(*number - 1));
  } else {
    return false;
  }
  applyBreaks();
  return true;
}

bool Debugger::findWriter(std::string_view rest) {
  const std::optional<Point> cell = parsePlace(rest);
  if (cell) session_.seekWriter(*cell);
  return cell && startMoving();
}

bool Debugger::findPrinter(std::string_view rest) {
  const std::uint64_t length = std::max<std::uint64_t>(1, session_.timeline().length(debug::Stream::Out));
  const std::uint64_t number = trimmed(rest).empty() ? length : parseCount(trimmed(rest)).value_or(0);
  if (number > 0) session_.seekPrinter(number - 1);
  return number > 0 && startMoving();
}

bool Debugger::follow(std::string_view rest) {
  const std::optional<std::uint64_t> id = parseCount(trimmed(rest));
  if (id && session_.machine().indexOf(*id)) {
    followed_ = *id;
    returnCursor();
  } else if (id) {
    message_ = "No pointer has the id " + std::to_string(*id) + " at this tick.";
  }
  return id.has_value();
}

bool Debugger::look(std::string_view rest) {
  const std::optional<Point> at = parsePlace(rest);
  if (at) cursor_ = *at;
  return at.has_value();
}

bool Debugger::feed(std::string_view rest) {
  if (session_.input().isClosed()) {
    message_ = "The program's input has ended.";
    return true;
  }
  session_.input().append(std::string(rest) + "\n");
  if (state_ == State::WantsInput) startMoving();
  return true;
}

bool Debugger::endInput(std::string_view /*rest*/) {
  session_.input().close();
  if (state_ == State::WantsInput) startMoving();
  return true;
}

bool Debugger::quit(std::string_view /*rest*/) {
  state_ = State::Quit;
  return true;
}

std::optional<Point> Debugger::parsePlace(std::string_view text) const {
  if (trimmed(text).empty()) return cursor_;
  const std::optional<Integer> x = isByLine() ? cursor_.x : Integer::tryParse(takeWord(text));
  const std::optional<Integer> y = Integer::tryParse(trimmed(text));
  return x && y ? std::optional(Point{*x, *y}) : std::nullopt;
}

void Debugger::applyBreaks() {
  std::vector<debug::Breakpoint> breakpoints;
  breakpoints.reserve(breaks_.size());
  for (const Break& each : breaks_) breakpoints.push_back(each.breakpoint);
  session_.setBreakpoints(std::move(breakpoints));
  state_ = State::Paused;
}

void Debugger::returnCursor() {
  memoryScroll_ = 0;
  if (session_.machine().pointerCount() > 0) cursor_ = session_.machine().pointer(followed()).at;
}

bool Debugger::startMoving() {
  state_ = State::Moving;
  return true;
}

}  // namespace windrose::cli
