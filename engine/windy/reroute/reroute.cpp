#include "windy/reroute/reroute.hpp"

#include "windy/loader.hpp"
#include "windy/reroute/algorithms.hpp"
#include "windy/reroute/editor.hpp"
#include "windy/reroute/timing.hpp"
#include "windy/reroute/typing.hpp"

namespace windrose::windy {
namespace reroute {
namespace {

constexpr int kAllWork = 1 << 30;

Rerouted carryOut(const Subject& subject, Sheet sheet, const RoomEdit& edit) {
  const Spot size =
      edit.columns ? Spot{sheet.textWidth + edit.count, 0} : Spot{0, static_cast<int>(sheet.lines.size()) + edit.count};
  Editor editor(subject, std::move(sheet), Intent::SameRun, {});
  editor.preferringAscii([&](bool diagonals) { return editor.attemptCuts({{edit, true, true}}, diagonals); });
  return editor.result(size);
}

Rerouted carryOut(const Subject& subject, Sheet sheet, const ConnectEdit& edit) {
  const std::vector<Heading> exits = exitsOf(sheet.opAt(edit.from.at));
  const bool turnsAway = !exits.empty() && !contains(exits, edit.from.heading);
  if (turnsAway || sheet.opAt(edit.from.at) == Op::Halt) return "no IP can leave " + nameOf(edit.from);
  Editor editor(subject, std::move(sheet), Intent::OtherCourse, {edit.from.at, edit.to.at}, {.connected = edit});
  if (!editor.doubt().empty()) return editor.doubt();
  const std::vector<int> connectors = editor.connectorsFrom(edit.from);
  Connector& connector = editor.plan.connectors[connectors.front()];
  if (connectors.size() > 1 || connector.from.ip.stringMode)
    return "IPs leave " + nameOf(edit.from) + " in a string, or at different speeds";
  editor.redirected = connectors.front();
  connector.ticks = edit.ticks;
  connector.afterSplit = false;
  editor.preferringAscii([&](bool diagonals) {
    return editor.attempt({{}, {diagonals, false, false}, Arrows::Any, diagonals ? kAllWork : 50'000});
  });
  Rerouted result = editor.result();
  if (auto* edited = std::get_if<Edited>(&result)) edited->ticks = editor.layout().ticksOf(connectors.front());
  return result;
}

Rerouted carryOut(const Subject& subject, Sheet sheet, const MeetEdit& edit) {
  const std::string name = "IP " + std::to_string(edit.pointer);
  const TrialRun run(subject.text, subject.settings, subject.input);
  const auto turn = findIf(run.moments, [&](const Moment& moment) {
    return moment.kind == EventKind::Run && moment.pointer == edit.pointer && moment.tick == edit.tick;
  });
  if (!run.exit && !run.moments.empty() && run.moments.back().tick < edit.tick + edit.by) {
    return "tick " + std::to_string(edit.tick + edit.by) + " is too far into the run to check a meeting there";
  }
  if (turn == run.moments.end() || !sheet.glyphs.contains(turn->ip.at)) {
    return name + " is not in the program with another IP at tick " + std::to_string(edit.tick);
  }
  const Spot cell = turn->ip.at;
  const std::optional<AbstractIp> merged = mergedAfterDelay(run, *turn, edit.by);
  if (!merged) return "no other IP comes to " + nameOf(cell) + " at tick " + std::to_string(edit.tick + edit.by);
  Editor editor(subject, std::move(sheet), Intent::OtherCourse, {cell}, {.merged = merged});
  if (!editor.doubt().empty()) return editor.doubt();
  editor.checkRun = [&](const Layout& layout, const TrialRun& after) {
    return checkMeeting(run, after, edit, layout.placeOf(cell));
  };

  const std::vector<int> connectors = ownConnectors(editor.plan, run, edit.pointer, edit.tick);
  if (connectors.empty()) return name + " has no stretch of route to itself before " + nameOf(cell);
  editor.preferringAscii([&](bool diagonals) {
    for (const bool cutting : {false, true}) {
      for (const int index : connectors) {
        Connector& connector = editor.plan.connectors[index];
        editor.redirected = index;
        connector.ticks = connector.oldTicks + edit.by;
        const bool isDone = cutting ? editor.attemptCuts(cutsAfter(connector.from, std::max(1, edit.by - 2)), diagonals)
                                    : editor.attempt({{}, {diagonals}, Arrows::Any, 4'000});
        if (isDone) return true;
        connector.ticks = connector.oldTicks;
      }
    }
    return false;
  });
  return editor.result();
}

Rerouted carryOut(const Subject& subject, Sheet sheet, const Shift& edit) {
  Editor editor(subject, std::move(sheet), Intent::SameRun, {});
  const Plane<Role>& roles = editor.plan.roles;
  std::string parted;
  roles.forEach([&](Spot at) {
    const Spot left{at.x - 1, at.y};
    const bool isInComment = at.x > 0 && roles[at] == Role::Comment && roles[left] == Role::Comment;
    if (isInComment && edit.block.contains(at) != edit.block.contains(left)) parted = nameOf(at);
  });
  if (!parted.empty()) return "the block's edge parts the comment at " + parted;
  editor.preferringAscii([&](bool diagonals) {
    return editor.attempt({{edit}, {diagonals}, Arrows::Any, diagonals ? kAllWork : 50'000});
  });
  return editor.result();
}

/// The cells that an edit names.
std::vector<Spot> cellsOf(const Edit& edit) {
  if (const auto* insert = std::get_if<InsertEdit>(&edit)) return {insert->after.at};
  if (const auto* remove = std::get_if<RemoveEdit>(&edit)) return {remove->at.at};
  if (const auto* connect = std::get_if<ConnectEdit>(&edit)) return {connect->from.at, connect->to.at};
  return {};
}

}  // namespace
}  // namespace reroute

Rerouted applyEdit(std::string_view text, const Edit& edit, const Settings& settings, std::string_view input) {
  using namespace reroute;
  if (const auto offset = firstInvalidByte(text)) return positionOf(text, *offset).toString() + " is not UTF-8";
  Spot reach;
  for (const Spot at : cellsOf(edit)) {
    if (at.x < 0 || at.y < 0) return nameOf(at) + " is above or to the left of the program";
    reach = {std::max(reach.x, at.x), std::max(reach.y, at.y)};
  }
  Sheet sheet(text, versionOf(settings.dialect), reach);
  if (sheet.glyphs.area() == 0) return std::string(kTooLarge);
  const Subject subject{text, settings, input};
  return std::visit([&](const auto& each) { return carryOut(subject, std::move(sheet), each); }, edit);
}

}  // namespace windrose::windy
