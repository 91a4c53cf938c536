#pragma once

// Boost's integer, and what we add where its own routines are slow. Only core/integer.cpp and this folder see Boost.

#include <algorithm>
#include <bit>
#include <boost/multiprecision/cpp_int.hpp>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "core/heap.hpp"

namespace windrose::big {

namespace mp = boost::multiprecision;

using Limb = mp::limb_type;
inline constexpr int kLimbBits = 8 * sizeof(Limb);

/// A value of up to this many bits needs no block of its own.
inline constexpr unsigned kInlineBits = 256;
using Big =
    mp::number<mp::cpp_int_backend<kInlineBits, 0, mp::signed_magnitude, mp::unchecked, Metered<Limb>>, mp::et_off>;

/// A magnitude, or a stretch of one, least significant limb first.
using Limbs = std::span<const Limb>;

inline Limbs limbsOf(const Big& value) { return {value.backend().limbs(), value.backend().size()}; }

inline std::size_t bitsOf(const Big& value) {
  return limbsOf(value).size() * kLimbBits - std::countl_zero(limbsOf(value).back());
}

/// Gives `value` this many limbs, for the caller to fill and then normalise.
inline std::span<Limb> resize(Big& value, std::size_t limbs) {
  // A growing value then asks for blocks of the same size many times over, which malloc can reuse. Otherwise it maps
  // fresh pages for each.
  const std::size_t room = limbs | (limbs < 1024 ? 0 : std::bit_floor(limbs) / 16 - 1);
  if (room > limbs) value.backend().resize(static_cast<unsigned>(room), static_cast<unsigned>(room));
  value.backend().resize(static_cast<unsigned>(limbs), static_cast<unsigned>(limbs));
  return {value.backend().limbs(), limbs};
}

/// `high`, with the limbs of `low` below it.
inline Big join(Limbs high, Limbs low = {}) {
  Big value;
  if (high.empty() && low.empty()) return value;
  const std::span<Limb> limbs = resize(value, high.size() + low.size());
  std::copy(high.begin(), high.end(), std::copy(low.begin(), low.end(), limbs.begin()));
  value.backend().normalize();
  return value;
}

Big multiply(const Big& a, const Big& b);

struct Division {
  Big quotient;
  Big rest;
};

/// Of magnitudes. Neither has a leading zero limb, and `divisor` is not zero.
Division divide(Limbs dividend, Limbs divisor);

/// The value of one or more decimal digits.
Big parseDigits(std::string_view digits);
/// The magnitude of `value`, which is not zero, in decimal.
void appendDigits(std::string& text, const Big& value);

struct Ends {
  std::string first;
  std::string last;
  std::size_t digits = 0;
};

/// The first and last `count` decimal digits of a magnitude that has many more, without finding those between.
Ends endsOf(const Big& value, std::size_t count);

}  // namespace windrose::big
