#include "windy/loader.hpp"

#include "core/utf8.hpp"
#include "windy/machine.hpp"
#include "windy/messages.hpp"

namespace windrose::windy {

LoadResult load(std::string_view text, const Settings& settings) {
  if (const auto offset = firstInvalidByte(text)) {
    return Refusal{ExitCode::Unusable, "this is not UTF-8; save the file as UTF-8", positionOf(text, *offset)};
  }
  const std::size_t start = hasShebang(text) ? std::min(text.find('\n'), text.size() - 1) + 1 : 0;
  std::string notes(text.find(kSignature, start) != std::string_view::npos ? kBanner : "");

  State state{versionOf(settings.dialect), Grid(), Random(settings.seed)};
  bool warned = false;
  Point at;
  for (std::size_t offset = start; offset < text.size();) {
    const Decoded next = decodeFirst(text.substr(offset));
    if (!warned && shiftsCells(next.codePoint)) {
      warned = true;
      notes += "windy: warning: " + positionOf(text, offset).toString() + ": a " + shiftRemark(next.codePoint) + "\n";
    }
    if (next.codePoint == '\n') {
      at = {0, at.y + 1};
    } else {
      if (next.codePoint != kBlank) state.grid.load(at, next.codePoint);
      at.x = at.x + 1;
    }
    offset += next.length;
  }
  return Loaded{std::make_unique<WindyMachine>(std::move(state), settings), std::move(notes)};
}

}  // namespace windrose::windy
