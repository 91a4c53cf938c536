#include "windy/reroute/plan.hpp"

#include "windy/reroute/algorithms.hpp"

namespace windrose::windy::reroute {
namespace {

/// Words that are further apart than this are separate comments.
constexpr int kWidestGapInComment = 3;

constexpr bool setsWind(Op op) {
  return isWind(op) || op == Op::IfH || op == Op::IfV || op == Op::Turbulence || op == Op::Halt;
}

}  // namespace

Plan::Plan(const Sheet& source, const RouteGraph& graph, const Meetings& meetings, std::vector<Access> used,
           const std::vector<Spot>& pinned)
    : sheet(source), roles(source.glyphs.width(), source.glyphs.height()), accesses(std::move(used)) {
  roles.forEach([&](Spot at) {
    if (sheet.glyphs[at] != U' ') roles[at] = graph.runs(at) ? Role::Guide : Role::Unused;
  });
  findComments(graph);
  findAnchors(graph);
  std::vector<Spot> exact = pinned;
  for (const AbstractIp& ip : meetings.merged) exact.push_back(ip.at);
  for (const Spot at : exact) {
    if (roles.contains(at)) roles[at] = Role::Anchor;
  }
  for (const Access& access : accesses) {
    roles.forEachIn(access.block(), [&](Spot at) {
      if (graph.runs(at)) roles[at] = Role::Anchor;
    });
  }
  findConnectors(graph, exact);

  int asciiLead = 0;
  for (const Step& step : graph.steps) {
    if (!isWind(step.op)) continue;
    const bool isDiagonal = windOf(step.op).dx != 0 && windOf(step.op).dy != 0;
    hasDiagonals = hasDiagonals || isDiagonal;
    if (!isDiagonal) asciiLead += sheet.glyphs[step.ip.at] < 0x80 ? 1 : -1;
  }
  prefersAscii = asciiLead > 0;
}

void Plan::findAnchors(const RouteGraph& graph) {
  std::vector<int> arrivals(graph.steps.size());
  KeySet moves;
  const auto count = [&](const Exit& exit) {
    if (exit.step != kNone && moves.insert(exit.move.key())) ++arrivals[exit.step];
  };
  for (const Exit& entry : graph.entries) count(entry);
  for (const Step& step : graph.steps) {
    for (const Exit& exit : graph.exitsOf(step)) count(exit);
  }

  for (std::size_t index = 0; index < graph.steps.size(); ++index) {
    const Step& step = graph.steps[index];
    const Spot at = step.ip.at;
    if (step.removed) {
      // Every loop needs an anchor, and has one where it is entered. A removed step hands that duty to the next.
      const int next = graph.exitsOf(step).front().step;
      if (arrivals[index] > 1 && next != kNone) roles[graph.steps[next].ip.at] = Role::Anchor;
      if (roles[at] == Role::Guide) roles[at] = Role::Free;
      continue;
    }
    const bool onlyGuides = isWind(step.op) || step.op == Op::Nop || step.op == Op::Trampoline;
    const bool isShared = sheet.glyphs[at] != U' ' && graph.onlyStepOn(at) == nullptr;
    if (!onlyGuides || isShared || step.ip.stringMode || step.exitCount != 1 || arrivals[index] > 1) {
      roles[at] = Role::Anchor;
    }
  }
}

/// A comment is a stretch of a row that no IP runs, with a glyph in it that is no instruction.
void Plan::findComments(const RouteGraph& graph) {
  for (int y = 0; y < roles.height(); ++y) {
    for (int first = 0; first < roles.width(); ++first) {
      if (roles[{first, y}] != Role::Unused) continue;
      int last = first;
      bool isProse = false;
      for (int x = first; x < roles.width() && x <= last + kWidestGapInComment + 1 && !graph.runs({x, y}); ++x) {
        if (roles[{x, y}] == Role::Unused) last = x;
        isProse = isProse || sheet.opAt({x, y}) == Op::Unknown;
      }
      if (isProse) std::fill_n(&roles[{first, y}], last - first + 1, Role::Comment);
      first = last;
    }
  }
}

void Plan::findConnectors(const RouteGraph& graph, const std::vector<Spot>& meetingCells) {
  const auto isAnchor = [&](const Step& step) { return roles[step.ip.at] == Role::Anchor && !step.removed; };
  KeySet moves;
  const auto follow = [&](const Exit& exit) {
    if (!moves.insert(exit.move.key())) return;
    Connector connector{
        .from = exit.move, .oldTicks = 1, .afterSplit = exit.step != kNone && graph.steps[exit.step].afterSplit};
    int index = exit.step;
    for (; index != kNone && !isAnchor(graph.steps[index]); ++connector.oldTicks) {
      index = graph.exitsOf(graph.steps[index]).front().step;
    }
    if (index != kNone) {
      const Step& end = graph.steps[index];
      connector.to = end.ip;
      connector.anyWind = setsWind(end.op) && !contains(meetingCells, end.ip.at);
      if (connector.afterSplit) connector.ticks = connector.oldTicks;
    }
    connectors.push_back(connector);
  };
  for (const Exit& entry : graph.entries) follow(entry);
  for (const Step& step : graph.steps) {
    if (!isAnchor(step)) continue;
    for (const Exit& exit : graph.exitsOf(step)) follow(exit);
  }
}

}  // namespace windrose::windy::reroute
