#include "cli/run.hpp"

#include <unistd.h>

#include <cerrno>
#include <memory>
#include <vector>

#include "cli/exhaustion.hpp"
#include "cli/files.hpp"
#include "cli/system/system.hpp"
#include "debug/lost.hpp"
#include "debug/metrics.hpp"

namespace windrose::cli {
namespace {

/// Output is flushed after each slice, which takes a few milliseconds at most.
constexpr std::uint64_t kSlice = 1 << 21;

class Run {
 public:
  explicit Run(const Options& options) : options_(options) {}

  int toEnd() {
    const OnExhaustion exhaustion([this] {
      flush();
      return finish(reportExhaustion(options_.settings.limits));
    });
    if (const std::optional<int> refused = load()) return finish(*refused);
    while (true) {
      const Stop stop = advance();
      if (failure_) return finish(*failure_);
      if (stop == Stop::Ended) return finish(static_cast<int>(machine_->ending()->exit));
      if (metrics_ && metrics_->isFull())
        return finish(reportError(ExitCode::Failed, "--metrics: " + options_.settings.limits.memoryMessage()));
      if (stop == Stop::WantsInput && !readMore()) return finish(reportInputError(ExitCode::Failed));
    }
  }

 private:
  struct Lengths {
    std::size_t out = 0, err = 0;
  };

  /// The exit code, if the program cannot start.
  std::optional<int> load() {
    const std::optional<std::string> source = readSource(options_);
    if (!source) return reportErrno(ExitCode::Unusable, "cannot read " + options_.file);
    if (options_.inputFile) inputDescriptor_ = system::openToRead(*options_.inputFile);
    if (inputDescriptor_ < 0) return reportInputError(ExitCode::Unusable);
    giveLinkedInput(options_, input_);

    LoadResult result = loadSource(*options_.language, *source, options_.settings);
    if (const auto* refusal = std::get_if<Refusal>(&result)) return reportRefusal(*refusal, options_.file);
    Loaded& loaded = *std::get_if<Loaded>(&result);
    writeAll(STDERR_FILENO, loaded.notes);
    machine_ = std::move(loaded.machine);
    if (options_.metrics) metrics_.emplace(options_.language->makeMeter(), *machine_);
    return std::nullopt;
  }

  Stop advance() {
    const system::DelayedInterrupts untilFlushed;
    Host host{input_, out_, err_, metrics_ ? metrics_->watch() : nullptr};
    host.beforeLongWork = [this] { flush(); };
    host.afterError = [this] { noteError(); };
    const Stop stop = machine_->advance(host, kSlice);
    if (const std::string hint = lostDetector_.check(*machine_); !hint.empty())
      host.writeError("windy: hint: " + hint + "\n");
    flush();
    out_.clear();
    err_.clear();
    written_ = {};
    return stop;
  }

  /// Messages with no output between them share one mark, and so one write.
  void noteError() {
    if (marks_.empty() || marks_.back().out != out_.size()) marks_.emplace_back();
    marks_.back() = {out_.size(), err_.size()};
  }

  /// Writes both streams in the order in which the program made them, since they may go to the same place.
  void flush() {
    for (const Lengths mark : marks_) writeUpTo(mark);
    marks_.clear();
    writeUpTo({out_.size(), err_.size()});
  }

  void writeUpTo(Lengths end) {
    const Lengths start = std::exchange(written_, end);
    const std::string_view out = std::string_view(out_).substr(start.out, end.out - start.out);
    const std::string_view err = std::string_view(err_).substr(start.err, end.err - start.err);
    if (!failure_ && !writeAll(STDOUT_FILENO, out)) failure_ = reportStdoutError();
    // WASI has no SIGPIPE, and a flood of warnings would go on after its reader had left.
    if (!writeAll(STDERR_FILENO, err) && errno == EPIPE) failure_ = kAsIfKilledBySigpipe;
  }

  bool readMore() {
    const std::optional<std::string> piece = readSome(inputDescriptor_);
    if (!piece) return false;
    input_.forgetBefore(machine_->progress().inputPosition);
    input_.append(*piece);
    if (piece->empty()) input_.close();
    return true;
  }

  [[nodiscard]] int reportInputError(ExitCode exit) const {
    return reportErrno(exit, "cannot read " + options_.inputFile.value_or("stdin"));
  }

  [[nodiscard]] int finish(int exit) const {
    const auto metrics = metrics_ ? std::optional(metrics_->json()) : std::nullopt;
    if (options_.stats) printStats(options_, machine_ ? machine_->tick() : 0, start_, metrics);
    return exit;
  }

  const Options& options_;
  const std::uint64_t start_ = system::microseconds();
  std::unique_ptr<Machine> machine_;
  std::optional<debug::MetricsCounter> metrics_;
  int inputDescriptor_ = STDIN_FILENO;
  Input input_;
  std::string out_;
  std::string err_;
  /// How much of `out_` and `err_` has been written.
  Lengths written_;
  /// How long the two were after each message on stderr that is still to be written.
  std::vector<Lengths> marks_;
  debug::LostDetector lostDetector_;
  /// The exit code, once output has failed.
  std::optional<int> failure_;
};

}  // namespace

std::optional<std::string> readSource(const Options& options) {
  return options.link ? options.link->source : readFile(options.file, kMaxSourceBytes);
}

void giveLinkedInput(const Options& options, Input& input) {
  if (!options.link || !options.link->input || options.inputFile) return;
  input.append(*options.link->input);
  if (!options.link->hasMoreInput) input.close();
}

int run(const Options& options) {
  // Never destroyed: freeing a gigabyte block by block would delay the exit by seconds.
  static Run* const volatile kept = new Run(options);
  return kept->toEnd();
}

void printStats(const Options& options, std::uint64_t ticks, std::uint64_t start,
                const std::optional<std::string>& metrics) {
  const double seconds = static_cast<double>(system::microseconds() - start) / 1e6;
  writeAll(STDERR_FILENO, "{\"ticks\":" + std::to_string(ticks) + ",\"seed\":\"" +
                              std::to_string(options.settings.seed) + "\",\"seconds\":" + std::to_string(seconds) +
                              (metrics ? ",\"metrics\":" + *metrics : "") + "}\n");
}

}  // namespace windrose::cli
