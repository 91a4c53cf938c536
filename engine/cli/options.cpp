// The parser is getopt_long because the others report by exception, and not every WASI host can catch one.

#include "cli/options.hpp"

#include <getopt.h>

#include <array>
#include <charconv>
#include <map>
#include <vector>

#include "cli/system/system.hpp"
#include "registry/registry.hpp"

namespace windrose::cli {
namespace {

struct OptionInfo {
  const char* name;
  /// Empty for a flag.
  std::string_view value;
  std::string_view summary;
  char letter = '\0';
};

constexpr std::array kOptions{
    OptionInfo{"lang", "L", "The language, if not the one that FILE's extension names"},
    OptionInfo{"dialect", "D", "The language's dialect"},
    OptionInfo{"v0", "", "Short for --dialect v0"},
    OptionInfo{"seed", "N", "Make random choices repeatable"},
    OptionInfo{"max-steps", "N", "Stop after N ticks, with exit 124"},
    OptionInfo{"max-memory", "SIZE", "The limit on the program's state, as in 64M (default 1G)"},
    OptionInfo{"stdin", "FILE", "Take the program's input from a file"},
    OptionInfo{"plain", "", "Go cell by cell, without compiling: the same run, but slower"},
    OptionInfo{"stats", "", "End stderr with a line of JSON: ticks, seed, seconds"},
    OptionInfo{"metrics", "", "As --stats, with the run's metrics; the run is slower"},
    OptionInfo{"help", "", "Print this help", 'h'},
    OptionInfo{"version", "", "Print the version", 'V'},
};

/// A command line as typed. It is checked as a whole, since the dialects depend on the language.
struct Words {
  std::vector<std::string> operands;
  std::map<std::string, std::string> options;

