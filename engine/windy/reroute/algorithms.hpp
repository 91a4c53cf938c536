#pragma once

// Algorithms over whole containers. They stand in for those of std::ranges, which Debian's Emscripten 3.1.6 lacks.

#include <algorithm>

namespace windrose::windy::reroute {

/// The first item that passes the test, or `items.end()`.
template <typename Items, typename Test>
auto findIf(Items& items, Test test) {
  return std::find_if(items.begin(), items.end(), test);
}

template <typename Items, typename Test>
bool anyOf(const Items& items, Test test) {
  return std::any_of(items.begin(), items.end(), test);
}

template <typename Items, typename Test>
bool noneOf(const Items& items, Test test) {
  return std::none_of(items.begin(), items.end(), test);
}

template <typename Items, typename Value>
bool contains(const Items& items, const Value& value) {
  return std::find(items.begin(), items.end(), value) != items.end();
}

/// Whether some item has `value` as its `member`.
template <typename Items, typename Value, typename Item>
bool contains(const Items& items, const Value& value, Value Item::*member) {
  return anyOf(items, [&](const Item& item) { return item.*member == value; });
}

}  // namespace windrose::windy::reroute
