#include "debug/maker_search.hpp"

#include <algorithm>

namespace windrose::debug {
namespace {

using Kind = StackEffect::Kind;

constexpr std::uint64_t kFirstWindow = 64;
/// A log is cut at the first end of a tick after it has this many entries.
constexpr std::size_t kMaxLog = 1 << 17;
constexpr unsigned kTurnsPerStep = 1 << 14;

/// A turn that uses its stack, or else the passing of one pointer's stack to another.
struct Entry {
  std::uint64_t tick;
  PointerId pointer;
  /// The depth of `pointer`'s stack beforehand.
  std::size_t depth;
  StackEffect effect;
  /// Set for a split or a collision, which puts this pointer's values on top of `pointer`'s.
  std::optional<PointerId> donor;
};

class MakerSearch final : public Search {
 public:
  MakerSearch(Timeline& timeline, std::size_t pointerIndex, const StackSlot& value)
      : timeline_(timeline),
        value_(value),
        present_(timeline.tick()),
        presentAt_(timeline.machine().pointer(pointerIndex).at),
        pointer_(value.pointer),
        end_(present_) {
    watch_.sink = [this](const Event& event) { return listen(event); };
    if (!value.isAfterNextTurn) setDepth(timeline.machine().memory(pointerIndex, {}).size);
    if (value.isAfterNextTurn || timeline.isMidTick()) {
      beginReplay(Stage::FindingTurn, present_, value.isAfterNextTurn ? timeline.frontier() : present_ + 1);
    }
  }

  bool step() override {
    if (!replay_) return beginWindow();
    if (!isCutShort_ && replay_->tick() < goal_ && replay_->advance(goal_, &watch_) != Stop::WantsInput) return true;
    replay_.reset();
    if (stage_ == Stage::Logging) return readLog();
    if (stage_ == Stage::FindingWrite) {
      end_ = lastWrite_.value_or(start_);
      writeWindow_ = lastWrite_ ? kFirstWindow : 2 * writeWindow_;
    }
    return true;
  }

  [[nodiscard]] double progress() const override { return 1 - fraction(0, end_, present_); }

 private:
  enum class Stage : std::uint8_t {
    FindingTurn,   ///< The stack in question is the one after a turn beyond the present tick.
    Logging,       ///< The window is being replayed into the log.
    FindingWrite,  ///< The window is being searched for its last write to the value's cell.
  };

  void setDepth(std::size_t depth) {
    hasPlace_ = value_.slot < depth;
    height_ = depth - 1 - static_cast<std::size_t>(value_.slot);
  }

  void beginReplay(Stage stage, std::uint64_t start, std::uint64_t goal) {
    stage_ = stage;
    start_ = start;
    goal_ = goal;
    isCutShort_ = false;
    lastWrite_.reset();
    watch_.kinds = Watch::bit(EventKind::Run) | Watch::bit(EventKind::Split) | Watch::bit(EventKind::Merge);
    watch_.writeCells.clear();
    if (stage == Stage::FindingWrite) {
      watch_.kinds = Watch::bit(EventKind::Write);
      watch_.writeCells.push_back(load_->effect.cell);
    }
    replay_.emplace(timeline_, start);
  }

  bool beginWindow() {
    if (!hasPlace_) return false;
    if (end_ == 0) return load_ && arrive(*load_);
    const bool skips = load_ && !lastWrite_;
    beginReplay(skips ? Stage::FindingWrite : Stage::Logging, end_ - std::min(end_, skips ? writeWindow_ : logWindow_),
                end_);
    return true;
  }

  bool listen(const Event& event) {
    if (stage_ == Stage::FindingWrite) {
      lastWrite_ = event.tick;
    } else if (!isCutShort_) {
      if (stage_ == Stage::Logging) log(event);
      if (event.kind == EventKind::Run && event.pointer == value_.pointer && event.tick > present_) reachTurn(event);
    }
    return isCutShort_ || ++events_ % kTurnsPerStep == 0;
  }

  /// The pointer's first turn beyond the present tick. What follows it in its tick, such as a collision, is left out.
  void reachTurn(const Event& run) {
    isCutShort_ = true;
    // In a tick that waits for input, the pointers that have moved are those that have had their turn.
    if (stage_ != Stage::FindingTurn || (!value_.isAfterNextTurn && run.at == presentAt_)) return;
    setDepth(run.turn.stackDepth + run.turn.emptyPops() - run.turn.effect.takes + run.turn.effect.gives);
    end_ = run.tick;
  }

