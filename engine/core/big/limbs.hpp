#pragma once

// The inner loops of multiplication and division. They are kept out of line because GCC, short of registers in their
// callers, passes each product through memory.

#include "core/big/big.hpp"

namespace windrose::big {

inline constexpr int kHalfBits = kLimbBits / 2;
inline constexpr Limb kHalfMask = (Limb{1} << kHalfBits) - 1;

/// WebAssembly cannot multiply two words into a double word, and the compiler's stand-in for that is a slow call.
#ifdef __wasm__
inline constexpr bool kHasWideProduct = false;
#else
inline constexpr bool kHasWideProduct = true;
#endif

/// The low limb of a * b + carry + addend. The high one is left in `carry`.
[[gnu::always_inline]] inline Limb multiplyAdd(Limb a, Limb b, Limb& carry, Limb addend = 0) {
  if constexpr (kHasWideProduct) {
    // GCC makes add-with-carry of this, and much worse of the same sums in double limbs.
    const mp::double_limb_type wide = static_cast<mp::double_limb_type>(a) * b;
    Limb low = static_cast<Limb>(wide) + addend;
    const Limb high = static_cast<Limb>(wide >> kLimbBits) + (low < addend ? 1 : 0);
    low += carry;
    carry = high + (low < carry ? 1 : 0);
    return low;
  }
  const Limb low = (a & kHalfMask) * (b & kHalfMask) + (addend & kHalfMask) + (carry & kHalfMask);
  const Limb inner = (a >> kHalfBits) * (b & kHalfMask) + (addend >> kHalfBits) + (low >> kHalfBits);
  const Limb outer = (a & kHalfMask) * (b >> kHalfBits) + (carry >> kHalfBits) + (inner & kHalfMask);
  carry = (a >> kHalfBits) * (b >> kHalfBits) + (inner >> kHalfBits) + (outer >> kHalfBits);
  return outer << kHalfBits | (low & kHalfMask);
}

/// (high, low) / divisor, for high < divisor <= kHalfMask. The remainder is left in `high`.
[[gnu::always_inline]] inline Limb divideByHalfLimb(Limb& high, Limb low, Limb divisor) {
  const Limb upper = high << kHalfBits | low >> kHalfBits;
  const Limb lower = (upper % divisor) << kHalfBits | (low & kHalfMask);
  high = lower % divisor;
  return (upper / divisor) << kHalfBits | lower / divisor;
}

/// As `multiplyByLimb`, for a factor of up to kHalfMask. It is written for WebAssembly, which is little-endian. Each
/// step has to wait for the carry of the last, so it goes through the lower and the upper limbs at once.
inline Limb multiplyByHalfLimb(Limb* product, Limbs limbs, Limb factor) {
  using Half [[gnu::may_alias]] = std::uint32_t;
  constexpr std::size_t kUnrolled = 8;
  const auto step = [factor](Half& to, Half from, std::uint64_t& carry) {
    carry += from * std::uint64_t{factor};
    to = static_cast<Half>(carry);
    carry >>= 32;
  };
  const Half* from = reinterpret_cast<const Half*>(limbs.data());
  Half* to = reinterpret_cast<Half*>(product);
  const std::size_t halves = limbs.size_bytes() / sizeof(Half);
  const std::size_t lower = halves / (2 * kUnrolled) * kUnrolled;
  const Half* upperFrom = from + lower;
  Half* upperTo = to + lower;
  Half* const end = to + halves;
  std::uint64_t carry = 0;
  std::uint64_t upperCarry = 0;
  for (const Half* const middle = upperFrom; from != middle;
       from += kUnrolled, to += kUnrolled, upperFrom += kUnrolled, upperTo += kUnrolled) {
    for (std::size_t i = 0; i < kUnrolled; ++i) {
      step(to[i], from[i], carry);
      step(upperTo[i], upperFrom[i], upperCarry);
    }
  }
#pragma GCC unroll 1
  while (upperTo != end) step(*upperTo++, *upperFrom++, upperCarry);
  for (; carry != 0 && to != end; carry >>= 32) {
    carry += *to;
    *to++ = static_cast<Half>(carry);
  }
  return static_cast<Limb>(upperCarry) + static_cast<Limb>(carry);
}

/// Writes the low limbs of `limbs` * `factor` to `product`, and returns the top one.
[[gnu::noinline]] inline Limb multiplyByLimb(Limb* product, Limbs limbs, Limb factor) {
  if (!kHasWideProduct && factor <= kHalfMask) return multiplyByHalfLimb(product, limbs, factor);
  Limb carry = 0;
#pragma GCC unroll 4
  for (const Limb limb : limbs) *product++ = multiplyAdd(limb, factor, carry);
  return carry;
}

/// Adds `limbs` * `factor` to as many limbs at `target`, and returns the carry.
[[gnu::noinline]] inline Limb addMultiple(Limb* target, Limbs limbs, Limb factor) {
  Limb carry = 0;
#pragma GCC unroll 4
  for (const Limb limb : limbs) {
    *target = multiplyAdd(limb, factor, carry, *target);
    ++target;
  }
  return carry;
}

/// Takes `limbs` * `factor` from as many limbs at `target`, and returns what is still owed by the next.
[[gnu::noinline]] inline Limb subtractMultiple(Limb* target, Limbs limbs, Limb factor) {
  Limb carry = 0;
#pragma GCC unroll 4
  for (const Limb limb : limbs) {
    const Limb low = multiplyAdd(limb, factor, carry);
    carry += *target < low ? 1 : 0;
    *target++ -= low;
  }
  return carry;
}

/// Adds `limbs` to as many at `target`, and returns the carry.
inline Limb addTo(Limb* target, Limbs limbs) {
  Limb carry = 0;
  for (const Limb limb : limbs) {
    const Limb sum = limb + carry;
    *target += sum;
    carry = (sum < carry ? 1 : 0) + (*target++ < sum ? 1 : 0);
  }
  return carry;
}

inline constexpr std::size_t kMaxConvolvedLimbs = 27 * 1024 / kLimbBits;

/// Fills `product`, which is as long as both factors together. `a` is the longer, with up to kMaxConvolvedLimbs limbs.
void multiplyByConvolution(std::span<Limb> product, Limbs a, Limbs b);

}  // namespace windrose::big
