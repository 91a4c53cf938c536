// A long number is cut in half at a power of ten, again and again, so that reading and printing it cost a few
// multiplications rather than a pass over all of it for each digit.

#include <array>
#include <utility>
#include <vector>

#include "core/big/limbs.hpp"

namespace windrose::big {
namespace {

constexpr std::size_t kChunkDigits = 9;
constexpr Limb kChunk = 1'000'000'000;
/// A piece this short is converted a chunk at a time.
constexpr std::size_t kMaxPieceDigits = 400;
/// A digit is worth less than four bits.
constexpr std::size_t kMaxPieceLimbs = 4 * kMaxPieceDigits / kLimbBits;

/// A lower bound on 10^exponent of at most `limbs` limbs, which are followed by `dropped` zero limbs.
struct PowerOfTen {
  explicit PowerOfTen(std::size_t exponent, std::size_t limbs = SIZE_MAX) {
    for (std::size_t bit = std::size_t{1} << 31; bit != 0; bit >>= 1) {
      if (bit > exponent) continue;
      value = multiply(value, value);
      if ((exponent & bit) != 0) value = multiply(value, 10);
      const std::size_t excess = limbsOf(value).size() - std::min(limbsOf(value).size(), limbs);
      if (excess > 0) value = join(limbsOf(value).subspan(excess));
      dropped = 2 * dropped + excess;
    }
  }

  Big value = 1;
  std::size_t dropped = 0;
};

/// How to cut a number of up to `digits` digits: at level n, the lower half has `piece` << (n - 1) digits.
struct Cuts {
  explicit Cuts(std::size_t digits) : piece(digits) {
    std::size_t levels = 0;
    for (; piece > kMaxPieceDigits; ++levels) piece = (piece + 1) / 2;
    if (levels > 0) powers.push_back(PowerOfTen(piece).value);
    while (powers.size() < levels) powers.push_back(multiply(powers.back(), powers.back()));
  }

  std::size_t piece;
  std::vector<Big> powers;
};

Big parsePiece(std::string_view digits) {
  std::array<Limb, kMaxPieceLimbs> limbs;
  std::size_t used = 0;
  for (std::size_t length = (digits.size() + kChunkDigits - 1) % kChunkDigits + 1; !digits.empty();) {
    Limb carry = 0;
    for (std::size_t index = 0; index < length; ++index) carry = 10 * carry + (digits[index] - '0');
    digits.remove_prefix(std::exchange(length, kChunkDigits));
    for (Limb& limb : std::span(limbs.data(), used)) limb = multiplyAdd(limb, kChunk, carry);
    if (carry != 0) limbs[used++] = carry;
  }
  return join({limbs.data(), used});
}

Big parse(std::string_view digits, const Cuts& cuts, std::size_t level) {
  if (level == 0) return parsePiece(digits);
  const std::size_t high = digits.size() - std::min(digits.size(), cuts.piece << (level - 1));
  Big value = multiply(parse(digits.substr(0, high), cuts, level - 1), cuts.powers[level - 1]);
  value += parse(digits.substr(high), cuts, level - 1);
  return value;
}

/// Writes the digits so that they stop at `end`, over zeros that are already there.
void printPiece(char* end, Limbs piece) {
  std::array<Limb, kMaxPieceLimbs> limbs;
  std::copy(piece.begin(), piece.end(), limbs.begin());
  for (std::size_t used = piece.size(); used > 0;) {
    Limb rest = 0;
    for (std::size_t index = used; index-- > 0;) limbs[index] = divideByHalfLimb(rest, limbs[index], kChunk);
    char* digit = end;
    for (auto chunk = static_cast<std::uint32_t>(rest); chunk != 0; chunk /= 10) {
      *--digit = static_cast<char>('0' + chunk % 10);
    }
    if (limbs[used - 1] == 0) --used;
    if (used > 0) end -= kChunkDigits;
  }
}

void print(char* end, const Big& value, const Cuts& cuts, std::size_t level) {
  if (level == 0) return printPiece(end, limbsOf(value));
  const Division halves = divide(limbsOf(value), limbsOf(cuts.powers[level - 1]));
  print(end, halves.rest, cuts, level - 1);
  print(end - (cuts.piece << (level - 1)), halves.quotient, cuts, level - 1);
}

/// The magnitude of `value` without its last `digits` digits, where that leaves only a few.
Big headOf(const Big& value, std::size_t digits) {
  // Each squaring doubles the error, which so stays in the lower half of these limbs.
  constexpr std::size_t kLimbs = 512 / kLimbBits;
  const PowerOfTen rough(digits, kLimbs);
  const Limbs top = limbsOf(value).subspan(rough.dropped);
  const Big above = rough.value + join(limbsOf(rough.value).subspan(std::min(kLimbs / 2, limbsOf(rough.value).size())));
  Big head = divide(top, limbsOf(rough.value)).quotient;
  if (head == divide(top, limbsOf(above)).quotient) return head;
  // A long run of zeros or nines follows the head.
  return divide(limbsOf(value), limbsOf(PowerOfTen(digits).value)).quotient;
}

}  // namespace

Big parseDigits(std::string_view digits) {
  const Cuts cuts(digits.size());
  return parse(digits, cuts, cuts.powers.size());
}

void appendDigits(std::string& text, const Big& value) {
  // Here log10(2) is rounded up, and in endsOf down.
  const Cuts cuts(static_cast<std::size_t>(static_cast<double>(bitsOf(value)) * 0.30103) + 1);
  const std::size_t start = text.size();
  text.append(cuts.piece << cuts.powers.size(), '0');
  print(text.data() + text.size(), value, cuts, cuts.powers.size());
  text.erase(start, text.find_first_not_of('0', start) - start);
}

Ends endsOf(const Big& value, std::size_t count) {
  const auto dropped = static_cast<std::size_t>(static_cast<double>(bitsOf(value) - 1) * 0.30102999) - count;
  Ends ends;
  appendDigits(ends.first, headOf(value, dropped));
  ends.digits = dropped + ends.first.size();
  ends.first.resize(count);
  const Big modulus = PowerOfTen(count).value;
  appendDigits(ends.last, modulus + divide(limbsOf(value), limbsOf(modulus)).rest);
  ends.last.erase(0, 1);
  return ends;
}

}  // namespace windrose::big