  void log(const Event& event) {
    if (logSize_ >= kMaxLog && event.tick > log_.back().tick) {
      // The older ticks are dropped, to be replayed again as a window that fits.
      logWindow_ = std::max<std::uint64_t>(1, (event.tick - 1 - start_) / 2);
      start_ = event.tick - 1;
      log_.clear();
      logSize_ = 0;
    }
    const std::size_t before = log_.size();
    const StackEffect& effect = event.turn.effect;
    if (event.kind == EventKind::Split) {
      log_.push_back({event.tick, event.participants[0].id, 0, {}, event.pointer});
    } else if (event.kind == EventKind::Merge) {
      std::size_t depth = 0;
      for (const Participant& one : event.participants) {
        if (one.id != event.pointer) log_.push_back({event.tick, event.pointer, depth, {}, one.id});
        depth += one.stackDepth;
      }
    } else if (effect.takes + effect.gives > 0) {
      log_.push_back({event.tick, event.pointer, event.turn.stackDepth, effect});
      // The log keeps a cell's coordinates alive, and they can be huge.
      if (!effect.cell.isSmall()) logSize_ += (effect.cell.x.bits() + effect.cell.y.bits()) / (8 * sizeof(Entry));
    }
    logSize_ += log_.size() - before;
  }

  bool readLog() {
    for (; !log_.empty(); log_.pop_back()) {
      if (isMadeBy(log_.back())) return arrive(log_.back());
    }
    if (std::exchange(logSize_, 0) < kMaxLog / 4 && end_ - start_ == logWindow_) logWindow_ *= 2;
    end_ = start_;
    return true;
  }

  /// Moves the value's place to where it was before the entry, unless the entry made the value.
  bool isMadeBy(const Entry& entry) {
    const StackEffect& effect = entry.effect;
    if (load_) {
      if (effect.kind != Kind::Store || effect.cell != load_->effect.cell) return false;
      load_.reset();
      return isEmptyPop(entry, effect.takes - 1);
    }
    const std::size_t untouched = entry.depth - std::min<std::size_t>(entry.depth, effect.takes);
    if (entry.pointer != pointer_ || height_ < untouched) return false;
    if (entry.donor) {
      pointer_ = *entry.donor;
      height_ -= untouched;
      return false;
    }
    if (effect.kind == Kind::Reorder)
      return isEmptyPop(entry, std::min<std::size_t>(height_ - untouched, effect.takes - 1));
    if (effect.kind == Kind::Load) load_ = entry;
    return !load_;
  }

  /// Moves the value's place to a slot of the stack as the entry found it, unless the stack had no such slot.
  bool isEmptyPop(const Entry& entry, std::size_t slot) {
    pointer_ = entry.pointer;
    height_ = entry.depth - 1 - slot;
    return slot >= entry.depth;
  }

  /// Ends the search. A tick that still waits for input cannot be gone to.
  bool arrive(const Entry& maker) {
    if (maker.tick <= timeline_.frontier()) found = Hit{0, {EventKind::Run, maker.tick, maker.pointer}};
    return false;
  }

  Timeline& timeline_;
  StackSlot value_;
  std::uint64_t present_;
  Point presentAt_;

  // The value's place at the tick `end_`. It is in a cell if there is a `load_`, which is the turn that got it from
  // there, and which made it if nothing wrote that cell.
  bool hasPlace_ = false;
  PointerId pointer_;
  std::size_t height_ = 0;
  std::optional<Entry> load_;
  std::uint64_t end_;

  // The replay under way.
  Stage stage_ = Stage::Logging;
  std::uint64_t start_ = 0, goal_ = 0;
  bool isCutShort_ = false;
  unsigned events_ = 0;
  Watch watch_;
  std::optional<Replay> replay_;

  /// The lengths of the next windows, in ticks.
  std::uint64_t logWindow_ = kFirstWindow, writeWindow_ = kFirstWindow;
  std::vector<Entry> log_;
  /// The memory that the log holds, in entries.
  std::size_t logSize_ = 0;
  std::optional<std::uint64_t> lastWrite_;
};

}  // namespace

std::unique_ptr<Search> searchMaker(Timeline& timeline, std::size_t pointerIndex, const StackSlot& value) {
  return std::make_unique<MakerSearch>(timeline, pointerIndex, value);
}

}  // namespace windrose::debug
