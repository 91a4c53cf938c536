#include "windy/fast/wasm/loop_nest.hpp"

#include <algorithm>

#include "windy/fast/wasm/instructions.hpp"

namespace windrose::windy::fast::wasm {
namespace {

/// About the most bytes of code for a nest, and the bytes for its parts.
constexpr std::size_t kMaxBytes = 160 << 10;
constexpr std::size_t kForkBytes = 80, kCellBytes = 400, kInstructionBytes = 50;

std::size_t bytesFor(const Route& route) {
  std::size_t bytes = kForkBytes;
  for (const Instruction& step : route.code) {
    bytes += step.kind == Kind::Get || step.kind == Kind::Put ? kCellBytes : kInstructionBytes;
  }
  return bytes;
}

bool canGenerate(const Route& route) {
  return route.fork != Fork::Random && route.fork != Fork::Interpret &&
         std::all_of(route.code.begin(), route.code.end(),
                     [](const Instruction& step) { return wasm::canGenerate(step); });
}

bool holds(const std::vector<Route*>& routes, const Route* route) {
  return route != nullptr && route->index < routes.size() && routes[route->index] == route;
}

}  // namespace

LoopNest::LoopNest(Route& start) {
  if (!canGenerate(start)) return;
  std::vector<Route*> routes{&start};
  start.index = 0;
  bytes_ = bytesFor(start);
  Route* root = &start;
  std::uint64_t leastHash = UINT64_MAX;
  for (std::size_t index = 0; index < routes.size(); ++index) {
    for (const auto& [next, from] : routes[index]->successors) {
      if (next == nullptr || !canGenerate(*next)) continue;
      if (!holds(routes, next)) {
        if (bytes_ > kMaxBytes) continue;
        bytes_ += bytesFor(*next);
        next->index = routes.size();
        routes.push_back(next);
      }
      // Any rule for the root would do, so long as it does not depend on the start.
      if (const std::uint64_t hash = from.pose.hash() + from.held; hash < leastHash) {
        leastHash = hash;
        root = next;
      }
    }
  }
  visit(root, routes);
  visit(&start, routes);
  std::reverse(nodes_.begin(), nodes_.end());
  for (std::size_t index = 0; index < nodes_.size(); ++index) nodes_[index].route->index = index;
  findLoops();
  findSideEntries();
}

int LoopNest::positionOf(const Route* route) const {
  const bool isHere = route != nullptr && route->index < nodes_.size() && nodes_[route->index].route == route;
  return isHere ? static_cast<int>(route->index) : kNone;
}

void LoopNest::visit(Route* route, std::vector<Route*>& unvisited) {
  if (!holds(unvisited, route)) return;
  unvisited[route->index] = nullptr;
  for (const Successor& successor : route->successors) visit(successor.next, unvisited);
  nodes_.push_back({route});
}

void LoopNest::findLoops() {
  for (int from = static_cast<int>(nodes_.size()) - 1; from >= 0; --from) {
    for (const Successor& successor : nodes_[from].route->successors) {
      const int to = positionOf(successor.next);
      if (to == kNone) continue;
      ++nodes_[from].links;
      if (to > from) continue;
      nodes_[to].loopEnd = std::max(nodes_[to].loopEnd, from);
      hasLoop_ = true;
    }
    // Every link back to this route has been seen, and the loops after it are final.
    int& end = nodes_[from].loopEnd;
    for (int inner = from + 1; inner <= end; ++inner) end = std::max(end, nodes_[inner].loopEnd);
  }
}

void LoopNest::findSideEntries() {
  for (int from = 0; from < static_cast<int>(nodes_.size()); ++from) {
    for (const Successor& successor : nodes_[from].route->successors) {
      const int to = positionOf(successor.next);
      for (int head = from + 1; head < to; ++head) nodes_[to].isSideEntry |= nodes_[head].loopEnd >= to;
    }
  }
}

}  // namespace windrose::windy::fast::wasm
