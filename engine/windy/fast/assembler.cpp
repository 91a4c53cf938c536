// The second half of compiling a route: giving each value of a Trace a register. Routes must agree on where values are,
// so that one can follow another directly. At the end of a route each value therefore has to be in its home register,
// which is that of its slot of the stack, or of its variable.
//
// A result is computed straight into its home if nothing later needs what was there. That includes the snapshots of
// later instructions, since a bail-out must be able to rebuild the old state. Other results go to scratch registers,
// and are moved home at the end.

#include "windy/fast/assembler.hpp"

#include <algorithm>
#include <cstdlib>

namespace windrose::windy::fast {
namespace {

/// A route that finds too much of the stack in registers keeps this much.
constexpr int kKeptInRegisters = 3;

class Assembler {
 public:
  Assembler(const Trace& trace, int held, Registers& registers)
      : trace_(trace), registers_(registers), results_(trace.operations.size()) {
    route_->ticks = trace.now.ticks;
    route_->depthBefore = std::max(held, trace.now.popped);
    route_->depthAfter = route_->depthBefore - trace.now.popped + static_cast<int>(trace.now.pushed.size());
  }

  std::unique_ptr<Route> assemble() && {
    gatherConstants();
    findHomes();
    placeResults();
    for (std::size_t index = 0; index < results_.size(); ++index) translate(trace_.operations[index], results_[index]);
    route_->left = locate(trace_.left);
    route_->right = locate(trace_.right);
    moveHome();
    route_->fork = trace_.fork;
    route_->threshold = trace_.threshold;
    for (Start start : trace_.successors) {
      start.held = route_->depthAfter > kMaxHeld ? kKeptInRegisters : route_->depthAfter;
      route_->successors.push_back({nullptr, start});
    }
    return std::move(route_);
  }

 private:
  struct Home {
    Register* slot;
    Value value;
  };

  template <typename Visit>
  static void forEachValue(const Snapshot& snapshot, Visit visit) {
    for (const Value value : snapshot.pushed) visit(value);
    for (const auto& assignment : snapshot.assigned) visit(assignment.value);
  }

  /// Calls `visit` for each value that is read from the operation `first` on.
  template <typename Visit>
  void forEachUse(std::size_t first, Visit visit) const {
    for (std::size_t index = first; index < trace_.operations.size(); ++index) {
      const Operation& operation = trace_.operations[index];
      for (const Value value : {operation.a, operation.b, operation.c}) visit(value);
      if (operation.snapshot) forEachValue(*operation.snapshot, visit);
    }
    forEachValue(trace_.now, visit);
    visit(trace_.left);
    visit(trace_.right);
  }

  void gatherConstants() {
    std::vector<Register>& constants = route_->constants;
    forEachUse(0, [&](Value value) {
      if (!value.isConstant()) return;
      const auto place = std::lower_bound(constants.begin(), constants.end(), value.number);
      if (place == constants.end() || *place != value.number) constants.insert(place, value.number);
    });
    constants.shrink_to_fit();
  }

  void findHomes() {
    int slot = route_->depthBefore - trace_.now.popped;
    for (const Value value : trace_.now.pushed) homes_.push_back({&registers_.stack.at(slot++), value});
    for (const auto& [variable, value] : trace_.now.assigned)
      homes_.push_back({&registers_.variables[variable], value});
  }

  void placeResults() {
    for (const Home& home : homes_) {
      if (home.value.source != Value::Source::Result) continue;
      const auto index = static_cast<std::size_t>(home.value.number);
      if (results_[index] == nullptr && !isNeededFrom(index + 1, home.slot)) results_[index] = home.slot;
    }
    for (Register*& result : results_) {
      if (result == nullptr) result = freshScratch();
    }
  }

  /// Whether what `slot` holds at the start is needed by the operation `first` or by anything after it.
  bool isNeededFrom(std::size_t first, const Register* slot) const {
    bool needed = false;
    forEachUse(first, [&](Value value) { needed |= value.source != Value::Source::Result && locate(value) == slot; });
    for (std::size_t index = first; index < trace_.operations.size() && !needed; ++index) {
      const std::optional<Snapshot>& snapshot = trace_.operations[index].snapshot;
      if (snapshot) return leavesAlone(*snapshot, slot);  // A later snapshot leaves no more alone than this one.
    }
    return needed;
  }

