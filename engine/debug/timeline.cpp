#include "debug/timeline.hpp"

#include <algorithm>

namespace windrose::debug {
namespace {

constexpr std::uint64_t kSlice = 1 << 18;
constexpr std::size_t kHeadBytes = 2 << 20;
constexpr std::size_t kTailBytes = 16 << 10;
/// An advance that seems to take more seconds than this has mostly waited for the processor.
constexpr double kLongestAdvance = 0.005;

}  // namespace

Timeline::Timeline(Loaded loaded, HistoryLimits limits)
    : trackedBytes_(loaded.machine->footprint()),
      present_{std::move(loaded.machine)},
      finished_(machine().ending().has_value()),
      checkpoints_(limits, trackedBytes_),
      family_(machine()),
      notesLength_(loaded.notes.size()),
      written_{"", std::move(loaded.notes)} {
  recordOutput(Stream::Err);
  takeCheckpoint();
}

std::size_t Timeline::historyBytes() const {
  return checkpoints_.bytesBeyond(present_) + heads_[0].capacity() + heads_[1].capacity() +
         family_.events().capacity() * sizeof(Event);
}

Stop Timeline::run(Machine& machine, std::uint64_t goal, const Watch* watch,
                   std::array<std::string, 2>& written) const {
  for (std::string& bytes : written) bytes.clear();
  Host host{input_, written[0], written[1], watch, frontier_, exhausted_};
  if (machine.tick() < frontier_) goal = std::min(goal, frontier_);
  return machine.advance(host, std::min(goal - machine.tick(), kSlice));
}

Stop Timeline::advance(std::uint64_t goal, const Watch* watch) {
  const std::uint64_t from = tick();
  const std::uint64_t copiedBefore = copiedBytes;
  const Stopwatch stopwatch;
  Stop stop = Stop::Budget;
  {
    const HeapTracker tracker(trackedBytes_);
    stop = from < frontier_ ? run(*present_.machine, goal, watch, written_) : runNewTicks(goal, watch);
    recordOutput(Stream::Out);
    recordOutput(Stream::Err);
  }
  midTick_ = stop == Stop::WantsInput || (midTick_ && tick() == from && stop != Stop::Ended);
  present_.seconds += std::min(stopwatch.seconds(), kLongestAdvance);
  if (!midTick_ && tick() > from) checkpoints_.takeIfDue(present_, copiedBytes - copiedBefore);
  return stop;
}

/// Runs ticks that have never been run.
Stop Timeline::runNewTicks(std::uint64_t goal, const Watch* watch) {
  Watch withFamily;
  if (family_.isComplete()) {
    if (watch != nullptr) withFamily = *watch;
    withFamily.kinds |= Family::kKinds;
    withFamily.sink = [this, watch](const Event& event) {
      if ((Watch::bit(event.kind) & Family::kKinds) != 0) family_.record(event);
      return watch != nullptr && watch->report(event);
    };
    watch = &withFamily;
  }
  const Stop stop = run(*present_.machine, goal, watch, written_);
  frontier_ = tick();
  family_.finishTicks(frontier_, machine().pointerCount());
  finished_ = stop == Stop::Ended;
  exhausted_ = finished_ && machine().ending()->isOutOfMemory;
  return stop;
}

void Timeline::restoreNearest(std::uint64_t goal) {
  const std::uint64_t nearest = checkpoints_.atOrBefore(goal).tick();
  if (nearest <= tick() && (tick() < goal || (tick() == goal && !midTick_))) return;
  {
    const HeapTracker tracker(trackedBytes_);
    present_ = {};  // First, so that two large states are never held at once.
    present_ = checkpoints_.atOrBefore(goal).copy();
  }
  midTick_ = false;
  family_.forgetAfter(frontier_);  // A tick that was left half done will report its events again.
  checkpoints_.noteRestored(present_);
}

void Timeline::forgetFuture() {
  frontier_ = tick();
  finished_ = machine().ending().has_value();
  checkpoints_.forgetAfter(frontier_);
}

std::uint64_t Timeline::length(Stream stream) const {
  const Progress& progress = machine().progress();
  return stream == Stream::Out ? progress.outputLength : notesLength_ + progress.errorLength;
}

void Timeline::recordOutput(Stream stream) {
  const std::string_view bytes = written(stream);
  const std::uint64_t end = length(stream);
  const std::uint64_t start = end - bytes.size();
  std::string& head = heads_[static_cast<int>(stream)];
  if (head.size() < std::min<std::uint64_t>(end, kHeadBytes)) {
    head += bytes.substr(static_cast<std::size_t>(head.size() - start), kHeadBytes - head.size());
  }
  if (end <= kHeadBytes) return;
  const auto kept = static_cast<std::size_t>(std::min<std::uint64_t>({bytes.size(), kTailBytes, end - kHeadBytes}));
  MeteredVector<char>& tail = present_.tails[static_cast<int>(stream)];
  if (kept == kTailBytes) tail.clear();
  tail.insert(tail.end(), bytes.end() - kept, bytes.end());
  if (tail.size() > 2 * kTailBytes) tail.erase(tail.begin(), tail.end() - kTailBytes);
}

Excerpt Timeline::tail(Stream stream, std::size_t most) const {
  const MeteredVector<char>& tail = present_.tails[static_cast<int>(stream)];
  const std::uint64_t end = length(stream);
  const std::size_t fromTail = std::min(most, tail.size());
  std::string bytes;
  if (end - tail.size() <= kHeadBytes) {
    const auto headEnd = static_cast<std::size_t>(end - tail.size());
    const std::size_t fromHead = std::min(most - fromTail, headEnd);
    bytes = heads_[static_cast<int>(stream)].substr(headEnd - fromHead, fromHead);
  }
  bytes.append(tail.end() - fromTail, tail.end());
  return {end - bytes.size(), std::move(bytes)};
}

Replay::Replay(Timeline& timeline, std::uint64_t from) : timeline_(timeline), from_(from) {
  const HeapTracker tracker(timeline_.trackedBytes_);
  machine_ = timeline.checkpoints_.atOrBefore(from).machine->clone();
}

Replay::Replay(const Replay& other) : timeline_(other.timeline_), from_(other.from_) {
  const HeapTracker tracker(timeline_.trackedBytes_);
  machine_ = other.machine_->clone();
}

Replay::~Replay() {
  const HeapTracker tracker(timeline_.trackedBytes_);
  machine_.reset();
}

Stop Replay::advance(std::uint64_t goal, const Watch* watch) {
  const HeapTracker tracker(timeline_.trackedBytes_);
  return tick() < from_ ? timeline_.run(*machine_, std::min(goal, from_), nullptr, written_)
                        : timeline_.run(*machine_, goal, watch, written_);
}

}  // namespace windrose::debug
