#pragma once

// Routes may link to one another in any way, but WebAssembly can jump only to the end of a block or to the start of a
// loop that it is inside. So the routes are put in a line, in reverse postorder, where only the links that close a
// cycle point backwards. The route that such a link leads to heads a loop, and the loop runs as far as its last link
// back, or further if that is needed for the loops to nest:
//
//       .-------------------.
//       v    .---------.    |
//     [ 0  [ 1    2    3 ]  4 ]  5
//            '-------------------^

#include <cstddef>
#include <vector>

#include "windy/fast/route.hpp"

namespace windrose::windy::fast::wasm {

class LoopNest {
 public:
  static constexpr int kNone = -1;

  struct Node {
    Route* route;
    /// If it heads a loop, the position of that loop's last route.
    int loopEnd = kNone;
    /// How many of its links lead to a route of the nest.
    int links = 0;
    /// Whether some link leads here from outside a loop that this is in the middle of.
    bool isSideEntry = false;

    [[nodiscard]] bool headsLoop() const { return loopEnd != kNone; }
  };

  /// Takes the routes that can be reached from `start`, nearest first, up to a size that compiles quickly. Starts that
  /// reach the same routes give the same order.
  explicit LoopNest(Route& start);

  [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
  /// kNone for a route that was left out, and for null.
  [[nodiscard]] int positionOf(const Route* route) const;
  [[nodiscard]] bool hasLoop() const { return hasLoop_; }
  /// A guess at the length of its code.
  [[nodiscard]] std::size_t bytes() const { return bytes_; }

 private:
  void visit(Route* route, std::vector<Route*>& unvisited);
  void findLoops();
  void findSideEntries();

  std::vector<Node> nodes_;
  std::size_t bytes_ = 0;
  bool hasLoop_ = false;
};

}  // namespace windrose::windy::fast::wasm
