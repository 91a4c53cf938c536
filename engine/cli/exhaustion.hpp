#pragma once

#include <functional>

#include "core/limits.hpp"

namespace windrose::cli {

/// The system may have less memory to give than the limit allows. While one of these lives, a failed allocation calls
/// `onFailure`, with a little memory freed for it, and exits with the code that it returns.
class OnExhaustion {
 public:
  explicit OnExhaustion(std::function<int()> onFailure);
  OnExhaustion(const OnExhaustion&) = delete;
  ~OnExhaustion();
};

/// Says so on stderr, and returns the exit code.
int reportExhaustion(const Limits& limits);

}  // namespace windrose::cli
