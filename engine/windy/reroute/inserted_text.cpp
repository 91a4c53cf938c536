#include "windy/reroute/inserted_text.hpp"

#include "core/utf8.hpp"
#include "windy/analysis/key_set.hpp"
#include "windy/reroute/algorithms.hpp"

namespace windrose::windy::reroute {
namespace {

/// Follows every way through `text`, laid along `wind`, and says what goes wrong. An IP's x is its place in the text.
std::string faultAlong(const std::u32string& text, Heading wind, const AbstractIp& entering, Version version,
                       bool mayHalt) {
  const auto end = static_cast<int>(text.size());
  std::vector<AbstractIp> waiting{{{}, wind, 1, entering.stringMode}};
  KeySet seen;
  bool comesOut = false;
  while (!waiting.empty()) {
    const AbstractIp ip = waiting.back();
    waiting.pop_back();
    if (ip.at.x >= end) {
      if (ip.stringMode != entering.stringMode) {
        return "a lone quote would turn the code after it into a string; insert both quotes, then type between them";
      }
      if (ip.speed != 1) return "the text would change the speed of all that follows";
      if (ip.at.x > end) return "a '#' would jump over the code after it; insert it together with the glyph to skip";
      comesOut = true;
      continue;
    }
    if (!seen.insert(ip.key())) continue;
    const Op op = effectOn(ip, decode(text[ip.at.x], version));
    const std::string name = "the text's '" + encodeUtf8(text.substr(ip.at.x, 1)) + "'";
    const bool changesStride = op == Op::Trampoline || op == Op::Gust || op == Op::Calm;
    if (op == Op::Split) return name + " would send a new IP back along the route";
    if (changesStride && entering.speed > 1) return name + " cannot be laid for an IP that is already fast";
    if (waysOn(ip, op) == 0 && !mayHalt) return name + " would stop the IP before the code after it";
    for (int way = 0; way < waysOn(ip, op); ++way) {
      Move move = moveOn(ip, op, way);
      move.ip.at.x += move.ip.wind == wind ? move.stride : -move.stride;
      const bool leavesLine = move.ip.wind != wind && move.ip.wind != wind.reversed();
      if (leavesLine || move.ip.at.x < 0) return name + " would lead the IP off the route";
      if (move.ip.speed > AbstractIp::kMaxSpeed) return name + " would make the IP too fast to follow";
      waiting.push_back(move.ip);
    }
  }
  return comesOut || mayHalt ? "" : "the IP would never come out of the text";
}

}  // namespace

InsertedText::InsertedText(std::u32string text, const AbstractIp& ip, Version version, bool mayHalt)
    : glyphs(std::move(text)) {
  bool stringMode = ip.stringMode;
  for (const char32_t glyph : glyphs) {
    if (glyph == U'\n' || glyph == U'\r') complaint = "the text must be one line";
    steers = steers || (!stringMode && windy::steers(decode(glyph, version)));
    mayHaveGaps = mayHaveGaps && !steers && !stringMode;
    if (glyph == U'"') stringMode = !stringMode;
  }
  if (glyphs.empty()) complaint = "the text is empty";
  if (!complaint.empty()) return;

  for (const Heading wind : kHeadings) {
    if (faultAlong(glyphs, wind, ip, version, mayHalt).empty()) winds.push_back(wind);
  }
  // An arrow by itself fits the wind that it points along, but whoever types one means to turn.
  const bool onlyTurns = glyphs.size() == 1 && !contains(winds, ip.wind);
  if (winds.empty() || onlyTurns) complaint = faultAlong(glyphs, ip.wind, ip, version, mayHalt);
}

}  // namespace windrose::windy::reroute
