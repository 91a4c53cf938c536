#include "core/language.hpp"

#include "core/utf8.hpp"
#include "windy/analysis/analysis.hpp"
#include "windy/chores/chores.hpp"
#include "windy/loader.hpp"
#include "windy/messages.hpp"
#include "windy/metrics.hpp"
#include "windy/opcodes.hpp"

namespace windrose::windy {
namespace {

std::vector<std::string> eachOf(std::u32string_view glyphs) {
  std::vector<std::string> each;
  for (const char32_t glyph : glyphs) appendUtf8(each.emplace_back(), glyph);
  return each;
}

std::vector<Opcode> opcodes() {
  std::vector<Opcode> rows;
  rows.reserve(kOps.size());
  for (const OpInfo& info : kOps) {
    rows.push_back({info.name, info.label, info.group, info.tone, eachOf(info.glyphs), eachOf(info.aliases),
                    info.effect, std::string(info.summary), exitsOf(info.op), info.op == Op::StrMode,
                    int{info.op == Op::Gust} - int{info.op == Op::Calm}});
  }
  return rows;
}

}  // namespace

const Language& language() {
  static const Language kWindy{
      .id = "windy",
      .name = "Windy",
      .extension = ".wnd",
      .authors = "Kim Sangkeun (sisobus)",
      .layout = Layout::Grid,
      .startHeading = kEast,
      .pointers = kPointerNaming,
      .followsValues = true,
      .rules = {"The first instruction pointer (IP) starts on (0, 0). Its direction, called its wind, is east.",
                "In each step, or tick, every IP runs its cell, and moves on by as many cells as its speed.",
                "Each IP has its own stack of whole numbers of any size. An empty stack gives 0.",
                "The grid has no edge and does not wrap around, so an IP that leaves the program drifts for ever.",
                "IPs that land on the same cell collide, and go on as the oldest, with its stack at the bottom.",
                "A collision joins their stacks and adds their winds. If the winds cancel, they all die.",
                "The run ends when no IP is left."},
      .example = {"67*↓\n@ .←", "42 ", "The IP pushes 6 and 7, multiplies them, follows the arrows, prints and halts."},
      .specification = "https://github.com/sisobus/windy-lang",
      .dialects = {{"v2", "Windy 2.0"}, {"v0", "v0 legacy"}},
      .opcodes = opcodes(),
      .load = load,
      .analyse = analyse,
      .chores = {{"text", composeText}, {"number", composeNumber}},
      .edits = {"insert", "remove", "row", "column", "connect", "meet", "move"},
      .explainMerge = explainCollision,
      .makeMeter = makeMeter,
  };
  return kWindy;
}

}  // namespace windrose::windy
