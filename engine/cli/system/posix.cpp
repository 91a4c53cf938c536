#include <fcntl.h>
#include <poll.h>
#include <sys/random.h>
#include <sys/stat.h>
#include <unistd.h>

#include <chrono>
#include <csignal>

#include "cli/system/system.hpp"

namespace windrose::cli::system {
namespace {

volatile std::sig_atomic_t delaying = 0;
volatile std::sig_atomic_t delayed = 0;

void dieOf(int signal) {
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

void onInterrupt(int signal) {
  if (delaying == 0 || delayed != 0) dieOf(signal);
  delayed = signal;
}

bool catchInterrupts() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction action {};
    sigaction(signal, nullptr, &action);
    if (action.sa_handler == SIG_IGN) continue;  // As under nohup.
    // Without SA_RESTART, so that a blocked write gives up.
    action.sa_handler = onInterrupt;
    sigaction(signal, &action, nullptr);
  }
  return true;
}

}  // namespace

const std::uint64_t kMostMemory = SIZE_MAX;

int openToRead(const std::string& path) { return open(path.c_str(), O_RDONLY); }

bool isFile(const std::string& path) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 && !S_ISDIR(status.st_mode);
}

void await(int descriptor, Use use) {
  pollfd wanted{descriptor, static_cast<short>(use == Use::Read ? POLLIN : POLLOUT)};
  poll(&wanted, 1, -1);
}

std::uint64_t randomSeed() {
  std::uint64_t seed = microseconds();
  return getentropy(&seed, sizeof seed) == 0 ? seed : seed ^ getpid();
}

std::uint64_t microseconds() {
  return std::chrono::steady_clock::now().time_since_epoch() / std::chrono::microseconds(1);
}

void become(char** argv) { execvp(argv[0], argv); }

DelayedInterrupts::DelayedInterrupts() {
  [[maybe_unused]] static const bool kCaught = catchInterrupts();
  delaying = delaying + 1;
}

DelayedInterrupts::~DelayedInterrupts() {
  delaying = delaying - 1;
  if (delaying == 0 && delayed != 0) dieOf(delayed);
}

bool isInterrupted() { return delayed != 0; }

}  // namespace windrose::cli::system
