// A fix is safe if it changes one character that is no opcode, outside any string, and loses nothing that its author
// would miss: afterwards the program is what it looked like before. Taking out a ≪ that traps, a header or a word, or
// rewriting a line, is for the author to decide.

#include "cli/authoring/fixes.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace windrose::cli {
namespace {

/// An analysis lists only so many problems, and a fix can open a route to more, so fixing goes in rounds.
constexpr int kMaxRounds = 100;

/// By row and column.
using Fixes = std::map<std::pair<int, int>, Problem>;

bool isOpcode(const Language& language, char32_t character) {
  const std::string glyph = encodeUtf8({&character, 1});
  return std::any_of(language.opcodes.begin(), language.opcodes.end(), [&](const Opcode& opcode) {
    return std::count(opcode.glyphs.begin(), opcode.glyphs.end(), glyph) +
               std::count(opcode.aliases.begin(), opcode.aliases.end(), glyph) >
           0;
  });
}

/// Whether it is beside a letter, or anything else that is neither blank, an opcode nor punctuation.
bool isInWord(const Language& language, std::u32string_view line, std::size_t x) {
  const auto isWordy = [&](std::size_t at) {
    if (at >= line.size()) return false;
    const char32_t c = line[at];
    return c < 0x80 ? (c | 0x20) >= 'a' && (c | 0x20) <= 'z' : isPrintable(c) && !isOpcode(language, c);
  };
  return isWordy(x - 1) || isWordy(x + 1);
}

/// The characters of a file as it was saved, so that all but those replaced keep their bytes.
class Encoding {
 public:
  explicit Encoding(std::string_view bytes)
      : isBigEndian_(bytes.starts_with("\xFE\xFF")), isUtf16_(isBigEndian_ || bytes.starts_with("\xFF\xFE")) {}

  /// Of a pair of surrogates it gives the length, but only the first half.
  [[nodiscard]] Decoded first(std::string_view bytes) const {
    if (!isUtf16_) return decodeFirst(bytes);
    const auto byte = [&](bool isSecond) { return static_cast<unsigned char>(bytes[isSecond ? 1 : 0]); };
    const auto unit = static_cast<char32_t>(byte(!isBigEndian_) << 8 | byte(isBigEndian_));
    return {unit, isScalar(unit) ? 2U : 4U, true};
  }

  /// No fix puts in a character from beyond U+FFFF.
  [[nodiscard]] std::string encode(const std::string& text) const {
    if (!isUtf16_) return text;
    std::string bytes;
    for (const char32_t unit : decodeUtf8(text)) {
      for (const bool isHigh : {isBigEndian_, !isBigEndian_}) bytes += static_cast<char>(isHigh ? unit >> 8 : unit);
    }
    return bytes;
  }

 private:
  bool isBigEndian_;
  bool isUtf16_;
};

std::string applied(std::string_view bytes, const Fixes& fixes) {
  const Encoding encoding(bytes);
  std::string result;
  Spot at{encoding.first(bytes).codePoint == 0xFEFF ? -1 : 0, 0};
  for (char32_t previous = 0; !bytes.empty();) {
    const Decoded next = encoding.first(bytes);
    const bool endsLine = next.codePoint == '\r' || next.codePoint == '\n';
    const auto fix = endsLine ? fixes.end() : fixes.find({at.y, at.x});
    result += fix != fixes.end() ? encoding.encode(fix->second.replacement) : bytes.substr(0, next.length);
    bytes.remove_prefix(next.length);
    if (previous != '\r' || next.codePoint != '\n') at = endsLine ? Spot{0, at.y + 1} : Spot{at.x + 1, at.y};
    previous = next.codePoint;
  }
  return result;
}

Tone toneAt(const Analysis& analysis, Spot at) { return static_cast<Tone>(analysis.tones[at.y][at.x]); }

bool usesMemory(const Analysis& analysis) {
  return std::any_of(analysis.tones.begin(), analysis.tones.end(), [](const std::string& tones) {
    return tones.find(static_cast<char>(Tone::Memory)) != std::string::npos;
  });
}

Fixes findSafeFixes(const Language& language, std::string_view dialect, std::string_view bytes) {
  // Every character is code there, and a tab may stand for any number of blanks.
  if (language.layout == Layout::ByteGrid) return {};
  const std::string text = normalise(bytes).text;
  const Analysis analysis = language.analyse(text, dialect);
  const bool mayReadItself = usesMemory(analysis);
  std::vector<std::u32string> lines;
  for (const std::string_view line : LinesOf(text)) lines.push_back(decodeUtf8(line));

  Fixes removals;
  Fixes disguises;
  Fixes strays;
  for (const Problem& problem : analysis.problems) {
    if (problem.fix.empty() || problem.length != 1 || problem.end) continue;
    const auto [x, y] = problem.at;
    const char32_t character = lines[y][x];
    const Tone tone = toneAt(analysis, problem.at);
    if (isOpcode(language, character) || tone == Tone::String || (tone == Tone::Comment && mayReadItself)) continue;
    if (problem.replacement.empty()) {
      // In a word, a variation selector belongs to an emoji.
      if (!isInWord(language, lines[y], x)) removals.emplace(std::pair(y, x), problem);
    } else if (!isPrintable(character) || problem.replacement != " ") {
      disguises.emplace(std::pair(y, x), problem);
    } else if (!mayReadItself && !isInWord(language, lines[y], x)) {
      strays.emplace(std::pair(y, x), problem);
    }
  }
  // The first two kinds may send the route astray, so what lies on that route has to wait for them.
  if (!removals.empty()) return removals;
  if (disguises.empty()) return strays;

  // One look-alike may be all that brought the route to another, which is really part of a comment or a string.
  // Those of a space are not tried, since they turn no route, and the tone of a space does not say whether it is run.
  Fixes tried = disguises;
  std::erase_if(tried, [](const auto& entry) { return entry.second.replacement == " "; });
  const Analysis after = language.analyse(normalise(applied(bytes, tried)).text, dialect);
  const bool willReadItself = usesMemory(after);
  std::erase_if(disguises, [&](const auto& entry) {
    const Problem& problem = entry.second;
    const Tone tone = toneAt(after, problem.at);
    if (tone == Tone::String) return problem.replacement != "\"";
    return tone == Tone::Comment && (willReadItself || toneAt(analysis, problem.at) != Tone::Comment);
  });
  return disguises;
}

}  // namespace

Fixed applySafeFixes(const Language& language, std::string_view dialect, std::string_view bytes) {
  Fixed fixed{std::string(bytes)};
  for (int round = 0; round < kMaxRounds; ++round) {
    const Fixes fixes = findSafeFixes(language, dialect, fixed.bytes);
    if (fixes.empty()) break;
    fixed.bytes = applied(fixed.bytes, fixes);
    for (const auto& entry : fixes) fixed.problems.push_back(entry.second);
  }
  return fixed;
}

}  // namespace windrose::cli
