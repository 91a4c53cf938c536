#include "cli/exhaustion.hpp"

#include <cstdlib>
#include <new>
#include <utility>

#include "cli/files.hpp"

namespace windrose::cli {
namespace {

constexpr std::size_t kReserveBytes = 1 << 16;

std::function<int()> handler;
void* volatile reserve = nullptr;

}  // namespace

OnExhaustion::OnExhaustion(std::function<int()> onFailure) {
  handler = std::move(onFailure);
  reserve = std::malloc(kReserveBytes);
  std::set_new_handler([] {
    std::set_new_handler(nullptr);
    std::free(reserve);
    std::_Exit(handler());
  });
}

OnExhaustion::~OnExhaustion() {
  std::set_new_handler(nullptr);
  std::free(reserve);
}

int reportExhaustion(const Limits& limits) {
  return reportError(ExitCode::Failed, "the system has no more memory to give, short of the memory limit of " +
                                           sizeName(limits.maxMemory) + limits.advice());
}

}  // namespace windrose::cli
