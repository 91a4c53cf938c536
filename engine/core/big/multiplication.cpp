// Karatsuba's method, as in Boost, but over inner loops that suit WebAssembly too, and with a short cut for squares.

#include <array>

#include "core/big/limbs.hpp"

namespace windrose::big {
namespace {

/// In limbs. Long multiplication is the quicker if either factor is shorter.
constexpr std::size_t kRecursiveFrom = kHasWideProduct ? 32 : 16;

/// `target` is long enough for the sum.
void accumulate(std::span<Limb> target, const Big& value) {
  Limb* next = target.data() + limbsOf(value).size();
  for (Limb carry = addTo(target.data(), limbsOf(value)); carry != 0; ++next) carry = ++*next == 0 ? 1 : 0;
}

void multiplyLong(std::span<Limb> product, Limbs a, Limbs b) {
  product[a.size()] = multiplyByLimb(product.data(), a, b[0]);
  for (std::size_t row = 1; row < b.size(); ++row) product[row + a.size()] = addMultiple(&product[row], a, b[row]);
}

/// Each product of two different limbs occurs twice, and is found once.
void squareLong(std::span<Limb> product, Limbs a) {
  std::fill(product.begin(), product.end(), 0);
  for (std::size_t row = 0; row < a.size(); ++row) {
    product[row + a.size()] = addMultiple(&product[2 * row + 1], a.subspan(row + 1), a[row]);
  }
  addTo(product.data(), product);
  Limb carry = 0;
  for (std::size_t row = 0; row < a.size(); ++row) {
    std::array<Limb, 2> square{0, carry};
    square[0] = multiplyAdd(a[row], a[row], square[1]);
    carry = addTo(&product[2 * row], square);
  }
}

Big productOf(Limbs a, Limbs b);

Big sumOfHalves(Limbs limbs, std::size_t half) {
  Big sum;
  const std::span<Limb> target = resize(sum, half + 1);
  std::fill(std::copy(limbs.begin() + half, limbs.end(), target.begin()), target.end(), 0);
  target.back() = addTo(target.data(), limbs.first(half));
  sum.backend().normalize();
  return sum;
}

void multiplyInHalves(std::span<Limb> product, Limbs a, Limbs b, bool square) {
  const std::size_t half = (a.size() + 1) / 2;
  std::fill(product.begin(), product.end(), 0);
  if (b.size() <= half) {
    accumulate(product, productOf(a.first(half), b));
    accumulate(product.subspan(half), productOf(a.subspan(half), b));
    return;
  }
  const Big low = productOf(a.first(half), b.first(half));
  const Big high = productOf(a.subspan(half), b.subspan(half));
  const Big sum = sumOfHalves(a, half);
  Big middle = square ? multiply(sum, sum) : multiply(sum, sumOfHalves(b, half));
  middle -= low;
  middle -= high;
  std::copy(limbsOf(low).begin(), limbsOf(low).end(), product.begin());
  std::copy(limbsOf(high).begin(), limbsOf(high).end(), product.begin() + 2 * half);
  accumulate(product.subspan(half), middle);
}

Big productOf(Limbs a, Limbs b) {
  if (a.size() < b.size()) std::swap(a, b);
  const bool square = a.data() == b.data() && a.size() == b.size();
  Big product;
  const std::span<Limb> limbs = resize(product, a.size() + b.size());
  if (!kHasWideProduct && b.size() >= kRecursiveFrom && a.size() <= kMaxConvolvedLimbs && a.size() < 2 * b.size()) {
    multiplyByConvolution(limbs, a, b);
  } else if (b.size() >= kRecursiveFrom) {
    multiplyInHalves(limbs, a, b, square);
  } else if (square) {
    squareLong(limbs, a);
  } else {
    multiplyLong(limbs, a, b);
  }
  product.backend().normalize();
  return product;
}

}  // namespace

Big multiply(const Big& a, const Big& b) {
  Big product = productOf(limbsOf(a), limbsOf(b));
  product.backend().sign(a.backend().sign() != b.backend().sign());
  return product;
}

}  // namespace windrose::big
