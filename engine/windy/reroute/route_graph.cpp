#include "windy/reroute/route_graph.hpp"

namespace windrose::windy::reroute {

Meetings::Meetings(const Sheet& sheet, const Plane<char32_t>& glyphs) {
  bool splits = false;
  glyphs.forEach([&](Spot at) { splits = splits || glyphs[at] == U't'; });
  if (!splits || sheet.version == Version::V0) return;
  // With a `#!` line always there, the search's rows are always one more than ours. The padding makes its edges ours.
  const std::string text = sheet.textOf(glyphs, {glyphs.width(), glyphs.height()});
  CollisionSearch search = searchCollisions(SourceGrid(sheet.shebang.empty() ? "#!\n" + text : text, sheet.version));
  for (AbstractIp ip : search.merged) {
    --ip.at.y;
    if (glyphs.contains(ip.at)) merged.push_back(ip);
  }
  complete = search.complete;
  if (complete) turns_ = std::move(search.turns);
}

bool Meetings::forestalls(AbstractIp ip) const {
  ++ip.at.y;
  return turns_ && !turns_->contains(ip.key());
}

RouteGraph::RouteGraph(const Sheet& sheet, const Meetings& meetings, const RouteChanges& changes)
    : changes_(changes), firstOnCell_(sheet.glyphs.width(), sheet.glyphs.height(), kNone) {
  entries.push_back(exitBy({{{-1, 0}}}));
  for (const AbstractIp& ip : meetings.merged) {
    if (!ip.wind.isStill() && sheet.glyphs.contains(ip.at)) afterMeetings.push_back(stepOf(ip));
  }
  if (changes.merged && !changes.merged->wind.isStill()) afterMeetings.push_back(stepOf(*changes.merged));
  explore(sheet, meetings);
  if (changes.connected && !hasConnected_) {
    const Way from = changes.connected->from;
    entries.push_back(exitBy({{from.at, from.heading}, sheet.opAt(from.at) == Op::Trampoline ? 2 : 1}));
    explore(sheet, meetings);
  }
  for (const int step : afterMeetings) steps[step].afterSplit = true;
  spread(&Step::afterSplit, Op::Split);
  // Once there are two IPs, either may write before the other's next step.
  for (Step& step : steps) step.afterWrite = step.afterSplit;
  spread(&Step::afterWrite, Op::GridPut);
}

const Step* RouteGraph::onlyStepOn(Spot at) const {
  return runs(at) && steps[firstOnCell_[at]].nextOnCell == kNone ? &steps[firstOnCell_[at]] : nullptr;
}

int RouteGraph::stepOf(const AbstractIp& ip) {
  if (!firstOnCell_.contains(ip.at)) return kNone;
  int& first = firstOnCell_[ip.at];
  for (int index = first; index != kNone; index = steps[index].nextOnCell) {
    if (steps[index].ip.key() == ip.key()) return index;
  }
  steps.push_back({.ip = ip, .nextOnCell = first});
  return first = static_cast<int>(steps.size()) - 1;
}

Exit RouteGraph::exitBy(const Move& move) {
  if (move.ip.speed > AbstractIp::kMaxSpeed) complete = false;
  if (!changes_.connected || !isOn(move.ip, changes_.connected->from)) return {move, stepOf(move.landing())};
  hasConnected_ = true;
  return {move, stepOf({changes_.connected->to.at, changes_.connected->to.heading, move.ip.speed})};
}

void RouteGraph::explore(const Sheet& sheet, const Meetings& meetings) {
  const std::size_t mostExits = 40'000 + 3 * static_cast<std::size_t>(sheet.glyphs.area());
  for (; explored_ < steps.size() && complete; ++explored_) {
    const AbstractIp ip = steps[explored_].ip;
    // These edits change which IPs meet, so what was known of that is no ground for leaving a step out.
    if (!changes_.connected && !changes_.merged && meetings.forestalls(ip)) continue;
    const bool removed = changes_.removed && isOn(ip, *changes_.removed);
    const Op op = removed ? Op::Nop : effectOn(ip, sheet.opAt(ip.at));
    const auto first = static_cast<int>(exits_.size());
    for (int way = 0; way < waysOn(ip, op); ++way) exits_.push_back(exitBy(moveOn(ip, op, way)));
    if (op == Op::Split) exits_.push_back(exitBy(birthFrom(ip)));
    steps[explored_] = {ip, op, first, static_cast<int>(exits_.size()) - first, steps[explored_].nextOnCell, removed};
    if (exits_.size() > mostExits) complete = false;
  }
}

/// Sets `flag` on all that can follow a step that has it, or a step that runs `cause`.
void RouteGraph::spread(bool Step::*flag, Op cause) {
  std::vector<const Step*> waiting;
  for (const Step& step : steps) {
    if (step.*flag || step.op == cause) waiting.push_back(&step);
  }
  while (!waiting.empty()) {
    const Step& step = *waiting.back();
    waiting.pop_back();
    for (const Exit& exit : exitsOf(step)) {
      if (exit.step != kNone && !std::exchange(steps[exit.step].*flag, true)) waiting.push_back(&steps[exit.step]);
    }
  }
}

}  // namespace windrose::windy::reroute
