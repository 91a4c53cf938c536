#include "core/language.hpp"

#include "core/utf8.hpp"
#include "windy/analysis/analysis.hpp"
#include "windy/chores/chores.hpp"
#include "windy/loader.hpp"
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
                    info.effect, info.summary, exitsOf(info.op), info.op == Op::StrMode,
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
      .dialects = {{"v2", "Windy 2.0"}, {"v0", "v0 legacy"}},
      .opcodes = opcodes(),
      .load = load,
      .analyse = analyse,
      .chores = {{"text", composeText}, {"number", composeNumber}},
  };
  return kWindy;
}

}  // namespace windrose::windy
