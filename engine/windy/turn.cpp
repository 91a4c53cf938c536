#include "windy/turn.hpp"

namespace windrose::windy {
namespace {

using Kind = StackEffect::Kind;

StackEffect effectOf(Op op, const Stack<Integer>& stack) {
  switch (op) {
    case Op::PushDigit:
    case Op::GetNum:
    case Op::GetChr: return {0, 1};
    case Op::IfH:
    case Op::IfV:
    case Op::Drop:
    case Op::PutNum:
    case Op::PutChr: return {1, 0};
    case Op::Not: return {1, 1};
    case Op::Add:
    case Op::Sub:
    case Op::Mul:
    case Op::Div:
    case Op::Mod:
    case Op::Gt: return {2, 1};
    case Op::Dup: return {1, 2, Kind::Reorder};
    case Op::Swap: return {2, 2, Kind::Reorder};
    case Op::GridGet: return {2, 1, Kind::Load, {stack.peek(1), stack.peek(0)}};
    case Op::GridPut: return {3, 0, Kind::Store, {stack.peek(1), stack.peek(0)}};
    default: return {};
  }
}

std::uint64_t wordsOf(const Integer& value) { return value.isSmall() ? 0 : value.bits() / 64; }

/// What big operands add to the cost of a turn. It takes multiplying, dividing and printing to be quadratic, which
/// overrates them for huge values.
std::uint64_t costOfBigValues(Op op, const StackEffect& effect, const Stack<Integer>& stack) {
  constexpr std::uint64_t kWordStepsPerTurn = 16;
  if (effect.takes == 0 || effect.kind == Kind::Reorder || op == Op::Drop) return 0;
  const std::uint64_t b = wordsOf(stack.peek(0));
  const std::uint64_t a = effect.takes > 1 ? wordsOf(stack.peek(1)) : 0;
  std::uint64_t steps = a + b;
  if (op == Op::Mul || op == Op::Div || op == Op::Mod) steps += (a + 4) * (b + 4) - 16;
  if (op == Op::PutNum) steps += 4 * b * (b + 32);
  return steps / kWordStepsPerTurn;
}

}  // namespace

Turn describeTurn(const State& state, const Ip& ip) {
  Turn turn{static_cast<std::size_t>(&ip - state.ips.data()), ip.stack.size()};
  const Op op = decode(state.grid.get(ip.at), state.version);
  if (ip.stringMode) {
    turn.effect.gives = op == Op::StrMode ? 0 : 1;
  } else {
    turn.effect = effectOf(op, ip.stack);
    turn.cost += costOfBigValues(op, turn.effect, ip.stack);
  }
  return turn;
}

}  // namespace windrose::windy
