#include "windy/reroute/shifts.hpp"

namespace windrose::windy::reroute {
namespace {

Shift shiftOf(const AbstractIp& ip, int steps) {
  return {{ip.at.x, ip.at.y, 1, 1}, ip.wind.dx * ip.speed * steps, ip.wind.dy * ip.speed * steps};
}

/// Moves `seams`, the first cell of each line that goes with the far side, to the start of any string that they part.
void spareStrings(std::vector<int>& seams, const Plan& plan, bool columns) {
  // Whether a string runs between a cell and the one before it on its line.
  Plane<char> joined(plan.roles.width(), plan.roles.height());
  for (int index = 0; index < std::ssize(plan.connectors); ++index) {
    const Connector& connector = plan.connectors[index];
    const AbstractIp& ip = connector.from.ip;
    if (!ip.stringMode || !connector.to || index == plan.carrier || (columns ? ip.wind.dy : ip.wind.dx) != 0) continue;
    const int backwards = int{ip.wind.dx + ip.wind.dy < 0};
    for (int cell = 1; cell <= ip.speed; ++cell) joined[ip.moved(cell - backwards).at] = 1;
  }
  for (int line = 0; line < std::ssize(seams); ++line) {
    const auto cell = [&] { return columns ? Spot{seams[line], line} : Spot{line, seams[line]}; };
    while (joined.contains(cell()) && joined[cell()] != 0) --seams[line];
  }
}

void spareComments(std::vector<int>& seams, const Plan& plan, bool move) {
  for (int y = 0; y < std::ssize(seams); ++y) {
    const auto isComment = [&](int x) { return plan.roles.contains({x, y}) && plan.roles[{x, y}] == Role::Comment; };
    while (isComment(seams[y] - 1) && isComment(seams[y])) seams[y] += move ? -1 : 1;
  }
}

}  // namespace

std::vector<Shift> shiftsFor(const Plan& plan, const RouteGraph& graph, const Cut& cut) {
  std::vector<Shift> shifts;
  for (const Access& access : plan.accesses) {
    bool isRun = false;
    plan.roles.forEachIn(access.block(), [&](Spot at) { isRun = isRun || graph.runs(at); });
    if (!isRun) shifts.push_back({access.block()});
  }

  const auto [columns, at, count] = cut.room;
  std::vector<int> seams(columns ? plan.roles.height() : plan.roles.width(), at);
  if (cut.sparesStrings) spareStrings(seams, plan, columns);
  if (columns) spareComments(seams, plan, cut.movesComments);
  seams.push_back(at);
  for (int first = 0, end = 1; end <= std::ssize(seams); ++end) {
    if (end < std::ssize(seams) && seams[end] == seams[first]) continue;
    const int lines = end < std::ssize(seams) ? end - first : kEndless;
    shifts.push_back(columns ? Shift{{seams[first], first, kEndless, lines}, count, 0}
                             : Shift{{first, seams[first], lines, kEndless}, 0, count});
    first = end;
  }
  return shifts;
}

std::vector<Cut> cutsAfter(const Move& from, int cells) {
  std::vector<Cut> cuts;
  for (const bool columns : {true, false}) {
    const int step = columns ? from.ip.wind.dx : from.ip.wind.dy;
    const int here = columns ? from.ip.at.x : from.ip.at.y;
    if (step == 0) continue;
    // After a jump, the gap is best made past the cell that is jumped over.
    if (from.stride > 1) cuts.push_back({{columns, std::max(0, here + step * from.stride + int{step < 0}), cells}});
    cuts.push_back({{columns, here + int{step > 0}, cells}});
  }
  return cuts;
}

std::vector<Shift> pushAhead(const Plan& plan, const RouteGraph& graph, const Move& from, int count) {
  std::vector<Shift> shifts;
  for (AbstractIp ip = from.landing(); count > 0 && plan.roles.contains(ip.at); ip = ip.moved(ip.speed)) {
    const Step* step = graph.onlyStepOn(ip.at);
    if (plan.roles[ip.at] == Role::Free) {
      count -= int{step != nullptr};
      continue;
    }
    if (step == nullptr || plan.roles[ip.at] != Role::Anchor) break;
    shifts.push_back(shiftOf(ip, count));
    if (steers(step->op)) break;
  }
  return shifts;
}

std::vector<Shift> pullBack(const Plan& plan, const RouteGraph& graph, const AbstractIp& removed) {
  std::vector<Shift> shifts;
  for (AbstractIp ip = removed.moved(removed.speed);; ip = ip.moved(ip.speed)) {
    const Step* step = graph.onlyStepOn(ip.at);
    if (step == nullptr || plan.roles[ip.at] != Role::Anchor || (steers(step->op) && step->op != Op::Halt)) break;
    shifts.push_back(shiftOf(ip, -1));
    if (step->op == Op::Halt) break;
  }
  return shifts;
}

}  // namespace windrose::windy::reroute
