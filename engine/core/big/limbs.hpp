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

/// Writes the low limbs of `limbs` * `factor` to `product`, and returns the top one.
[[gnu::noinline]] inline Limb multiplyByLimb(Limb* product, Limbs limbs, Limb factor) {
  Limb carry = 0;
  if (!kHasWideProduct && factor <= kHalfMask) {
    for (const Limb limb : limbs) {
      const Limb low = (limb & kHalfMask) * factor + carry;
      const Limb high = (limb >> kHalfBits) * factor + (low >> kHalfBits);
      *product++ = high << kHalfBits | (low & kHalfMask);
      carry = high >> kHalfBits;
    }
    return carry;
  }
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

}  // namespace windrose::big
