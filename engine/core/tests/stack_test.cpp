#include "core/stack.hpp"

#include <random>

#include "testing/test_run.hpp"

namespace windrose {
namespace {

/// A stack, and a vector that has had the same done to it.
struct Modelled {
  void push(std::int64_t value) {
    stack.push(value);
    model.emplace_back(value);
  }
  /// Whether the two gave the same.
  bool pop() {
    const Integer expected = model.empty() ? 0 : model.back();
    if (!model.empty()) model.pop_back();
    return stack.pop() == expected;
  }
  void join(const Modelled& upper) {
    stack.join(upper.stack);
    model.insert(model.end(), upper.model.begin(), upper.model.end());
  }
  [[nodiscard]] bool agrees() const {
    const std::vector<Integer> all = stack.window(0, SIZE_MAX);
    return stack.size() == model.size() && std::equal(all.begin(), all.end(), model.rbegin(), model.rend());
  }

  Stack<Integer> stack;
  std::vector<Integer> model;
};

Stack<Integer> stackUpTo(int count) {
  Stack<Integer> stack;
  for (int value = 1; value <= count; ++value) stack.push(value);
  return stack;
}

TEST_CASE("stack: an empty one gives zero and stays empty") {
  Stack<Integer> stack;
  CHECK(stack.pop() == 0);
  CHECK(stack.empty());
}

TEST_CASE("stack: a window is top first, and stops at the bottom") {
  const Stack<Integer> stack = stackUpTo(5000);
  CHECK(stack.window(0, 2) == std::vector<Integer>{5000, 4999});
  CHECK(stack.window(4998, 9) == std::vector<Integer>{2, 1});
  CHECK(stack.window(5000, 9).empty());
}

TEST_CASE("stack: a value takes under 16 bytes, and a copy shares nearly all") {
  const std::size_t start = heapBytes;
  const Stack<Integer> deep = stackUpTo(200'000);
  const std::size_t held = heapBytes - start;
  CHECK(held < 16 * deep.size());
  CHECK(deep.footprint() > held * 9 / 10);
  Stack<Integer> copy = deep;
  CHECK(copy.pop() == 200'000);
  CHECK(heapBytes - start < held + held / 20);
}

TEST_CASE("stack: pushing, popping, copying and joining agree with a vector") {
  std::mt19937_64 random(1);
  std::array<Modelled, 3> stacks;
  for (int round = 0; round < 300; ++round) {
    CAPTURE(round);
    const std::size_t index = random() % 3;
    Modelled& one = stacks[index];
    const Modelled& other = stacks[(index + 1) % 3];
    const auto count = random() % (round % 2 == 0 ? 5 : 2500);
    bool same = true;
    switch (random() % 6) {
      case 0: one = other; break;
      case 1:
        if (other.model.size() < 5000) one.join(other);
        break;
      case 2:
      case 3:
        for (auto left = count; left > 0; --left) one.push(static_cast<std::int64_t>(random()));
        break;
      default:
        for (auto left = 2 * count; left > 0; --left) same = one.pop() && same;
    }
    REQUIRE(same);
    for (const Modelled& each : stacks) REQUIRE(each.agrees());
  }
}

}  // namespace
}  // namespace windrose
