// How the lockstep's steps are made. lockstep.cpp runs them.

#include "windy/fast/lockstep.hpp"

namespace windrose::windy::fast {
namespace {

constexpr std::size_t kStepsPerTurbulence = 24;

}  // namespace

void Lockstep::clear() {
  steps_.clear();
  size_ = 0;
  stepsByPose_.clear();
  cells_.clear();
}

Lockstep::Step* Lockstep::addStep(const Pose& pose, Cell* cell) {
  ++size_;
  return &steps_.emplace_back(Step{.cell = cell, .pose = pose});
}

Lockstep::Step* Lockstep::stepAt(const Pose& pose) {
  Step*& step = stepsByPose_[pose];
  if (step == nullptr) {
    Cell& cell = cells_[pose.at()];
    if (assumptions_.stopsOn(pose.at())) cell.stamp = UINT64_MAX;
    step = addStep(pose, &cell);
  }
  return step;
}

void Lockstep::decode(Step& step, const State& state) {
  const Integer& cell = state.grid.get(step.pose.at());
  const Op op = windy::decode(cell, state.version);
  const bool warns = op == Op::Unknown && !step.pose.stringMode && isWorthAWarning(state, cell);
  if (!cell.isSmall() || warns || !assumptions_.assumeConstant(step.pose.at())) {
    step.action = Action::Reread;
    step.choices.resize(kOpCount);
    return;
  }
  decodeAs(step, op);
  step.value = pushedBy(cell, step.pose);
}

void Lockstep::decodeAs(Step& step, Op op) {
  const Pose& pose = step.pose;
  step.op = op;
  step.action = pose.isInRange() ? actionOf(op, pose) : Action::Interpret;
  if (step.action == Action::Interpret) return;
  if (op == Op::Split && !pose.stringMode) {
    Pose child{pose.x, pose.y, pose.wind.reversed(), pose.speed};
    child.coasting.restart();
    child.move(1);
    step.choices.push_back(stepAt(child));
  }
  if (pose.stringMode || !isFork(op)) {
    step.next = stepAt(pose.after(op));
    return;
  }
  if (op == Op::Turbulence) size_ += kStepsPerTurbulence;
  for (const Heading wind : exitsOf(op)) step.choices.push_back(stepAt(pose.toward(wind)));
  step.next = step.choices.back();
}

Lockstep::Action Lockstep::actionOf(Op op, const Pose& pose) {
  if (pose.stringMode) return op == Op::StrMode ? Action::Pass : Action::Push;
  if (onlySteers(op, pose)) return Action::Pass;
  switch (op) {
    case Op::Unknown: return Action::Pass;
    case Op::PushDigit: return Action::Push;
    case Op::IfH:
    case Op::IfV: return Action::Branch;
    case Op::Turbulence: return Action::Turbulence;
    case Op::Split:
    case Op::Halt: return Action::SplitOrHalt;
    case Op::Calm: return Action::Interpret;
    default: return Action::Perform;
  }
}

}  // namespace windrose::windy::fast
