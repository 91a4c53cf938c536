#include "core/grid.hpp"

#include <random>
#include <unordered_map>

#include "testing/test_run.hpp"

namespace windrose {
namespace {

using Cells = std::unordered_map<Point, Integer, PointHash>;

Cells cellsOf(const Grid& grid) {
  Cells cells;
  grid.forEach([&](const Point& at, const Integer& value) { cells.emplace(at, value); });
  return cells;
}

TEST_CASE("grid: a cell holds a space until it is written, however far out") {
  const Integer far = Integer::parse("-99999999999999999999999");
  Grid grid;
  CHECK(grid.get({far, far}) == ' ');
  grid.put({far, 0}, far);
  CHECK(grid.get({far, 0}) == far);
  CHECK(grid.get({far + 1, 0}) == ' ');
  CHECK(grid.get({0, far}) == ' ');
}

TEST_CASE("grid: a copy and its original do not see each other's writes") {
  Grid original;
  original.put({1, 1}, 5);
  original.put({1, 1}, 6);
  Grid copy = original;
  original.put({1, 1}, 7);
  CHECK(copy.get({1, 1}) == 6);
  copy.put({1, 1}, 8);
  CHECK(original.get({1, 1}) == 7);
}

TEST_CASE("grid: a cell takes at most 16 bytes in a dense stretch, and 256 alone") {
  constexpr int kCells = 90'000;
  const auto bytesFor = [](auto place) {
    const std::size_t before = heapBytes;
    Grid grid;
    for (int index = 0; index < kCells; ++index) grid.put(place(index), 1);
    return heapBytes - before;
  };
  CHECK(bytesFor([](int index) { return Point{index, -1}; }) <= 16 * kCells);
  CHECK(bytesFor([](int index) { return Point{-1, -index}; }) <= 16 * kCells);
  CHECK(bytesFor([](int index) { return Point{index % 300, index / 300}; }) <= 16 * kCells);
  CHECK(bytesFor([](int index) { return Point{index * 1000, index * 777}; }) <= 256 * kCells);
}

TEST_CASE("grid: a copy keeps old pages of bytes in a fraction of their size") {
  constexpr int kCells = 90'000;
  const auto shareKept = [](std::int64_t value, auto place) {
    Grid grid;
    for (int index = 0; index < kCells; ++index) grid.put(place(index), value);
    const Grid copy = grid;
    const std::size_t before = heapBytes;
    for (int index = 0; index < kCells; ++index) grid.put(place(index), 0);
    CHECK(copy.get(place(kCells / 2)) == value);
    return static_cast<double>(heapBytes - before) / static_cast<double>(grid.footprint());
  };
  const auto inRow = [](int index) { return Point{index, 9}; };
  CHECK(shareKept(255, inRow) < 0.35);
  CHECK(shareKept(1, [](int index) { return Point{index % 300, index / 300}; }) < 0.15);
  CHECK(shareKept(256, inRow) > 0.9);
  CHECK(shareKept(-1, inRow) > 0.9);
}

TEST_CASE("grid: copies of a table of bytes agree with maps, whichever of them is written to") {
  std::mt19937 random(1);
  std::array<std::pair<Grid, Cells>, 4> copies;
  for (int step = 0; step < 30'000; ++step) {
    auto& [grid, model] = copies[random() % copies.size()];
    // Columns and rows with gaps between them, on four pages.
    const Point at{static_cast<int>(random() % 7) * 3 - 10, static_cast<int>(random() % 5) * 7 - 15};
    for (const Point& read : {at, at + Point{1, 0}, at + Point{0, 1}}) {
      const auto known = model.find(read);
      if (grid.get(read) != (known == model.end() ? ' ' : known->second)) FAIL("step ", step, " at ", read);
    }
    const Integer value = static_cast<int>(random() % 260) - 2;
    grid.put(at, value);
    model[at] = value;
    if (value == ' ') model.erase(at);
    if (random() % 20 != 0) continue;
    auto& other = copies[random() % copies.size()];
    REQUIRE(cellsOf(other.first) == other.second);
    other = {grid, model};
  }
}

TEST_CASE("grid: pages that come and go leave their neighbours in reach") {
  std::mt19937 random(1);
  Grid grid;
  Cells model;
  for (int step = 1; step < 30'000; ++step) {
    const Point at{static_cast<int>(random() % 40) * Page::kSide, static_cast<int>(random() % 40) * Page::kSide};
    const bool wasThere = model.erase(at) > 0;
    if (!wasThere) model[at] = -step;
    grid.put(at, wasThere ? ' ' : -step);
  }
  CHECK(cellsOf(grid) == model);
  // A copy starts with an empty cache, and so goes through the index for each.
  for (const auto& [at, value] : model) CHECK(Grid(grid).get(at) == value);
}

TEST_CASE("grid: writing, loading, blanking and copying agree with a map") {
  std::mt19937_64 random(1);
  const std::array<Integer, 5> centres{0, -1000, Integer::kSmallMax, Integer::kSmallMin,
                                       Integer::parse("1" + std::string(30, '0'))};
  for (const int reach : {2, 20, 150}) {
    const auto coordinate = [&] {
      return centres[random() % 3 == 0 ? random() % centres.size() : 0] + static_cast<int>(random() % (2 * reach)) -
             reach;
    };
    std::array<std::pair<Grid, Cells>, 2> twins;
    for (int step = 0; step < 20'000; ++step) {
      const std::size_t index = random() % 2;
      auto& [grid, model] = twins[index];
      const Point at{coordinate(), coordinate()};
      const auto known = model.find(at);
      if (grid.get(at) != (known == model.end() ? ' ' : known->second)) FAIL("step ", step, " at ", at);
      const Integer value = random() % 4 == 0 ? ' ' : static_cast<std::int64_t>(random());
      if (random() % 8 == 0) {
        grid.load(at, value);
      } else {
        grid.put(at, value);
      }
      model[at] = value;
      if (value == ' ') model.erase(at);
      if (random() % 1000 == 0) twins[1 - index] = twins[index];
    }
    for (const auto& [grid, model] : twins) CHECK(cellsOf(grid) == model);
  }
}

}  // namespace
}  // namespace windrose
