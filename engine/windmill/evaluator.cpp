#include "windmill/evaluator.hpp"

namespace windrose::windmill {

void Variables::store(Index index, double number) {
  std::optional<double>& value = all[index].value;
  if (value != number && !(value && std::isnan(*value) && std::isnan(number))) lastChanged = index;
  value = number;
}

Value& Evaluator::push() {
  if (depth_ == stack_.size()) stack_.emplace_back();
  return stack_[depth_++];
}

void Evaluator::load(Index index) {
  Variable& variable = variables_.all[index];
  if (variable.value) return push().setNumber(*variable.value);
  variable.wasReadUnset = true;
  push().setUndefined();
}

const Value& Evaluator::evaluate(const Statement& statement) {
  const auto top = [&]() -> Value& { return stack_[depth_ - 1]; };
  const auto pop = [&]() -> Value& { return stack_[--depth_]; };
  for (Index next = statement.begin; next < statement.end;) {
    const auto [op, argument] = program_.code[next++];
    switch (op) {
      case Op::Number: push().setNumber(program_.numbers[argument]); break;
      case Op::String: push().setString(program_.strings[argument]); break;
      case Op::Load: load(argument); break;
      case Op::Store:
        top().apply(Op::Plus);
        variables_.store(argument, top().number());
        break;
      case Op::Jump: next = argument; break;
      case Op::JumpIfFalsy:
        if (pop().isFalsy()) next = argument;
        break;
      case Op::And:
      case Op::Or:
      case Op::Coalesce:
        if (op == Op::Coalesce ? !top().isUndefined() : top().isFalsy() == (op == Op::And)) {
          next = argument;
        } else {
          pop();
        }
        break;
      case Op::Negate:
      case Op::Plus:
      case Op::Not:
      case Op::Complement: top().apply(op); break;
      default: {
        const Value& right = pop();
        top().apply(op, right);
      }
    }
  }
  return pop();
}

}  // namespace windrose::windmill
