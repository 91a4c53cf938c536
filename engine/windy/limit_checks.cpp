#include "windy/limit_checks.hpp"

#include <algorithm>
#include <utility>

namespace windrose::windy {
namespace {

/// What an IP counts as. It is the same on every platform, so that all builds stop a run at the same tick.
constexpr std::size_t kIpBytes = 112;
static_assert(sizeof(Ip) <= kIpBytes);

}  // namespace

std::size_t maxIps(const Limits& limits) {
  // The list of IPs grows by copying into one of twice the size, so for a moment it takes three times its memory.
  return static_cast<std::size_t>(std::min<std::uint64_t>(limits.maxMemory / (3 * kIpBytes), SIZE_MAX));
}

bool LimitChecks::allowsInteger(std::size_t bits, const Point& at) {
  if (bits <= progress_.limits.maxIntegerBits()) return true;
  if (progress_.ending) return false;
  progress_.fail(host_, progress_.limits.integerMessage() + ", at " + at.toString(), at);
  progress_.ending->isIntegerTooLarge = true;
  return false;
}

bool LimitChecks::allowsAnotherIp() {
  if (state_.ips.size() + state_.newborn.size() < maxIps(progress_.limits)) return true;
  if (!progress_.ending) progress_.failAtMemoryLimit(host_);
  return false;
}

bool LimitChecks::beginBigOperation(std::size_t bits) {
  if (isTickOverLimit()) return false;
  addBigWork(bits);
  return true;
}

void LimitChecks::addBigBytes(std::size_t bytes) {
  if (std::exchange(state_.bigBytesTick, progress_.tick) != progress_.tick) state_.bigBytes = 0;
  state_.bigBytes += bytes;
  if (isTickOverLimit() && !progress_.ending) progress_.failAtMemoryLimit(host_);
}

void LimitChecks::addBigWork(std::size_t bits) {
  const std::uint64_t words = bits / 64;
  work_ += static_cast<std::size_t>(std::min<std::uint64_t>(words * (1 + words / 1024), kWorkPerYield));
  if (shouldYield() && host_.beforeLongWork) host_.beforeLongWork();
}

}  // namespace windrose::windy
