#include "windmill/program.hpp"

#include "windmill/text.hpp"

namespace windrose::windmill {

Index Builder::emit(Op op, Index argument) {
  program.code.push_back({op, argument});
  return here() - 1;
}

void Builder::emitNumber(double number) {
  emit(Op::Number, static_cast<Index>(program.numbers.size()));
  program.numbers.push_back(number);
}

void Builder::emitString(std::string text) {
  emit(Op::String, static_cast<Index>(program.strings.size()));
  program.strings.push_back(std::move(text));
}

Index Builder::variable(std::string_view name) {
  const auto [entry, isNew] = variables_.try_emplace(lowerCase(name), static_cast<Index>(program.names.size()));
  if (isNew) program.names.push_back(entry->first);
  return entry->second;
}

Builder::Mark Builder::mark() const {
  return {program.code.size(), program.numbers.size(), program.strings.size(), program.names.size()};
}

void Builder::rollBack(Mark mark) {
  program.code.resize(mark.code);
  program.numbers.resize(mark.numbers);
  program.strings.resize(mark.strings);
  for (; program.names.size() > mark.names; program.names.pop_back()) variables_.erase(program.names.back());
}

}  // namespace windrose::windmill
