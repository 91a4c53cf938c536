#include "debug/trace.hpp"

#include <algorithm>

#include "core/grid.hpp"

namespace windrose::debug {
namespace {

constexpr std::size_t kMaxCells = 1 << 15;
constexpr std::uint64_t kArrivalsPerCell = 4;
constexpr std::size_t kMaxMarks = 256;
constexpr std::size_t kMaxVariables = 64;
constexpr std::size_t kMaxVariablePages = 256;
/// A cell whose coordinates are longer than this is not worth listing.
constexpr std::size_t kMaxCoordinateBits = 1 << 12;

bool isReadBefore(const Point& a, const Point& b) { return a.y == b.y ? a.x < b.x : a.y < b.y; }

class Tracer {
 public:
  Tracer(const Area& area, bool byLine, bool findsMisses)
      : area_(area),
        byLine_(byLine),
        findsMisses_(findsMisses),
        numbers_(static_cast<std::size_t>(area.width) * area.height) {}

  void record(const Event& event) {
    if (event.kind == EventKind::Halt) return;
    const std::optional<Spot> spot = spotOf(event.at);
    const std::size_t number = spot ? numberCell(*spot) : 0;
    if (findsMisses_) misses_.record(event, number);
    if (event.turn.effect.kind == StackEffect::Kind::Store) addVariable(event.turn.effect.cell);
    if (!spot || number == 0 || event.kind == EventKind::Split) return;
    Cell& cell = cells_[number];
    if (event.kind == EventKind::Merge) return markOnce(cell.hasCollision, trace_.collisions, event);
    if (cell.visits++ < kArrivalsPerCell) trace_.arrivals.push_back({*spot, {event.pointer, event.tick - 1}});
    if (event.turn.emptyPops() > 0) markOnce(cell.hasEmptyPop, trace_.emptyPops, event);
  }

  Trace finish(std::uint64_t until) {
    trace_.until = until;
    trace_.misses = misses_.finish();
    for (CountedArrival& arrival : trace_.arrivals) arrival.total = cells_[numberCell(arrival.spot)].visits;
    return std::move(trace_);
  }

 private:
  struct Cell {
    std::uint64_t visits = 0;
    bool hasCollision = false, hasEmptyPop = false;
  };

  static void markOnce(bool& isMarked, std::vector<Event>& marks, const Event& event) {
    if (!std::exchange(isMarked, true) && marks.size() < kMaxMarks) marks.push_back(event);
  }

  [[nodiscard]] std::optional<Spot> spotOf(const Point& at) const {
    const Integer x = byLine_ ? 0 : at.x - area_.corner.x;
    const Integer y = at.y - area_.corner.y;
    if (!x.isWithin(0, area_.width - 1) || !y.isWithin(0, area_.height - 1)) return std::nullopt;
    return Spot{static_cast<int>(x.small()), static_cast<int>(y.small())};
  }

  /// Cells are numbered from 1 as they are first reached. Those beyond the limit get 0, and are not traced.
  std::size_t numberCell(Spot spot) {
    std::uint16_t& number = numbers_[spot.y * area_.width + spot.x];
    if (number == 0 && cells_.size() <= kMaxCells) {
      number = static_cast<std::uint16_t>(cells_.size());
      cells_.emplace_back();
    }
    return number;
  }

  void addVariable(const Point& at) {
    if (at.x.bits() + at.y.bits() > kMaxCoordinateBits || !isBlank(stored_.get(at))) return;
    if (stored_.pageCount() >= kMaxVariablePages) return;
    stored_.put(at, 1);
    ++trace_.variableCount;
    std::vector<Point>& listed = trace_.variables;
    listed.insert(std::upper_bound(listed.begin(), listed.end(), at, isReadBefore), at);
    if (listed.size() > kMaxVariables) listed.pop_back();
  }

  const Area& area_;
  bool byLine_, findsMisses_;
  /// For each cell of the area, row by row, its index in `cells_`.
  std::vector<std::uint16_t> numbers_;
  std::vector<Cell> cells_{Cell{}};
  /// The set of the cells that values were stored in.
  Grid stored_;
  MissFinder misses_;
  Trace trace_;
};

}  // namespace

Trace traceRun(Past past, const Area& area, std::uint64_t work) {
  TurnReplay replay(past.timeline, 0, work);
  Tracer tracer(area, past.byLine, replay.machine().hasCollisions());
  replay.run(past.timeline.frontier(), [&](const Event& event) { tracer.record(event); });
  return tracer.finish(replay.tick());
}

}  // namespace windrose::debug
