// Each route is preceded by the end of a block, so that a link forwards is a jump out of that block. A link backwards
// is a jump to a loop. A link into the middle of a loop cannot be either, so it puts its goal's position in the local
// `entry` and jumps to the start of the loop, which looks at `entry` and sends it on. A call comes in the same way.
// Once the goal is reached `entry` can stay as it is, since all that lies ahead has a higher position; only a link
// backwards has to clear it.

#include "windy/fast/wasm/generator.hpp"

#include <algorithm>

#include "windy/fast/wasm/frame.hpp"
#include "windy/fast/wasm/instructions.hpp"

namespace windrose::windy::fast::wasm {
namespace {

Code::Label blockBefore(int position) { return 2 * position; }
Code::Label loopAt(int position) { return 2 * position + 1; }

Expression narrow(std::int64_t value) { return Expression::constant(Type::I32, value); }

/// Whether the runner may read a register, if it goes on from this place.
bool isReadFrom(Place place, const Register* slot) {
  const Route& route = *place.route;
  bool isRead = route.left == slot || route.right == slot;
  for (const Instruction* step = place.step; step != route.code.data() + route.code.size() && !isRead; ++step) {
    isRead = step->a == slot || step->b == slot || step->c == slot;
    // A move has no snapshot. Nor has any other instruction that cannot bail out, but it holds the number of the next
    // one, which may be past the end.
    if (step->kind == Kind::Copy || step->snapshot == route.snapshots.size()) continue;
    for (const Register* value : route.snapshots[step->snapshot].pushed) isRead |= value == slot;
    for (const auto& assignment : route.snapshots[step->snapshot].assigned) isRead |= assignment.value == slot;
  }
  return isRead;
}

class Generator {
 public:
  Generator(const LoopNest& nest, Registers& registers, Version version)
      : nest_(nest), nodes_(nest.nodes()), registers_(registers), version_(version), locals_(registers) {}

  Generated generate() && {
    code_.beginBlock(kReturn);
    writeRange(0, static_cast<int>(nodes_.size()) - 1, false);
    code_.end();
    code_.storeAt(&frame.fuel, locals_.fuel);
    code_.storeAt(&frame.exit, locals_.exit);

    Code whole;
    whole.set(locals_.fuel, Expression::at(Size::I32, &frame.fuel));
    for (std::size_t line = 0; line < locals_.lines; ++line) {
      whole.storeAt(&frame.lines[line].start, Expression::constant(Type::I64, Line::kNowhere));
    }
    for (const Register* slot : locals_.used()) {
      if (!isPartOf(slot, registers_.scratch)) whole.set(locals_.of(slot), locals_.addressOf(slot).load(Size::I64));
      if (isPartOf(slot, registers_.variables) && isWritten(slot)) store(slot);
    }
    whole.append(code_);
    return {whole.toModule(Locals::kParameters, Locals::kNarrow, locals_.wideCount()), locals_.used(),
            std::move(exits_)};
  }

 private:
  /// Writes the routes from `first` to `last`, as a list of parts, each of which is one route or a whole loop.
  void writeRange(int first, int last, bool firstLoopIsOpen) {
    std::vector<int> parts;
    const auto isLoop = [&](int part) { return nodes_[part].headsLoop() && !(firstLoopIsOpen && part == first); };
    for (int part = first; part <= last; part = isLoop(part) ? nodes_[part].loopEnd + 1 : part + 1) {
      parts.push_back(part);
    }
    for (std::size_t index = parts.size() - 1; index > 0; --index) code_.beginBlock(blockBefore(parts[index]));

    code_.beginBlock(kDone);
    for (std::size_t index = parts.size() - 1, tests = 0; index > 0; --index) {
      const int part = parts[index];
      if (!isLoop(part) && !nodes_[part].isSideEntry) continue;
      if (tests++ == 0) code_.jumpIf(locals_.entry < first + 1, kDone);
      code_.jumpIf(locals_.entry > part - 1, blockBefore(part));
    }
    code_.end();

    for (const int part : parts) {
      if (part != first) code_.end();
      if (isLoop(part)) {
        code_.beginLoop(loopAt(part));
        writeRange(part, nodes_[part].loopEnd, true);
        code_.end();
      } else {
        writeRoute(part);
      }
    }
  }

