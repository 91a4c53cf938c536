// Only WebAssembly multiplies by convolution. This runs it natively too, where the sanitizers can check its buffers.

#include <vector>

#include "core/big/limbs.hpp"
#include "core/random.hpp"
#include "testing/test_run.hpp"

namespace windrose::big {
namespace {

void checkProduct(const std::vector<Limb>& a, const std::vector<Limb>& b) {
  std::vector<Limb> expected(a.size() + b.size());
  for (std::size_t row = 0; row < b.size(); ++row) expected[row + a.size()] = addMultiple(&expected[row], a, b[row]);
  std::vector<Limb> product(expected.size(), 1);
  multiplyByConvolution(product, a, b);
  REQUIRE(product == expected);
}

TEST_CASE("integer: a convolution of any length gives what long multiplication does") {
  Random random(1);
  const auto draw = [&](std::size_t length) {
    std::vector<Limb> limbs(length);
    for (Limb& limb : limbs) limb = static_cast<Limb>(std::uint64_t{random.next()} << 32 | random.next());
    return limbs;
  };
  for (std::size_t length = 1; length <= kMaxConvolvedLimbs; ++length) {
    CAPTURE(length);
    // With every bit set, each column is as large as it can be.
    const std::vector<Limb> ones(length, ~Limb{0});
    checkProduct(ones, ones);
    checkProduct(draw(length), draw(1 + random.next() % length));
  }
}

}  // namespace
}  // namespace windrose::big
