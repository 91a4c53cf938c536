#include "cli/run.hpp"

#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <cstring>

#include "cli/files.hpp"

namespace windrose::cli {
namespace {

/// Output is flushed after each slice, which takes a few milliseconds at most.
constexpr std::uint64_t kSlice = 1 << 21;

Exit complain(Exit exit, const std::string& what) {
  writeAll(STDERR_FILENO, "windy: error: " + what + ": " + std::strerror(errno) + "\n");
  return exit;
}

Exit runToEnd(Machine& machine) {
  Input input;
  std::string out;
  std::string err;
  Host host{input, out, err};
  while (true) {
    const Stop stop = machine.advance(host, kSlice);
    if (!writeAll(STDOUT_FILENO, out)) return complain(Exit::Failed, "cannot write to stdout");
    writeAll(STDERR_FILENO, err);
    out.clear();
    err.clear();
    if (stop == Stop::Ended) return machine.ending()->exit;
    if (stop != Stop::WantsInput) continue;
    const std::optional<std::string> piece = readSome(STDIN_FILENO);
    if (!piece) return complain(Exit::Failed, "cannot read stdin");
    input.forgetBefore(machine.progress().inputPosition);
    input.append(*piece);
    if (piece->empty()) input.close();
  }
}

}  // namespace

int run(const Options& options) {
  const std::optional<std::string> source = readFile(options.file, kMaxSourceBytes);
  if (!source) return static_cast<int>(complain(Exit::Unusable, "cannot read " + options.file));

  const auto start = std::chrono::steady_clock::now();
  const LoadResult result = loadSource(*options.language, *source, options.settings);
  const auto* loaded = std::get_if<Loaded>(&result);
  writeAll(STDERR_FILENO, loaded != nullptr ? loaded->notes : refusalMessage(std::get<Refusal>(result), options.file));
  const Exit exit = loaded != nullptr ? runToEnd(*loaded->machine) : std::get<Refusal>(result).exit;

  if (options.stats) {
    const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
    writeAll(STDERR_FILENO, "{\"ticks\":" + std::to_string(loaded != nullptr ? loaded->machine->tick() : 0) +
                                ",\"seed\":\"" + std::to_string(options.settings.seed) +
                                "\",\"seconds\":" + std::to_string(time.count()) + "}\n");
  }
  return static_cast<int>(exit);
}

}  // namespace windrose::cli
