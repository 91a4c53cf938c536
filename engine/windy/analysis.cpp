#include "windy/analysis.hpp"

#include "core/utf8.hpp"
#include "windy/loader.hpp"

namespace windrose::windy {

Analysis analyse(std::string_view text, std::string_view dialect) {
  Analysis analysis{.origin = {0, hasShebang(text) ? -1 : 0}};
  for (const std::string_view line : splitLines(text)) {
    std::string& tones = analysis.tones.emplace_back();
    for (const char32_t glyph : decodeUtf8(line)) {
      const Op op = decode(glyph, versionOf(dialect));
      tones += static_cast<char>(op == Op::Unknown ? Tone::Comment : infoOf(op).tone);
    }
  }
  return analysis;
}

}  // namespace windrose::windy
