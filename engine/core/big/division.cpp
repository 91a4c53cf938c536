// Boost's division makes a full-length temporary for each limb of the quotient. Here short operands get long division
// in place (Knuth's Algorithm D), and long ones are halved until they are short, so that most of the work is done by
// multiplication (after Burnikel and Ziegler).

#include "core/big/limbs.hpp"

namespace windrose::big {
namespace {

/// In limbs. Long division is the quicker if the divisor or the quotient is shorter.
constexpr std::size_t kRecursiveFrom = 48;

/// (high, low) / divisor, for high < divisor. The remainder is left in `high`.
Limb divideStep(Limb& high, Limb low, Limb divisor) {
  if (divisor <= kHalfMask) return divideByHalfLimb(high, low, divisor);
  const auto quotient = static_cast<Limb>((static_cast<mp::double_limb_type>(high) << kLimbBits | low) / divisor);
  high = low - quotient * divisor;
  return quotient;
}

Division divideByLimb(Limbs dividend, Limb divisor) {
  Division result;
  const std::span<Limb> quotient = resize(result.quotient, dividend.size());
  Limb rest = 0;
  for (std::size_t index = dividend.size(); index-- > 0;) quotient[index] = divideStep(rest, dividend[index], divisor);
  result.quotient.backend().normalize();
  result.rest = rest;
  return result;
}

/// The limb at `index`, if all of `limbs` were shifted left by `shift` bits.
Limb shiftedLimb(const Limb* limbs, std::size_t index, int shift) {
  return shift == 0 ? limbs[index] : limbs[index] << shift | limbs[index - 1] >> (kLimbBits - shift);
}

Division divideLong(Limbs dividend, Limbs divisor) {
  const std::size_t length = divisor.size();
  Division result;
  const std::span<Limb> quotient = resize(result.quotient, dividend.size() - length + 1);
  const std::span<Limb> rest = resize(result.rest, dividend.size() + 1);
  *std::copy(dividend.begin(), dividend.end(), rest.begin()) = 0;

  // With the divisor's top bit set, a guess from the top limbs is never too low, and at most 2 too high. Shifting only
  // those limbs saves shifting the operands and the remainder.
  const int shift = std::countl_zero(divisor.back());
  const Limb leading = shiftedLimb(divisor.data(), length - 1, shift);
  for (std::size_t index = quotient.size(); index-- > 0;) {
    Limb* window = &rest[index];
    Limb high = shiftedLimb(window, length, shift);
    Limb guess = high >= leading ? ~Limb{0} : divideStep(high, shiftedLimb(window, length - 1, shift), leading);
    window[length] -= subtractMultiple(window, divisor, guess);
    for (; window[length] != 0; --guess) window[length] += addTo(window, divisor);
    quotient[index] = guess;
  }
  result.quotient.backend().normalize();
  result.rest.backend().normalize();
  return result;
}

/// The limbs of the divisor beyond the quotient's length hardly matter to it, so it is found without the lowest
/// `dropped`, and then corrected.
Division divideByTop(Limbs dividend, Limbs divisor, std::size_t dropped) {
  Division result = divide(dividend.subspan(dropped), divisor.subspan(dropped));
  result.rest = join(limbsOf(result.rest), dividend.first(dropped));
  result.rest -= multiply(result.quotient, join(divisor.first(dropped)));
  for (; result.rest.sign() < 0; --result.quotient) result.rest += join(divisor);
  return result;
}

/// Finds the quotient's lowest `low` limbs after the others.
Division divideInTwo(Limbs dividend, Limbs divisor, std::size_t low) {
  const Division upper = divide(dividend.subspan(low), divisor);
  Division lower = divide(limbsOf(join(limbsOf(upper.rest), dividend.first(low))), divisor);
  const std::size_t filled = limbsOf(lower.quotient).size();
  const std::span<Limb> padded = resize(lower.quotient, low);
  std::fill(padded.begin() + filled, padded.end(), 0);
  return {join(limbsOf(upper.quotient), padded), std::move(lower.rest)};
}

}  // namespace

Division divide(Limbs dividend, Limbs divisor) {
  if (dividend.size() < divisor.size()) return {0, join(dividend)};
  if (divisor.size() == 1) return divideByLimb(dividend, divisor.front());
  const std::size_t excess = dividend.size() - divisor.size();
  if (std::min(excess, divisor.size()) < kRecursiveFrom) return divideLong(dividend, divisor);
  if (divisor.size() > excess + 2) return divideByTop(dividend, divisor, divisor.size() - excess - 2);
  return divideInTwo(dividend, divisor, excess / 2);
}

}  // namespace windrose::big