  void writeRoute(int position) {
    Route* const route = nodes_[position].route;
    for (const Instruction& step : route->code) {
      if (hasSlowPath(step)) {
        code_.beginBlock(kDone);
        code_.beginBlock(kSlowPath);
      }
      writeInstruction(step, locals_, code_);
      if (hasSlowPath(step)) {
        code_.jump(kDone);
        code_.end();
        writeExit({route, &step});
        code_.end();
      }
    }
    code_.beginBlock(kSlowPath);
    writeFork(*route, position);
    code_.end();
    writeExit({route, route->code.data() + route->code.size()});
  }

  void writeFork(const Route& route, int position) {
    int longest = 0;
    for (const Successor& successor : route.successors) {
      if (successor.next != nullptr) longest = std::max(longest, successor.next->ticks);
    }
    code_.jumpIf(locals_.fuel < route.ticks + longest, kSlowPath);

    const Expression left = locals_.of(route.left);
    const Expression right = locals_.of(route.right);
    if (route.fork == Fork::Opcode) {
      // The table of opcodes ends with the two gusts, which v0 lacks. `row` is borrowed to hold the opcode.
      code_.jumpIf(left.isAbove(version_ == Version::V0 ? U'≪' - 1 : kDecoded.size() - 1), kSlowPath);
      code_.set(locals_.row, left.narrow().load(Size::Byte, reinterpret_cast<std::uintptr_t>(kDecoded.data())));
    }
    for (std::size_t index = route.successors.size() - 1; index > 0; --index) {
      const Route* const next = route.successors[index].next;
      if (route.fork == Fork::Opcode && next == nullptr) continue;
      // A branch's threshold is 0, to test for a difference, or else the largest positive number.
      code_.beginIf(route.fork == Fork::Opcode ? locals_.row.equals(index)
                    : route.threshold == 0     ? left.differsFrom(right)
                                               : left < right);
      writeLink(route, position, next);
      code_.end();
    }
    if (route.fork == Fork::Opcode) code_.jumpIf(locals_.row, kSlowPath);
    writeLink(route, position, route.successors[0].next);
  }

  void writeLink(const Route& route, int from, const Route* next) {
    const int to = nest_.positionOf(next);
    if (to == LoopNest::kNone) return code_.jump(kSlowPath);
    const Expression fuelAfter = locals_.fuel - route.ticks;
    if (route.depthAfter != next->depthBefore) {
      writeWindowMove(route.depthAfter, next->depthBefore, fuelAfter, locals_, code_);
    }
    code_.set(locals_.fuel, fuelAfter);
    if (to <= from) {
      code_.set(locals_.entry, narrow(0));
      return code_.jump(loopAt(to));
    }
    int outermost = from + 1;
    while (outermost < to && nodes_[outermost].loopEnd < to) ++outermost;
    if (outermost != to) code_.set(locals_.entry, narrow(to));
    code_.jump(blockBefore(outermost));
  }

  /// Stores what the runner needs of the stack and the scratch registers. All exits store the variables in one place.
  void writeExit(Place place) {
    const Route& route = *place.route;
    for (int slot = 0; slot < route.depthBefore; ++slot) store(&registers_.stack[slot]);
    for (const Instruction* step = route.code.data(); step != place.step; ++step) {
      const Register* const result = step->result;
      if (isPartOf(result, registers_.stack) ? result >= &registers_.stack[route.depthBefore]
                                             : isPartOf(result, registers_.scratch) && isReadFrom(place, result)) {
        store(result);
      }
    }
    code_.set(locals_.exit, narrow(static_cast<std::int64_t>(exits_.size())));
    code_.jump(kReturn);
    exits_.push_back(place);
  }

  void store(const Register* slot) { code_.store(locals_.addressOf(slot), 0, locals_.of(slot)); }

  [[nodiscard]] bool isWritten(const Register* slot) const {
    for (const LoopNest::Node& node : nodes_) {
      for (const Instruction& step : node.route->code) {
        if (step.result == slot) return true;
      }
    }
    return false;
  }

  const LoopNest& nest_;
  const std::vector<LoopNest::Node>& nodes_;
  Registers& registers_;
  const Version version_;
  Locals locals_;
  Code code_;
  std::vector<Place> exits_;
};

}  // namespace

Generated generate(const LoopNest& nest, Registers& registers, Version version) {
  return Generator(nest, registers, version).generate();
}

}  // namespace windrose::windy::fast::wasm