  /// Whether a snapshot counts on `slot` being as it was at the start.
  bool leavesAlone(const Snapshot& snapshot, const Register* slot) const {
    for (int depth = snapshot.popped; depth < route_->depthBefore; ++depth) {
      if (locate({Value::Source::Stack, depth}) == slot) return true;
    }
    const auto assigns = [&](const Snapshot& state) {
      return std::any_of(state.assigned.begin(), state.assigned.end(),
                         [&](const auto& assignment) { return &registers_.variables[assignment.variable] == slot; });
    };
    return assigns(trace_.now) && !assigns(snapshot);
  }

  [[nodiscard]] const Register* locate(Value value) const {
    const std::vector<Register>& constants = route_->constants;
    const auto index = static_cast<std::size_t>(value.number);
    switch (value.source) {
      case Value::Source::Constant: return &*std::lower_bound(constants.begin(), constants.end(), value.number);
      case Value::Source::Stack: return &registers_.stack[route_->depthBefore - 1 - index];
      case Value::Source::Variable: return &registers_.variables[index];
      default: return results_[index];
    }
  }

  void translate(const Operation& operation, Register* result) {
    route_->code.push_back({operation.kind, static_cast<std::uint16_t>(route_->snapshots.size()), locate(operation.a),
                            locate(operation.b), locate(operation.c), result, operation.factor,
                            Integer::kSmallMax / std::abs(operation.factor), operation.division});
    // Only here is it known whether the top of the stack is in a register.
    if (operation.kind == Kind::Arrive && route_->depthBefore > 0 &&
        SmallInterval{operation.b.number, operation.c.number} != SmallInterval()) {
      route_->code.back().a = locate({Value::Source::Stack, 0});
    }
    if (!operation.snapshot) return;
    const Snapshot& from = *operation.snapshot;
    auto& to = route_->snapshots.emplace_back();
    to = {from.pose, from.ticks, from.popped};
    for (const Value value : from.pushed) to.pushed.push_back(locate(value));
    for (const auto& [variable, value] : from.assigned) to.assigned.push_back({variable, locate(value)});
  }

  /// The moves take effect as if all at once, so none may overwrite what another, or the fork, has yet to read.
  void moveHome() {
    struct Move {
      Register* to;
      const Register* from;
    };
    std::vector<Move> moves;
    for (const Home& home : homes_) {
      if (locate(home.value) != home.slot) moves.push_back({home.slot, locate(home.value)});
    }
    for (const Register** operand : {&route_->left, &route_->right}) {
      const auto overwrites = [&](const Move& move) { return move.to == *operand; };
      if (std::any_of(moves.begin(), moves.end(), overwrites)) *operand = copy(freshScratch(), *operand);
    }
    while (!moves.empty()) {
      const auto safe = std::find_if(moves.begin(), moves.end(), [&](const Move& move) {
        return std::none_of(moves.begin(), moves.end(), [&](const Move& other) { return other.from == move.to; });
      });
      if (safe == moves.end()) {  // Only cycles are left; break one.
        moves.front().from = copy(freshScratch(), moves.front().from);
        continue;
      }
      copy(safe->to, safe->from);
      moves.erase(safe);
    }
  }

  Register* copy(Register* to, const Register* from) {
    route_->code.push_back({Kind::Copy, 0, from, from, from, to});
    return to;
  }

  Register* freshScratch() { return &registers_.scratch.at(scratchUsed_++); }

  const Trace& trace_;
  Registers& registers_;
  std::unique_ptr<Route> route_ = std::make_unique<Route>();
  std::vector<Home> homes_;
  std::vector<Register*> results_;
  std::size_t scratchUsed_ = 0;
};

}  // namespace

std::unique_ptr<Route> assemble(const Trace& trace, int held, Registers& registers) {
  return Assembler(trace, held, registers).assemble();
}

}  // namespace windrose::windy::fast
