// SHA-256, by FIPS 180-4. Boost has one only from 1.88, which is later than Debian's and Ubuntu's.

#include "cases/sha256.hpp"

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>

namespace windrose::cases {
namespace {

constexpr std::size_t kBlockBytes = 64;
using State = std::array<std::uint32_t, 8>;

/// The standard's constants are the first 32 bits of the fractions of the roots of the first primes.
template <std::size_t kCount>
std::array<std::uint32_t, kCount> fractionsOfRoots(double degree) {
  std::array<std::uint32_t, kCount> fractions{};
  for (std::size_t number = 2, found = 0; found < kCount; ++number) {
    std::size_t divisor = 2;
    while (number % divisor != 0) ++divisor;
    if (divisor < number) continue;
    const double root = std::pow(static_cast<double>(number), 1 / degree);
    fractions[found++] = static_cast<std::uint32_t>((root - std::floor(root)) * 0x1p32);
  }
  return fractions;
}

void addBlock(State& state, std::string_view block) {
  using std::rotr;
  static const auto kRounds = fractionsOfRoots<64>(3);
  std::array<std::uint32_t, 64> w{};
  for (std::size_t i = 0; i < kBlockBytes; ++i) w[i / 4] = w[i / 4] << 8 | static_cast<unsigned char>(block[i]);
  for (std::size_t i = 16; i < w.size(); ++i) {
    w[i] = w[i - 16] + (rotr(w[i - 15], 7) ^ rotr(w[i - 15], 18) ^ w[i - 15] >> 3) + w[i - 7] +
           (rotr(w[i - 2], 17) ^ rotr(w[i - 2], 19) ^ w[i - 2] >> 10);
  }
  State next = state;
  for (std::size_t i = 0; i < w.size(); ++i) {
    const auto [a, b, c, d, e, f, g, h] = next;
    const std::uint32_t t1 = h + (rotr(e, 6) ^ rotr(e, 11) ^ rotr(e, 25)) + ((e & f) ^ (~e & g)) + kRounds[i] + w[i];
    const std::uint32_t t2 = (rotr(a, 2) ^ rotr(a, 13) ^ rotr(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
    next = {t1 + t2, a, b, c, d + t1, e, f, g};
  }
  for (std::size_t i = 0; i < state.size(); ++i) state[i] += next[i];
}

}  // namespace

std::string sha256(std::string_view bytes) {
  const std::size_t whole = bytes.size() - bytes.size() % kBlockBytes;
  std::string tail = std::string(bytes.substr(whole)) + '\x80';
  while (tail.size() % kBlockBytes != kBlockBytes - 8) tail += '\0';
  for (int shift = 56; shift >= 0; shift -= 8) tail += static_cast<char>(std::uint64_t{bytes.size()} * 8 >> shift);

  State state = fractionsOfRoots<8>(2);
  for (const std::string_view part : {bytes.substr(0, whole), std::string_view(tail)}) {
    for (std::size_t at = 0; at < part.size(); at += kBlockBytes) addBlock(state, part.substr(at));
  }
  std::string hex;
  for (const std::uint32_t word : state) {
    for (int shift = 28; shift >= 0; shift -= 4) hex += "0123456789abcdef"[word >> shift & 15];
  }
  return hex;
}

}  // namespace windrose::cases
