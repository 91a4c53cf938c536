#pragma once

// The text of an insertion, which is laid in a straight line. It may steer within that line, as the loop `>:#,_` does,
// but every IP must come out at its far end just as it went in. That can hold in some winds and not in others.

#include <string>
#include <vector>

#include "windy/analysis/abstract_ip.hpp"

namespace windrose::windy::reroute {

struct InsertedText {
  InsertedText() = default;
  /// For an IP with the speed and string mode of `ip`. `mayHalt` says that nothing follows the text.
  InsertedText(std::u32string text, const AbstractIp& ip, Version version, bool mayHalt);

  std::u32string glyphs;
  /// Those along which it can be laid.
  std::vector<Heading> winds;
  /// Why it cannot be inserted; empty if it can.
  std::string complaint;
  /// It does not take one tick for each glyph.
  bool steers = false;
  /// A blank between two of its glyphs would change nothing.
  bool mayHaveGaps = true;
};

}  // namespace windrose::windy::reroute
