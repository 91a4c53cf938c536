#include "windy/reroute/layout.hpp"

#include "windy/reroute/algorithms.hpp"
#include "windy/reroute/path_search.hpp"

namespace windrose::windy::reroute {
namespace {

/// The free columns and rows past the program's own. None can be added before it, since that would move (0, 0).
constexpr int kMargin = 4;
/// Connectors that have taken one tile from each other this often are not going to settle.
constexpr int kMostDisputes = 8;

}  // namespace

Layout::Layout(const Plan& plan, const std::vector<Shift>& shifts, Liberties liberties, int& work)
    : plan_(plan), places_(plan.roles.width(), plan.roles.height()), paths_(plan.connectors.size()) {
  work -= (places_.area() + static_cast<int>(plan.connectors.size())) / 8;
  if (moveCells(shifts) && keepDataCells()) layConnectors(liberties, work);
}

bool Layout::moveCells(const std::vector<Shift>& shifts) {
  places_.forEach([&](Spot at) { places_[at] = at; });
  for (std::size_t index = shifts.size(); index-- > 0;) {
    const Shift& shift = shifts[index];
    places_.forEachIn(shift.block, [&](Spot at) { places_[at] = {at.x + shift.dx, at.y + shift.dy}; });
  }
  Spot size{places_.width(), places_.height()};
  places_.forEach([&](Spot at) { size = {std::max(size.x, places_[at].x + 1), std::max(size.y, places_[at].y + 1)}; });
  // A text or a delay may need more room than the margin has.
  std::int64_t extra = 0;
  for (const Connector& connector : plan_.connectors) {
    const std::int64_t delay = std::min(connector.ticks.value_or(0) - connector.oldTicks, 200) / 2;
    extra = std::max(extra, delay * connector.from.ip.speed);
  }
  const Move carried = plan_.carrier == kNone ? Move{} : plan_.connectors[plan_.carrier].from;
  const std::int64_t length = std::ssize(plan_.text.glyphs) * carried.ip.speed;
  const std::int64_t width = size.x + kMargin * carried.ip.speed + extra + length;
  const std::int64_t height = size.y + kMargin * carried.ip.speed + extra + (carried.ip.wind.dy > 0 ? length : 0);
  if (!isWithinReach(width, height)) {
    failure_ = kTooLarge;
    return false;
  }
  canvas_ = Canvas(static_cast<int>(width), static_cast<int>(height));

  places_.forEach([&](Spot old) {
    const Role role = plan_.roles[old];
    if (role == Role::Free || !failure_.empty()) return;
    const char32_t glyph = plan_.sheet.glyphs[old];
    const Spot at = places_[old];
    if (role == Role::Guide) {
      if (canvas_.contains(at) && !canvas_[at].fixed) canvas_[at].glyph = canvas_[at].former = glyph;
    } else if (!canvas_.contains(at)) {
      failure_ = nameOf(glyph, old) + " would go past the top or the left of the program";
    } else if (canvas_[at].fixed) {
      failure_ = nameOf(glyph, old) + " and " + describe(at) + " would be on the same cell";
    } else {
      canvas_[at] = {.glyph = glyph, .former = glyph, .origin = old, .fixed = true};
    }
  });
  return failure_.empty();
}

/// A cell that `g` or `p` may use must hold what it held, and be run by the same routes or by none.
bool Layout::keepDataCells() {
  for (const Access& access : plan_.accesses) {
    canvas_.forEachIn(access.block(), [&](Spot at) {
      Tile& tile = canvas_[at];
      const bool wasEmpty = !places_.contains(at) || plan_.sheet.glyphs[at] == U' ';
      const bool wasFree = !places_.contains(at) || plan_.roles[at] == Role::Free;
      if (wasEmpty && wasFree && !tile.fixed) tile = {.origin = at, .fixed = true};
      if ((!tile.fixed || tile.origin != at) && failure_.empty()) {
        failure_ = "the cell " + nameOf(at) + " would change, and the " + access.name() + " may use it";
      }
    });
  }
  return failure_.empty();
}

void Layout::layConnectors(Liberties liberties, int& work) {
  const auto count = static_cast<int>(paths_.size());
  for (int index = 0; index < count; ++index) {
    if (std::optional<Path> path = follow(index)) {
      claim(index, std::move(*path));
    } else {
      waiting_.push_back(index);
    }
  }
  canvas_.forEach([&](Spot at) {
    if (!canvas_[at].fixed && canvas_[at].users == 0) canvas_[at].glyph = U' ';
  });

  for (; !waiting_.empty(); waiting_.pop_front()) {
    const int index = waiting_.front();
    Search search{follow(index)};
    const InsertedText* text = index == plan_.carrier ? &plan_.text : nullptr;
    if (!search.path) search = searchPath(canvas_, plan_, movedConnector(index), text, liberties, work);
    if (!search.path) return failAt(index, search.obstacle);
    for (const Placement& step : *search.path) {
      Tile& tile = canvas_[step.at];
      if (tile.users == 0 || (tile.glyph == step.glyph && !tile.inserted && !step.inserted)) continue;
      if (++tile.disputes > kMostDisputes) return failAt(index, step.at);
      work -= count / 64;
      for (int other = 0; other < count; ++other) {
        if (contains(paths_[other], step.at, &Placement::at)) release(other);
      }
    }
    claim(index, std::move(*search.path));
  }
  for (int index = 0; index < count; ++index) {
    const std::optional<Path> path = follow(index);
    if (!path || path->size() != paths_[index].size()) return failAt(index, {});
  }
}

Connector Layout::movedConnector(int index) const {
  Connector connector = plan_.connectors[index];
  connector.from.ip.at = placeOf(connector.from.ip.at);
  if (connector.to) connector.to->at = placeOf(connector.to->at);
  return connector;
}

/// The course that an IP takes on the canvas as it is, if that is all that the connector should be.
std::optional<Path> Layout::follow(int index) const {
  const Connector connector = movedConnector(index);
  const std::u32string_view text = index == plan_.carrier ? plan_.text.glyphs : std::u32string_view();
  std::size_t read = 0;
  Path path;
  AbstractIp ip = connector.from.landing();
  while (canvas_.contains(ip.at) && !canvas_[ip.at].fixed) {
    const Tile& tile = canvas_[ip.at];
    if (tile.inserted && ip.stringMode != connector.from.ip.stringMode) return {};
    if (tile.inserted && (read == text.size() || text[read++] != tile.glyph)) return {};
    // What an IP pushes on its way out of the program is never used.
    if (ip.stringMode && connector.to && !tile.inserted && tile.glyph != U'"') return {};
    // A course that does not loop crosses a cell at most once in each wind.
    if (std::ssize(path) > 8 * canvas_.area()) return {};
    path.push_back({ip.at, ip.wind, tile.glyph, tile.inserted});
    ip = moveOn(ip, tile.inserted ? Op::Nop : effectOn(ip, decode(tile.glyph, Version::V2)), 0).landing();
  }
  const auto ticks = static_cast<int>(path.size()) + 1;
  if (read < text.size() || connector.ticks.value_or(ticks) != ticks || !arrives(ip, connector, canvas_, plan_))
    return {};
  return path;
}

void Layout::claim(int index, Path path) {
  for (const Placement& step : path) {
    Tile& tile = canvas_[step.at];
    tile.glyph = step.glyph;
    tile.inserted = step.inserted;
    ++tile.users;
  }
  paths_[index] = std::move(path);
}

void Layout::release(int index) {
  for (const Placement& step : std::exchange(paths_[index], {})) {
    Tile& tile = canvas_[step.at];
    if (--tile.users > 0) continue;
    tile.glyph = U' ';
    tile.inserted = false;
  }
  waiting_.push_back(index);
}

void Layout::failAt(int index, std::optional<Spot> obstacle) {
  const Connector& connector = plan_.connectors[index];
  failure_ = "no way was found from " + (connector.from.ip.at.x < 0 ? "the start" : nameOf(connector.from.ip.at)) +
             (connector.to ? " to " + nameOf(connector.to->at) : " out of the program");
  if (connector.ticks)
    failure_ += " in " + std::to_string(*connector.ticks) + (connector.ticks == 1 ? " tick" : " ticks");
  if (connector.ticks == connector.oldTicks && connector.afterSplit) failure_ += ", which keeps the IPs in step";
  if (obstacle) failure_ += ": " + describe(*obstacle) + " is in the way";
}

std::string Layout::describe(Spot at) const {
  if (!canvas_[at].fixed) return "another route at " + nameOf(at);
  std::string name = nameOf(canvas_[at].glyph, canvas_[at].origin);
  const auto user = findIf(plan_.accesses, [&](const Access& a) { return a.block().contains(at); });
  return user == plan_.accesses.end() ? name : name + ", which the " + user->name() + " may use,";
}

Plane<char32_t> Layout::glyphs(bool withText) const {
  Plane<char32_t> glyphs(canvas_.width(), canvas_.height());
  canvas_.forEach([&](Spot at) { glyphs[at] = canvas_[at].inserted && !withText ? U' ' : canvas_[at].glyph; });
  return glyphs;
}

std::vector<Spot> Layout::changed() const {
  std::vector<Spot> cells;
  canvas_.forEach([&](Spot at) {
    if (canvas_[at].inserted || canvas_[at].glyph != canvas_[at].former) cells.push_back(at);
  });
  return cells;
}

int Layout::addedGuides() const {
  int added = 0;
  canvas_.forEach(
      [&](Spot at) { added += int{!canvas_[at].fixed && !canvas_[at].inserted && canvas_[at].glyph != U' '}; });
  places_.forEach([&](Spot at) { added -= int{plan_.roles[at] == Role::Guide}; });
  return added;
}

}  // namespace windrose::windy::reroute
