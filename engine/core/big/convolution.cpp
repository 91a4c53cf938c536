// Multiplication for a processor that cannot multiply two words into a double word. A product of limbs takes it four
// multiplications, and several times as many shifts and additions to pass the carries on. Here the factors are instead
// cut into digits so short that a whole column of their products fits in a word. They are then multiplied as
// polynomials, by Karatsuba's method, and the carries are passed on once, at the end.
//
// The sums of digits in that method, and their products, do overflow. That does no harm: the method only adds,
// subtracts and multiplies, so each column comes out right modulo 2^64, and the true column is less than that.

#include <array>
#include <memory>

#include "core/big/limbs.hpp"

namespace windrose::big {
namespace {

using Word = std::uint64_t;

/// Lengths are rounded up to whole blocks of this many digits, and the loops over a block are unrolled.
constexpr std::size_t kBlock = 8;

constexpr std::size_t roundUp(std::size_t digits) { return (digits + kBlock - 1) / kBlock * kBlock; }

template <bool IsSquare>
[[gnu::noinline]] void convolveBlock(Word* __restrict columns, const Word* a, const Word* b) {
#pragma GCC unroll 32
  for (std::size_t column = 0; column < 2 * kBlock; ++column) {
    Word sum = 0;
#pragma GCC unroll 16
    for (std::size_t i = 0; i < kBlock; ++i) {
      const std::size_t j = column - i;
      if (j < kBlock && (!IsSquare || i < j)) sum += a[i] * (IsSquare ? a : b)[j];
    }
    if (IsSquare) sum = 2 * sum + (column % 2 == 0 ? a[column / 2] * a[column / 2] : 0);
    columns[column] = sum;
  }
}

[[gnu::noinline]] void addHalves(Word* __restrict sum, const Word* digits, std::size_t half, std::size_t length) {
  const Word* upper = digits + half;
  for (const Word* const end = digits + length; upper != end; sum += kBlock, digits += kBlock, upper += kBlock) {
    for (std::size_t i = 0; i < kBlock; ++i) sum[i] = digits[i] + upper[i];
  }
  if (length < 2 * half) std::copy_n(digits, kBlock, sum);
}

/// Writes 2 * `length` columns, and may write zeros to the two blocks after them.
void convolve(Word* columns, const Word* a, const Word* b, std::size_t length, Word* scratch) {
  if (length == kBlock) return a == b ? convolveBlock<true>(columns, a, a) : convolveBlock<false>(columns, a, b);
  const std::size_t half = roundUp(length / 2);
  Word* const sumA = scratch;
  Word* const sumB = a == b ? sumA : sumA + half;
  const Word* middle = scratch + 2 * half;
  addHalves(sumA, a, half, length);
  if (a != b) addHalves(sumB, b, half, length);
  Word* const rest = scratch + 4 * half + 2 * kBlock;
  convolve(scratch + 2 * half, sumA, sumB, half, rest);
  convolve(columns, a, b, half, rest);
  convolve(columns + 2 * half, a + half, b + half, length - half, rest);
  if (length < 2 * half) std::fill_n(columns + 2 * length, 2 * kBlock, 0);

  // The middle product, less the low and the high one, is added to the two inner quarters of the columns.
  for (const Word* const end = middle + half; middle != end; columns += kBlock, middle += kBlock) {
    Word* const second = columns + half;
    Word* const third = second + half;
    for (std::size_t i = 0; i < kBlock; ++i) {
      const Word shared = second[i] - third[i];
      second[i] = middle[i] + shared - columns[i];
      third[i] = (middle + half)[i] - shared - (third + half)[i];
    }
  }
}

[[gnu::noinline]] void cutIntoDigits(std::span<Word> digits, Limbs limbs, int digitBits) {
  const Word mask = (Word{1} << digitBits) - 1;
  const Limb* next = limbs.data();
  Word held = 0;
  int heldBits = 0;
  for (Word& digit : digits) {
    if (heldBits >= digitBits) {
      digit = held & mask;
      held >>= digitBits;
    } else {
      const Limb limb = next == limbs.data() + limbs.size() ? 0 : *next++;
      digit = (held | Word{limb} << heldBits) & mask;
      held = limb >> (digitBits - heldBits);
      heldBits += kLimbBits;
    }
    heldBits -= digitBits;
  }
}

void gatherColumns(std::span<Limb> product, const Word* columns, int digitBits) {
  const Word mask = (Word{1} << digitBits) - 1;
  Word carry = 0;
  Word held = 0;
  int heldBits = 0;
  for (Limb& limb : product) {
    Word digit = 0;
    for (; heldBits < kLimbBits; heldBits += digitBits) {
      carry += *columns++;
      digit = carry & mask;
      carry >>= digitBits;
      held |= digit << heldBits;
    }
    limb = static_cast<Limb>(held);
    heldBits -= kLimbBits;
    held = digit >> (digitBits - heldBits);
  }
}

}  // namespace

void multiplyByConvolution(std::span<Limb> product, Limbs a, Limbs b) {
  // A column of 2^(64 - 2n) products of n-bit digits fits in a word, with the carry from the column before.
  const std::size_t bits = a.size() * kLimbBits;
  const int digitBits = bits <= 29 << 6 ? 29 : bits <= 28 << 8 ? 28 : 27;
  static_assert(kMaxConvolvedLimbs * kLimbBits <= 27 << 10);
  const std::size_t length = roundUp((bits + digitBits - 1) / digitBits);

  // Each of up to seven levels takes twice its length of scratch, and six blocks for rounding up and for zeros.
  const std::unique_ptr<Word[]> words(new Word[8 * length + 80 * kBlock]);
  Word* const digitsA = words.get();
  Word* const digitsB = a.data() == b.data() && a.size() == b.size() ? digitsA : digitsA + length;
  Word* const columns = digitsA + 2 * length;
  cutIntoDigits({digitsA, length}, a, digitBits);
  if (digitsB != digitsA) cutIntoDigits({digitsB, length}, b, digitBits);
  convolve(columns, digitsA, digitsB, length, columns + 2 * length + 2 * kBlock);
  gatherColumns(product, columns, digitBits);
}

}  // namespace windrose::big
