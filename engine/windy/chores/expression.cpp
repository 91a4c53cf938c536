#include "windy/chores/expression.hpp"

#include <cmath>
#include <vector>

namespace windrose::windy {
namespace {

/// The shortest expression of digits, `+ - *` and `:*` for each small value.
class ExpressionTable {
 public:
  static constexpr int kSize = 10'000;

  ExpressionTable() {
    for (int digit = 0; digit <= 9; ++digit) offer(digit, [&] { return std::to_string(digit); });
    while (known_ < kSize) addRank();
  }

  [[nodiscard]] const std::string& operator[](std::int64_t value) const {
    return expressions_[static_cast<std::size_t>(value)];
  }

 private:
  /// Finds the values that take one operator more than any so far.
  void addRank() {
    const std::size_t last = ranks_.size() - 1;
    ranks_.emplace_back();
    for (std::size_t left = 0; left <= last; ++left) {
      for (const int a : ranks_[last - left]) {
        for (const int b : ranks_[left]) {
          offer(a + b, [&] { return expressions_[a] + expressions_[b] + "+"; });
          offer(a * b, [&] { return expressions_[a] + expressions_[b] + "*"; });
          offer(a - b, [&] { return expressions_[a] + expressions_[b] + "-"; });
        }
      }
    }
    for (const int a : ranks_[last]) offer(a * a, [&] { return expressions_[a] + ":*"; });
  }

  template <typename Make>
  void offer(int value, Make make) {
    if (value < 0 || value >= kSize || !expressions_[value].empty()) return;
    expressions_[value] = make();
    ranks_.back().push_back(value);
    ++known_;
  }

  std::vector<std::string> expressions_ = std::vector<std::string>(kSize);
  /// The values, by how many operators they take.
  std::vector<std::vector<int>> ranks_ = std::vector<std::vector<int>>(1);
  int known_ = 0;
};

const ExpressionTable& expressionTable() {
  static const ExpressionTable kTable;
  return kTable;
}

/// Code that turns x into x * factor + rest, where `rest` may be negative.
std::string scaleAndShift(std::int64_t factor, std::int64_t rest) {
  const std::string scale = expressionTable()[factor] + "*";
  return rest == 0 ? scale : scale + expressionTable()[std::abs(rest)] + (rest > 0 ? "+" : "-");
}

/// Takes off the factor that gives the most bits for each cell, again and again.
std::string expressionForWord(std::int64_t value) {
  const ExpressionTable& table = expressionTable();
  if (value < ExpressionTable::kSize) return table[value];
  std::int64_t bestFactor = 0;
  std::int64_t bestRest = 0;
  double bestCost = HUGE_VAL;
  for (std::int64_t factor = 2; factor < ExpressionTable::kSize; ++factor) {
    for (const std::int64_t rest : {value % factor, (value % factor - factor) % factor}) {
      const std::size_t cells = table[factor].size() + 1 + (rest == 0 ? 0 : table[std::abs(rest)].size() + 1);
      const double cost = static_cast<double>(cells) / std::log2(static_cast<double>(factor));
      if (cost >= bestCost) continue;
      bestFactor = factor;
      bestRest = rest;
      bestCost = cost;
    }
  }
  const std::string scaled = expressionForWord((value - bestRest) / bestFactor) + scaleAndShift(bestFactor, bestRest);
  const std::int64_t root = std::llround(std::sqrt(static_cast<double>(value)));
  const std::string squared = root * root == value ? expressionForWord(root) + ":*" : scaled;
  return squared.size() < scaled.size() ? squared : scaled;
}

}  // namespace

std::string expressionFor(const Integer& value) {
  if (value < 0) return "0" + expressionFor(0 - value) + "-";
  constexpr std::int64_t kBase = 6561;  // The most that five cells give: 9:*:*
  std::vector<std::int64_t> digits;
  Integer head = value;
  for (; !head.isSmall(); head = floorDivide(head, kBase)) digits.push_back(floorModulo(head, kBase).small());
  std::string code = expressionForWord(head.small());
  for (; !digits.empty(); digits.pop_back()) code += scaleAndShift(kBase, digits.back());
  return code;
}

}  // namespace windrose::windy
