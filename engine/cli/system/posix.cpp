#include <dirent.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/random.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <cstdlib>
#include <string_view>
#include <utility>

#include "cli/system/system.hpp"

namespace windrose::cli::system {
namespace {

/// One tick of a group of IPs with huge values can take hours, and `timeout` or a service manager asks only once.
constexpr unsigned kGraceSeconds = 3;

volatile std::sig_atomic_t delaying = 0;
volatile std::sig_atomic_t delayed = 0;
volatile std::sig_atomic_t terminalIsTaken = 0;
termios usualMode;

/// Safe in a signal handler. A failure shows at the next ordinary write.
void tellTerminal(std::string_view codes) {
  [[maybe_unused]] const ssize_t count = write(STDOUT_FILENO, codes.data(), codes.size());
}

void dieOfSignal(int signal) {
  restoreTerminal();
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

void onInterrupt(int signal) {
  if (delaying == 0 || delayed != 0) dieOfSignal(signal);
  delayed = signal;
  std::signal(SIGALRM, [](int /*alarm*/) { dieOfSignal(delayed); });
  alarm(kGraceSeconds);
}

void catchInterrupts() {
  static bool caught = false;
  if (std::exchange(caught, true)) return;
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction action {};
    sigaction(signal, nullptr, &action);
    if (action.sa_handler == SIG_IGN) continue;  // As under nohup.
    // Without SA_RESTART, so that a blocked write gives up.
    action.sa_handler = onInterrupt;
    sigaction(signal, &action, nullptr);
  }
}

}  // namespace

std::uint64_t mostMemory() { return SIZE_MAX; }

int openToRead(const std::string& path) { return open(path.c_str(), O_RDONLY); }

bool isFile(const std::string& path) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 && !S_ISDIR(status.st_mode);
}

bool isFolder(const std::string& path) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 && S_ISDIR(status.st_mode);
}

std::optional<std::vector<Entry>> listFolder(const std::string& path) {
  DIR* folder = opendir(path.c_str());
  if (folder == nullptr) return std::nullopt;
  std::vector<Entry> entries;
  while (const dirent* entry = readdir(folder)) {
    struct stat status {};
    fstatat(dirfd(folder), entry->d_name, &status, AT_SYMLINK_NOFOLLOW);
    entries.push_back({entry->d_name, S_ISDIR(status.st_mode)});
  }
  closedir(folder);
  return entries;
}

int openToOverwrite(const std::string& path) { return open(path.c_str(), O_WRONLY); }

bool setSize(int descriptor, std::size_t bytes) { return ftruncate(descriptor, static_cast<off_t>(bytes)) == 0; }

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

void exec(char** argv) { execvp(argv[0], argv); }

DelayedInterrupts::DelayedInterrupts() {
  catchInterrupts();
  delaying = delaying + 1;
}

DelayedInterrupts::~DelayedInterrupts() {
  delaying = delaying - 1;
  if (delaying == 0 && delayed != 0) dieOfSignal(delayed);
}

bool isInterrupted() { return delayed != 0; }

std::optional<ScreenSize> screenSize() {
  const char* kind = std::getenv("TERM");
  if (isatty(STDIN_FILENO) == 0 || (kind != nullptr && std::string_view(kind) == "dumb")) return std::nullopt;
  winsize size{};
  if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0) return std::nullopt;
  // A serial line, or a pseudo-terminal that nobody has sized, says 0.
  return size.ws_col == 0 || size.ws_row == 0 ? ScreenSize{80, 24} : ScreenSize{size.ws_col, size.ws_row};
}

void takeTerminal() {
  catchInterrupts();
  tcgetattr(STDIN_FILENO, &usualMode);
  termios mode = usualMode;
  mode.c_lflag &= ~(ICANON | ECHO | IEXTEN);
  mode.c_iflag &= ~IXON;
  mode.c_cc[VMIN] = 1;
  mode.c_cc[VTIME] = 0;
  // Of the keys that send signals only Ctrl+C stays, since the others would leave the terminal in this mode.
  mode.c_cc[VSUSP] = mode.c_cc[VQUIT] = _POSIX_VDISABLE;
  terminalIsTaken = 1;
  tcsetattr(STDIN_FILENO, TCSANOW, &mode);
  tellTerminal("\x1b[?1049h\x1b[?25l\x1b[?7l");  // The spare screen, no cursor, no wrapping.
}

void restoreTerminal() {
  if (terminalIsTaken == 0) return;
  tellTerminal("\x1b[0m\x1b[?7h\x1b[?25h\x1b[?1049l");
  tcsetattr(STDIN_FILENO, TCSANOW, &usualMode);
  terminalIsTaken = 0;
}

bool hasKeys(int milliseconds) {
  pollfd wanted{STDIN_FILENO, POLLIN};
  return poll(&wanted, 1, milliseconds) > 0;
}

}  // namespace windrose::cli::system
