#include "core/random.hpp"

#include <algorithm>
#include <bit>

namespace windrose {
namespace {

using Block = std::array<std::uint32_t, 16>;

[[gnu::always_inline]] inline void quarterRound(Block& x, int a, int b, int c, int d) {
  x[a] += x[b];
  x[d] = std::rotl(x[d] ^ x[a], 16);
  x[c] += x[d];
  x[b] = std::rotl(x[b] ^ x[c], 12);
  x[a] += x[b];
  x[d] = std::rotl(x[d] ^ x[a], 8);
  x[c] += x[d];
  x[b] = std::rotl(x[b] ^ x[c], 7);
}

}  // namespace

Random::Random(std::uint64_t seed) {
  for (std::uint32_t& word : key_) {
    seed = seed * 6364136223846793005U + 11634580027462260723U;
    word = std::rotr(static_cast<std::uint32_t>(((seed >> 18) ^ seed) >> 27), static_cast<int>(seed >> 59));
  }
}

void Random::refill() {
  Block start{0x61707865, 0x3320646E, 0x79622D32, 0x6B206574};
  std::copy(key_.begin(), key_.end(), start.begin() + 4);
  start[12] = static_cast<std::uint32_t>(blocks_);
  start[13] = static_cast<std::uint32_t>(blocks_ >> 32);
  Block mixed = start;
  for (int doubleRound = 0; doubleRound < 4; ++doubleRound) {
    for (int i = 0; i < 4; ++i) quarterRound(mixed, i, 4 + i, 8 + i, 12 + i);
    for (int i = 0; i < 4; ++i) quarterRound(mixed, i, 4 + (i + 1) % 4, 8 + (i + 2) % 4, 12 + (i + 3) % 4);
  }
  for (std::size_t i = 0; i < block_.size(); ++i) block_[i] = mixed[i] + start[i];
  ++blocks_;
  used_ = 0;
}

}  // namespace windrose
