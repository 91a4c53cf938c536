#include "windy/fast/wasm/hot_loops.hpp"

#include <algorithm>
#include <memory>
#include <type_traits>

#include "core/grid_layout.hpp"
#include "core/host_compiler.hpp"
#include "windy/fast/wasm/module_cache.hpp"

namespace windrose::windy::fast::wasm {

/// One generated function, and what ties it to this machine's routes and registers.
struct Region {
  CachedModule* cached;
  std::uint32_t generation;
  std::vector<const Register*> addresses;
  std::vector<Place> exits;
  /// The ticks that it has run lately, less the cost of calling it.
  std::int32_t balance = 0;
};

namespace {

// Costs, in ticks of the runner.
constexpr std::int64_t kCompileCost = 1 << 19, kCompileCostPerByte = 256;
/// Several times the true cost of generating bytes and looking for them in the cache.
constexpr std::int64_t kLookCost = 1 << 14, kLookCostPerByte = 128;
constexpr std::int32_t kCallCost = 96;
constexpr std::int32_t kMaxBalance = 1 << 15;
constexpr int kMaxDoublings = 10;

/// Together with the number of places in the cache, this bounds what is kept.
constexpr std::size_t kMaxModuleBytes = 256 << 10;

std::int64_t lookCost(std::size_t bytes) { return kLookCost + kLookCostPerByte * static_cast<std::int64_t>(bytes); }

bool lacksCode(const LoopNest::Node& node) { return node.headsLoop() && !node.route->region; }

bool hasCode(const LoopNest& nest) {
  return std::all_of(nest.nodes().begin(), nest.nodes().end(), [](const LoopNest::Node& node) {
    return node.links <= node.route->generatedLinks && !lacksCode(node);
  });
}

std::array<Span, 2> spansOf(const Assumptions::Bounds& bounds) {
  if (bounds.left > bounds.right) return {};
  return {{{bounds.left, static_cast<std::uint64_t>(bounds.right) - bounds.left + 1},
           {bounds.top, static_cast<std::uint64_t>(bounds.bottom) - bounds.top + 1}}};
}

void fillFrame(const HotLoops::Context& context, std::string_view input) {
  frame.bounds = {spansOf(context.assumptions.variableBounds()), spansOf(context.assumptions.bounds())};
  frame.filter = context.assumptions.filter();
  frame.cache = GridLayout::cacheOf(context.state.grid);
  frame.cacheMask = GridLayout::maskOf(context.state.grid);
  // The buffer is the first member of a Stack, and so has its address.
  static_assert(!kIsWebAssembly || std::is_standard_layout_v<Stack<Integer>>);
  Stack<Integer>& stack = context.state.ips.front().stack;
  frame.stack = &stack;
  frame.hasValuesBelowBuffer = stack.hasBuffered(stack.size()) ? 0 : 1;
  frame.padding = context.padding;
  frame.input = input.data();
  frame.inputEnd = input.data() + input.size();
  frame.printsEnd = frame.prints.data();
}

}  // namespace

void HotLoops::consider(Route& first, Route& last, Registers& registers, Version version) {
  if (hostCompiler.compile == nullptr || (!hostCompiler.isEager && waited_ < std::max(nextLook_, kLookCost))) return;
  nextLook_ = 4 * waited_;
  LoopNest nest(last);
  if (!nest.hasLoop()) return;
  if (hasCode(nest)) {
    // The runner has spent the wait on the way here. A batch of ticks that begins in the middle of a loop holds less of
    // the stack in registers than the lap before it did, so it runs other routes, which nothing here links back to.
    const LoopNest way(first);
    const auto loop = std::find_if(way.nodes().begin(), way.nodes().end(), lacksCode);
    if (loop == way.nodes().end()) {
      nextLook_ = waited_ + static_cast<std::int64_t>(nest.bytes() + way.bytes());
      return;
    }
    nest = LoopNest(*loop->route);
  }
  if (const std::int64_t price = lookCost(nest.bytes()); waited_ < price && !hostCompiler.isEager) {
    nextLook_ = price;
    return;
  }
  Generated generated = generate(nest, registers, version);
  if (generated.bytes.size() > kMaxModuleBytes) return;

  const auto size = static_cast<std::int64_t>(generated.bytes.size());
  CachedModule* cached = findModule(generated.bytes);
  if (cached == nullptr) {
    const std::int64_t price = (kCompileCost + kCompileCostPerByte * size) << doublings_;
    nextLook_ = std::min(nextLook_, price);
    if (waited_ < price && !hostCompiler.isEager) return;
    cached = compileModule(generated.bytes);
    if (cached == nullptr) return;
  }
  cached->touch();

  const auto region = std::make_shared<Region>(
      Region{cached, cached->generation, std::move(generated.addresses), std::move(generated.exits)});
  int position = 0;
  for (const LoopNest::Node& node : nest.nodes()) {
    node.route->region = node.headsLoop() ? region : nullptr;
    node.route->entry = position++;
    node.route->generatedLinks = node.links;
  }
  doublings_ = std::clamp(doublings_ + (debt_ > 0 ? 1 : -1), 0, kMaxDoublings);
  debt_ = std::exchange(waited_, 0);
  nextLook_ = lookCost(nest.bytes()) << doublings_;
}

Place HotLoops::run(Route& route, std::int32_t fuel, const Context& context) {
  Region& region = *route.region;
  if (region.generation != region.cached->generation || (region.balance < -kMaxBalance && !hostCompiler.isEager)) {
    route.region = nullptr;
    return {&route, route.code.data(), fuel};
  }
  region.cached->touch();

  const std::string_view input = context.input.from(context.inputPosition);
  fillFrame(context, input);
  frame.fuel = fuel;
  region.cached->function(region.addresses.data(), route.entry);
  const std::int32_t ticks = fuel - frame.fuel;
  context.padding = frame.padding;
  context.inputPosition += frame.input - input.data();
  if (frame.printsEnd != frame.prints.data()) context.printer.printAll(frame.prints.data(), frame.printsEnd);

  const std::int32_t gain = ticks - kCallCost - static_cast<std::int32_t>(region.addresses.size());
  region.balance = std::clamp(region.balance + gain, -2 * kMaxBalance, kMaxBalance);
  waited_ -= gain;
  debt_ -= gain;
  generatedTicks += ticks;
  const Place& exit = region.exits[frame.exit];
  return {exit.route, exit.step, frame.fuel};
}

}  // namespace windrose::windy::fast::wasm
