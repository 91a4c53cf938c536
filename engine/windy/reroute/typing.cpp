#include "windy/reroute/typing.hpp"

#include "core/utf8.hpp"
#include "windy/reroute/algorithms.hpp"

namespace windrose::windy::reroute {
namespace {

/// The blanks that are left after a typed glyph for which the route had to change.
constexpr int kRoomToType = 3;

/// Tries the ways that need no new arrow: into the blanks ahead, or pushing what follows into them.
bool insertTidily(Editor& editor, const Move& from, bool diagonals) {
  const Plan& plan = editor.plan;
  const auto length = static_cast<int>(plan.text.glyphs.size());
  const Liberties liberties{diagonals, true, false};
  const std::vector<Shift> pushed = pushAhead(plan, editor.graph, from, length);
  for (const Arrows arrows : {Arrows::Same, Arrows::NoMore}) {
    if (editor.attempt({{}, liberties, arrows})) return true;
    if (!pushed.empty() && editor.attempt({pushed, liberties, arrows})) return true;
    const Cut cut = cutsAfter(from, from.ip.speed).front();
    if (length == 1 && editor.attempt({shiftsFor(plan, editor.graph, cut), liberties, arrows})) return true;
  }
  return false;
}

/// Lays a single glyph, and blanks after it, along a row or a column, since those are the easiest to lengthen later.
bool insertWithRoomToType(Editor& editor, const Move& from, bool diagonals) {
  Plan& plan = editor.plan;
  if (from.ip.stringMode || plan.text.steers) return false;
  const InsertedText bare = plan.text;
  const bool isStraight = from.ip.wind.dx == 0 || from.ip.wind.dy == 0;
  plan.text.glyphs.append(kRoomToType, U' ');
  plan.text.winds = isStraight ? std::vector{from.ip.wind} : std::vector{kEast, kWest, kSouth, kNorth};
  if (!isStraight && editor.attempt({{}, {diagonals, true, false}, Arrows::Any, 4'000})) return true;
  for (const int extra : {1, 3}) {
    for (const Cut& cut : cutsAfter(from, (kRoomToType + extra) * from.ip.speed)) {
      if (editor.attempt({shiftsFor(plan, editor.graph, cut), {diagonals}, Arrows::Any, 4'000})) return true;
    }
  }
  plan.text = bare;
  return false;
}

}  // namespace

Rerouted carryOut(const Subject& subject, Sheet sheet, const InsertEdit& edit) {
  Editor editor(subject, std::move(sheet), Intent::SameRoute, {edit.after.at});
  Plan& plan = editor.plan;
  const std::vector<int> connectors = editor.connectorsFrom(edit.after);
  if (!editor.doubt().empty()) return editor.doubt();
  if (connectors.empty()) return "no IP leaves " + nameOf(edit.after);
  if (connectors.size() > 1)
    return "IPs leave " + nameOf(edit.after) + " at different speeds, or both in and out of a string";
  const Connector connector = plan.connectors[connectors.front()];
  plan.carrier = connectors.front();
  plan.text = InsertedText(decodeUtf8(edit.text), connector.from.ip, plan.sheet.version, !connector.to);
  if (!plan.text.complaint.empty()) return "after " + nameOf(edit.after.at) + ", " + plan.text.complaint;
  if (plan.text.steers && connector.ticks)
    return "a text that steers would put the IPs out of step after " + nameOf(edit.after.at);
  if (!isWithinReach(std::ssize(plan.text.glyphs), connector.from.ip.speed)) return std::string(kTooLarge);
  editor.runsAreComparable = !connector.from.ip.stringMode;

  const auto length = static_cast<int>(plan.text.glyphs.size());
  // A text that cannot go along the route needs a gap only for the way to where it can.
  const bool fitsAhead = contains(plan.text.winds, connector.from.ip.wind);
  const std::vector<Cut> cuts = cutsAfter(connector.from, (fitsAhead ? length : 1) * connector.from.ip.speed);
  editor.preferringAscii([&](bool diagonals) {
    return insertTidily(editor, connector.from, diagonals) ||
           (length == 1 && insertWithRoomToType(editor, connector.from, diagonals)) ||
           editor.attempt({{}, {diagonals, true, false}}) || editor.attemptCuts(cuts, diagonals) ||
           editor.attempt({{}, {diagonals}});
  });

  Rerouted result = editor.result();
  if (auto* edited = std::get_if<Edited>(&result)) {
    for (const Placement& step : editor.layout().pathOf(plan.carrier)) {
      if (!step.inserted || std::ssize(edited->inserted) == length) continue;
      edited->inserted.push_back(step.at);
      edited->next = Way{step.at, step.wind};
    }
  }
  return result;
}

Rerouted carryOut(const Subject& subject, Sheet sheet, const RemoveEdit& edit) {
  const Spot at = edit.at.at;
  const Op op = sheet.opAt(at);
  const std::string name = nameOf(sheet.glyphs[at], at);
  Editor editor(subject, std::move(sheet), Intent::SameRoute, {}, {.removed = edit.at});
  const RouteGraph& graph = editor.graph;
  const Step* removed = nullptr;
  const bool pointsAhead = isWind(op) && windOf(op) == edit.at.heading;
  for (const Step& step : graph.steps) {
    const Op effect = effectOn(step.ip, op);
    const bool turnsHere = step.ip.at == at && pointsAhead && !step.removed;
    if (effect == Op::StrMode && step.removed) return "without " + name + ", code and string would change places";
    if (steers(effect) && (turnsHere || (step.removed && !pointsAhead)))
      return name + " steers the route, which would be lost without it";
    if (step.removed) removed = &step;
  }
  if (removed == nullptr) return editor.doubt().empty() ? "no IP runs " + nameOf(edit.at) : editor.doubt();
  for (const Access& access : editor.plan.accesses) {
    if (access.block().contains(at)) return "the " + access.name() + " may use " + name;
  }
  editor.runsAreComparable = graph.onlyStepOn(at) != nullptr && !removed->ip.stringMode;

  const std::vector<Shift> pulled = pullBack(editor.plan, graph, removed->ip);
  editor.preferringAscii([&](bool diagonals) {
    if (!pulled.empty()) editor.attempt({pulled, {diagonals, false, false}, Arrows::NoMore});
    if (editor.attempt({{}, {diagonals}})) return true;
    // Another route needs the cell, so this one must go around it.
    const AbstractIp& ip = removed->ip;
    std::vector<Cut> cuts = cutsAfter({ip.moved(-ip.speed)}, 1);
    std::erase_if(cuts, [](const Cut& cut) { return cut.room.at < 0; });
    return editor.attemptCuts(cuts, diagonals);
  });
  Rerouted result = editor.result();
  if (auto* edited = std::get_if<Edited>(&result)) {
    edited->next = Way{editor.layout().placeOf(at), edit.at.heading};
    edited->changed.push_back(edited->next->at);
  }
  return result;
}

}  // namespace windrose::windy::reroute
