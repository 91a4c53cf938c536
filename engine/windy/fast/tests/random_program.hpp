#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/random.hpp"
#include "core/utf8.hpp"

namespace windrose::windy {

/// Random programs that loop, so that they get compiled, and do what compiled code finds hard.
class RandomProgram {
 public:
  explicit RandomProgram(std::uint64_t seed) : random_(seed) {
    // Each program draws on a few themes, since one with all of them would seldom leave the interpreter.
    addPhrases({U"+", U"-",  U"*",  U"/",  U"%",    U"`",  U"!",  U":",   U"::",         U"$",     U"\\",
                U"D", U"DD", U"D+", U"D-", U"D*D+", U"D%", U"D/", U"0D-", U"\"e\"::**%", U"1+:D%", U" "});
    if (oneIn(2)) addPhrases({U"D9g", U"D9p", U":D9p", U"19g1+19p", U"19g29g19p29p", U"19g29g+D%:39p"});  // Variables.
    if (oneIn(3))
      addPhrases({U":D%9g", U"::D%9p", U"::8p", U":8g", U"::0\\-0D-p", U":0\\-0D-g", U"48*D9p", U"g", U"p"});
    if (oneIn(3)) addPhrases({U"DDg", U":D%\"0\"+XYp", U":D%\"*\"+XYp", U"\"G\"XYp", U"\"G\"\\:D%\\Y\\$p", U":XYp"});
    if (oneIn(3))
      addPhrases({U":*", U"\"≫≫≫≫\"****", U"88*:*:*:*4*4*4*", U"2*", U":+", U"0\\-", U"01-/", U"88*:*:*:*%"});
    if (oneIn(3)) addPhrases({U":.", U":,", U".", U"\"→\",", U"?", U"&"});
    if (oneIn(4)) addPhrases({U"≫ D + ≪", U"≫ ≫  D  ≪ ≪", U"#G", U"\"GGG\"", U"z"});
    if (oneIn(12))
      addPhrases(
          {U"\"0123456789012345678901234567890123456789012345678901234\"", U"++++++++++++++++++$$$$$$$$$$$$$$$$$$"});
    if (oneIn(4)) addPhrases({U"O", U"19g1+O19p", U"1+O\\$:", U"19g29g1+19pO29p", U"19g1+?$19p", U"1+?$\\$:"});
    splits_ = oneIn(3);
    if (splits_ && oneIn(3)) {
      drawRings();
    } else {
      oneIn(4) ? drawMaze() : drawTracks();
    }
  }

  [[nodiscard]] std::string source() const {
    std::string text;
    for (const std::u32string& row : rows_) text += encodeUtf8(row) + "\n";
    return text;
  }

  int below(int bound) { return static_cast<int>(random_.next() % bound); }
  bool oneIn(int odds) { return below(odds) == 0; }

 private:
  static constexpr std::u32string_view kGlyphs = U"0123456789+-*/%`!:$\\_|<>^v↗↖↙↘~#≫≪gp.,?  ";

  void addPhrases(const std::vector<std::u32string>& phrases) {
    phrases_.insert(phrases_.end(), phrases.begin(), phrases.end());
  }

  char32_t anyOf(std::u32string_view glyphs) { return glyphs[below(static_cast<int>(glyphs.size()))]; }

  /// In a phrase D stands for a digit, G for any glyph, and X and Y for the coordinates of a cell on a track. O
  /// leaves the stack as it is, but overflows on the way for one top value in five.
  std::u32string code(std::size_t length) {
    std::u32string text;
    for (int tries = below(24); tries >= 0; --tries) {
      std::u32string phrase;
      for (const char32_t glyph : phrases_[below(static_cast<int>(phrases_.size()))]) {
        if (glyph == 'X') phrase += {anyOf(U"2345"), anyOf(U"3456"), '*'};
        if (glyph == 'O') phrase += U":5%\"\U00100000\"::***$";
        if (glyph == 'Y') phrase += anyOf(U"0123");
        if (glyph == 'D') phrase += anyOf(U"0123456789");
        if (glyph == 'G') phrase += anyOf(kGlyphs);
        if (std::u32string_view(U"XYDGO").find(glyph) == std::u32string_view::npos) phrase += glyph;
      }
      if (text.size() + phrase.size() <= length) text += phrase;
    }
    text.resize(length, ' ');
    return text;
  }

  /// One lane east that forks into two lanes back. More IPs come of splitting on the way in, or on every lap.
  void drawTracks() {
    const std::size_t length = 6 + below(oneIn(4) ? 80 : 30);
    const auto backwards = [&] {
      const std::u32string lane = code(length + 3);
      return std::u32string(lane.rbegin(), lane.rend());
    };
    const std::u32string test =
        std::vector<std::u32string>{U":2%", U":5`", U" : ", U"   ", U":!!", U"\\:!", U":3-", U"\\`!"}[below(8)];
    rows_ = {U"v    v" + backwards() + U"<", U"     >" + code(length) + test + (oneIn(6) ? U"~<" : U"|"),
             U"     ^" + backwards() + U"<", U">    ^"};
    if (!splits_) return;
    rows_[3] = oneIn(2) ? U">#vt ^" : U">#vt#vt^";
    rows_.emplace_back(U"  >  ^<<");
    if (oneIn(3)) rows_[below(3)][6 + below(static_cast<int>(length))] = 't';
  }

  /// Loops with an IP each, which splits on every lap. One of the two then halts, or they merge, unless their code
  /// has put them out of step.
  void drawRings() {
    rows_ = {U"v"};
    for (int rings = 1 + below(oneIn(3) ? 9 : 2); rings > 0; --rings) {
      const std::size_t length = 1 + below(oneIn(8) ? 120 : 12);
      const std::u32string back = code(length + 7);
      std::u32string parent = U">>#vt" + code(length) + U"    v";
      std::u32string child = U"t  >#" + code(length).insert(0, U" # ") + U" v";
      if (oneIn(2)) (oneIn(3) ? parent : child)[length + 8] = '@';
      rows_.insert(rows_.end(), {U"#", parent, child, U" ^" + std::u32string(back.rbegin(), back.rend()) + U"<"});
    }
    rows_.emplace_back(U"@");
  }

  /// Glyphs anywhere, inside walls of arrows thick enough to turn back most IPs.
  void drawMaze() {
    constexpr std::size_t kWall = 3;
    const std::size_t width = 4 + below(12);
    rows_.assign(kWall, std::u32string(width + 2 * kWall, 'v'));
    for (int y = 3 + below(4); y > 0; --y) {
      std::u32string row = code(width);
      for (char32_t& glyph : row) {
        if (oneIn(3)) glyph = anyOf(oneIn(2) ? kGlyphs : splits_ ? U"_|~<>^v↗↖↙↘t@" : U"_|~<>^v↗↖↙↘");
      }
      rows_.push_back(std::u32string(kWall, '>') + row + std::u32string(kWall, '<'));
    }
    rows_.insert(rows_.end(), kWall, std::u32string(width + 2 * kWall, '^'));
  }

  Random random_;
  std::vector<std::u32string> phrases_, rows_;
  bool splits_ = false;
};

}  // namespace windrose::windy
