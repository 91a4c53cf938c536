#include "wildfire/machine.hpp"

#include <algorithm>

#include "core/utf8.hpp"
#include "wildfire/opcodes.hpp"

namespace windrose::wildfire {
namespace {

constexpr PointerId kFireId = 0;

/// Whether enough input has arrived to tell what the next character is.
bool canRead(const Input& input, std::uint64_t position) {
  const std::string_view bytes = input.from(position);
  if (input.isClosed()) return true;
  if (bytes.empty()) return false;
  return bytes.size() >= announcedLength(bytes[0]) ||
         std::any_of(bytes.begin() + 1, bytes.end(), [](char byte) { return (byte & 0xC0) != 0x80; });
}

char32_t read(const Input& input, std::uint64_t& position) {
  const std::string_view bytes = input.from(position);
  if (bytes.empty()) return 0;
  const Decoded next = decodeFirst(bytes);
  position += next.length;
  return next.codePoint;
}

}  // namespace

LoadResult load(std::string_view text, const Settings& settings) {
  Cells cells(text);
  const std::optional<Position> start = cells.findLast('@');
  if (!cells.isEmpty()) {
    if (!start) return Refusal{ExitCode::Failed, std::string(kNoStart), TextPosition{}};
    if (!cells.findLast('P')) {
      const TextPosition place{static_cast<std::size_t>(start->y), static_cast<std::size_t>(start->x)};
      return Refusal{ExitCode::Failed, std::string(kNoPlant), place};
    }
  }
  return Loaded{std::make_unique<WildfireMachine>(std::move(cells), start, settings.limits)};
}

WildfireMachine::WildfireMachine(Cells cells, std::optional<Position> start, Limits limits)
    : Machine(limits), cells_(std::move(cells)) {
  if (start) {
    fire_ = {*start, kEast, '@'};
  } else {
    endAtOnce({ExitCode::Ended, "there is nothing to burn"});
  }
}

Stop WildfireMachine::run(Host& host, Progress& progress, std::uint64_t until) {
  Reporter reporter(host, progress);
  while (progress.tick < until) {
    if (decode(fire_.fuel) == Op::Read && !canRead(host.input, progress.inputPosition)) return Stop::WantsInput;
    if (reporter.wants(EventKind::Run)) reporter.report(EventKind::Run, kFireId, fire_.at.point(), fire_.heading);
    const Position burnt = fire_.at;
    burn(host, progress, reporter);
    const bool isOut = fire_.fuel == kBlankCell;
    if (isOut && reporter.wants(EventKind::Halt))
      reporter.report(EventKind::Halt, kFireId, fire_.at.point(), fire_.heading);
    ++progress.tick;
    if (isOut) {
      goOut(host, progress, burnt);
      return Stop::Ended;
    }
    if (reporter.shouldStop(reporter.hasStops() && host.watch->stopsOn(fire_.at.point()))) return Stop::Watched;
  }
  return Stop::Budget;
}

void WildfireMachine::burn(Host& host, Progress& progress, Reporter& reporter) {
  if (!fire_.onPlant) cells_.mark(fire_.at, Mark::Ash);
  switch (const Op op = decode(fire_.fuel)) {
    case Op::East:
    case Op::North:
    case Op::West:
    case Op::South: fire_.heading = infoOf(op).exit; break;
    case Op::Add: tape_.increment(); break;
    case Op::Subtract: tape_.decrement(); break;
    case Op::Right: tape_.moveRight(); break;
    case Op::Left: tape_.moveLeft(); break;
    case Op::Read: tape_.set(read(host.input, progress.inputPosition)); break;
    case Op::Write: {
      const std::size_t before = host.out.size();
      const char32_t character = isScalar(tape_.value()) ? tape_.value() : kReplacement;
      appendUtf8(host.out, character);
      if (reporter.wants(EventKind::Output)) {
        reporter.reportOutput(kFireId, fire_.at.point(), fire_.heading, host.out.size() - before, character);
      }
      break;
    }
    case Op::Skip:
      if (tape_.value() == 0) fire_.at = fire_.at + fire_.heading;
      break;
    case Op::Plant: return plant(reporter);
    case Op::Start:
    case Op::Comment:
    case Op::Fuel: break;
  }
  fire_.at = fire_.at + fire_.heading;
  fire_.fuel = cells_.fuelAt(fire_.at);
  fire_.onPlant = false;
}

void WildfireMachine::plant(Reporter& reporter) {
  fire_ = {fire_.at + fire_.heading, fire_.heading, tape_.value(), true};
  hasPlanted_ = true;
  if (!isEndless()) {
    cells_.mark(fire_.at, Mark::Planted);
    if (decode(fire_.fuel) == Op::Plant) endlessFrom_ = fire_.at;
  }
  if (reporter.wants(EventKind::Write))
    reporter.report(EventKind::Write, kFireId, fire_.at.point(), fire_.heading, fire_.fuel);
}

void WildfireMachine::goOut(Host& host, Progress& progress, Position lastBurnt) const {
  if (hasPlanted_) {
    progress.ending = Ending{ExitCode::Ended, "the fire reached a blank", fire_.at.point()};
    return;
  }
  progress.fail(host,
                "Rule Violation: 'P' was not executed before the fire went out after line " +
                    std::to_string(lastBurnt.y) + ", column " + std::to_string(lastBurnt.x),
                lastBurnt.point());
}

PointerView WildfireMachine::pointer(std::size_t /*index*/) const {
  const Op op = decode(fire_.fuel);
  const bool isIdle = op == Op::Fuel || op == Op::Start || op == Op::Comment;
  const std::string next = "next: " + std::string(isIdle ? "burn only" : infoOf(op).label);
  return {kFireId,
          kPointerNaming.nameOf(kFireId),
          fire_.at.point(),
          fire_.heading,
          {fire_.fuel == kBlankCell ? "out" : next},
          "lit at the last @"};
}

PointerState WildfireMachine::pointerState(std::size_t /*index*/) const {
  return {kFireId, fire_.at.point(), fire_.heading, tape_.size(), tape_.value()};
}

bool WildfireMachine::isOnEndlessTrail(Position at) const {
  const auto isBetween = [](std::int64_t value, std::int64_t a, std::int64_t b) {
    return std::min(a, b) <= value && value <= std::max(a, b);
  };
  return endlessFrom_ && isBetween(at.x, endlessFrom_->x, fire_.at.x) && isBetween(at.y, endlessFrom_->y, fire_.at.y);
}

CellView WildfireMachine::cell(const Point& at) const {
  if (!at.isSmall()) return {kBlankCell};
  const Position position{at.x.small(), at.y.small()};
  if (position == fire_.at && fire_.onPlant) return {fire_.fuel, "planted"};
  const Mark mark = isOnEndlessTrail(position) ? Mark::Planted : cells_.markAt(position);
  if (mark == Mark::None) return {cells_.fuelAt(position)};
  return {kBlankCell, mark == Mark::Ash ? "ash" : "planted"};
}

std::vector<std::string> WildfireMachine::facts() const { return {hasPlanted_ ? "has planted" : "not planted yet"}; }

}  // namespace windrose::wildfire