  [[nodiscard]] const std::string* find(const std::string& name) const {
    const auto found = options.find(name);
    return found == options.end() ? nullptr : &found->second;
  }
};

std::variant<Words, BadUsage> split(int argc, char** argv) {
  constexpr int kOperand = 1;
  constexpr int kFirstCode = 256;
  std::vector<option> table;
  for (const OptionInfo& info : kOptions) {
    const int code = info.letter != '\0' ? info.letter : kFirstCode + static_cast<int>(table.size());
    table.push_back({info.name, info.value.empty() ? no_argument : required_argument, nullptr, code});
  }
  table.push_back({});

  Words words;
  // "-" returns operands in their order; ":" tells a missing value from an unknown option, and prints nothing.
  for (int at = optind, code; (code = getopt_long(argc, argv, "-:hV", table.data(), nullptr)) != -1; at = optind) {
    if (code == ':') return BadUsage{std::string(argv[at]) + " needs a value"};
    if (code == '?') return BadUsage{"there is no option '" + std::string(argv[at]) + "'"};
    if (code == kOperand) words.operands.emplace_back(optarg);
    for (const option& row : table) {
      if (row.val == code) words.options[row.name] = row.has_arg == no_argument ? "" : optarg;
    }
  }
  words.operands.insert(words.operands.end(), argv + optind, argv + argc);
  return words;
}

std::optional<std::uint64_t> parseSize(std::string_view text) {
  const std::size_t unit = text.empty() ? std::string::npos : std::string_view("KkMmGg").find(text.back());
  const std::size_t shift = unit == std::string::npos ? 0 : 10 * (unit / 2 + 1);
  const auto count = parseCount(text.substr(0, text.size() - (shift == 0 ? 0 : 1)));
  return count && *count > 0 && *count <= UINT64_MAX >> shift ? std::optional(*count << shift) : std::nullopt;
}

std::optional<BadUsage> chooseLanguage(const Words& words, Options& options) {
  const std::string* id = words.find("lang");
  options.language = id != nullptr ? findLanguage(*id) : &languageOfFile(options.file);
  if (options.language == nullptr) return BadUsage{"--lang: " + noSuchLanguage(*id)};

  const bool v0 = words.find("v0") != nullptr;
  const std::string* named = words.find("dialect");
  if (v0 && named != nullptr) return BadUsage{"--v0 and --dialect cannot be used together"};
  const std::string wanted = v0 ? "v0" : named != nullptr ? *named : "";
  const Dialect* dialect = options.language->findDialect(wanted);
  if (dialect == nullptr) return BadUsage{(v0 ? "--v0: " : "--dialect: ") + options.language->noSuchDialect(wanted)};
  options.settings.dialect = dialect->id;
  return std::nullopt;
}

std::optional<BadUsage> readNumbers(const Words& words, Settings& settings) {
  std::optional<std::uint64_t> seed;
  for (const auto& [name, count] : {std::pair("seed", &seed), std::pair("max-steps", &settings.limits.maxSteps)}) {
    const std::string* text = words.find(name);
    if (text == nullptr) continue;
    *count = parseCount(*text);
    if (*count) continue;
    return BadUsage{"--" + std::string(name) + ": '" + *text + "' is not a whole number from 0 to " +
                    std::to_string(UINT64_MAX)};
  }
  settings.seed = seed ? *seed : system::randomSeed();

  settings.limits.memoryOption = "--max-memory";
  if (const std::string* text = words.find("max-memory")) {
    const std::optional<std::uint64_t> size = parseSize(*text);
    if (!size) return BadUsage{"--max-memory: '" + *text + "' is not a size such as 64M or 4G"};
    if (*size > system::mostMemory())
      return BadUsage{"--max-memory: this build can give at most " + sizeName(system::mostMemory()) + ", not " + *text};
    settings.limits.maxMemory = *size;
  }
  return std::nullopt;
}

std::optional<Command> commandCalled(std::string_view word) {
  if (word == "run") return Command::Run;
  if (word == "debug") return Command::Debug;
  if (word == "version") return Command::Version;
  if (word == "help") return Command::Help;
  return std::nullopt;
}

bool namesPlugin(const std::string& word) {
  return !word.empty() && word.front() != '-' && word.find_first_of("./") == std::string::npos &&
         !commandCalled(word) && !system::isFile(word);
}

std::string padded(std::string text, std::size_t width) { return text.append(width - text.size(), ' '); }

}  // namespace

std::variant<Options, BadUsage> parseCommandLine(int argc, char** argv) {
  if (argc > 1 && namesPlugin(argv[1])) return Options{Command::Plugin};
  const auto parts = split(argc, argv);
  if (const auto* bad = std::get_if<BadUsage>(&parts)) return *bad;
  const Words& words = *std::get_if<Words>(&parts);
  if (words.find("help") != nullptr) return Options{Command::Help};
  if (words.find("version") != nullptr) return Options{Command::Version};

  auto operand = words.operands.begin();
  const auto end = words.operands.end();
  const std::optional<Command> named = operand != end ? commandCalled(*operand) : std::nullopt;
  if (named) ++operand;
  if (named == Command::Help || named == Command::Version) return Options{*named};
  if (operand == end) return BadUsage{"no FILE was given"};
  Options options{.command = named.value_or(Command::Run), .file = *operand++, .stats = words.find("stats") != nullptr};
  if (operand != end) return BadUsage{"'" + *operand + "' was not expected after the FILE '" + options.file + "'"};

  options.settings.plain = words.find("plain") != nullptr;
  if (const std::string* file = words.find("stdin")) options.inputFile = *file;
  if (const auto bad = chooseLanguage(words, options)) return *bad;
  if (const auto bad = readNumbers(words, options.settings)) return *bad;
  if (words.find("metrics") != nullptr) {
    if (options.language->makeMeter == nullptr)
      return BadUsage{"--metrics: " + std::string(options.language->name) + " has no metrics"};
    options.stats = options.metrics = true;
  }
  return options;
}

std::optional<std::uint64_t> parseCount(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

std::string helpText() {
  constexpr std::size_t kColumn = 19;
  std::string text = R"(Runs and debugs programs in Windy, a 2D language, and its neighbours.

Usage:
  windy run FILE [OPTIONS]     Run a program; `windy FILE` is short for this
  windy debug FILE [OPTIONS]   Step through it, forwards and backwards
  windy serve [--port N]       Serve the playground (in the npm package)
  windy open FILE [--port N]   Edit FILE in the playground (in the npm package)
  windy version                Print the version
  windy NAME ...               Run the plugin windy-NAME from PATH

Options:
)";
  for (const OptionInfo& info : kOptions) {
    std::string form = info.letter != '\0' ? std::string{'-', info.letter, ',', ' '} : "";
    form.append("--").append(info.name).append(" ").append(info.value);
    text.append("  ").append(padded(form, kColumn)).append(info.summary).append("\n");
  }
  text += "\nLanguages, with their extensions and dialects (the first of each is the default):\n";
  for (const Language* language : languages()) {
    text.append("  ").append(language->id).append(" (").append(language->extension).append("):");
    for (const Dialect& dialect : language->dialects) text.append(" ").append(dialect.id);
    text += "\n";
  }
  return text + R"(
Examples:
  echo '67*.@' > answer.wnd && windy answer.wnd
  echo 20 22 | windy run add.wnd
  windy run dice.wnd --seed 7 --max-steps 100000 --stats
  windy debug add.wnd --stdin numbers.txt

Exit: 0 ended, 1 program error or limit, 2 bad usage or file, 124 out of steps,
127 no such plugin, 134 trap.
)";
}

}  // namespace windrose::cli
