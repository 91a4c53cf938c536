// The parser is getopt_long because the others report by exception, and not every WASI host can catch one.

#include "cli/options.hpp"

#include <getopt.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <map>
#include <vector>

#include "cli/authoring/paths.hpp"
#include "cli/authoring/suite.hpp"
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
    OptionInfo{"case", "NAME", "Take the input and settings of one of FILE's cases"},
    OptionInfo{"plain", "", "Go cell by cell, without compiling: the same run, but slower"},
    OptionInfo{"stats", "", "End stderr with a line of JSON: ticks, seed, seconds"},
    OptionInfo{"metrics", "", "As --stats, with the run's metrics; the run is slower"},
    OptionInfo{"timeout", "N", "For test: stop a case after N seconds"},
    OptionInfo{"json", "", "For test and check: print the results as JSON"},
    OptionInfo{"fix", "", "For check: apply the safe fixes"},
    OptionInfo{"base", "URL", "For link: the address of the playground"},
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

std::optional<BadUsage> readLanguage(const Words& words, Options& options) {
  if (const std::string* id = words.find("lang")) {
    options.language = findLanguage(*id);
    if (options.language == nullptr) return BadUsage{"--lang: " + noSuchLanguage(*id)};
  }
  const bool v0 = words.find("v0") != nullptr;
  const std::string* named = words.find("dialect");
  if (v0 && named != nullptr) return BadUsage{"--v0 and --dialect cannot be used together"};
  options.dialect = v0 ? "v0" : named != nullptr ? *named : "";
  return std::nullopt;
}

/// Opens what FILE stands for, if it is a link or there is a --case.
std::optional<BadUsage> openLink(const Words& words, Options& options) {
  if (const std::string* name = words.find("case")) {
    auto run = runOfNamed(options.file, *name, options);
    if (const auto* error = std::get_if<FileError>(&run)) return BadUsage{error->toString(), false};
    options.link = std::move(std::get_if<CaseRun>(&run)->link);
  } else if (options.command != Command::Link && namesLink(options.file)) {
    auto read = readLink(options.file);
    if (const auto* cause = std::get_if<std::string>(&read))
      return BadUsage{"the link cannot be opened: " + *cause, false};
    options.link = std::move(*std::get_if<Link>(&read));
  }
  if (options.link && namesLink(options.file)) options.file = kLinkName;
  return std::nullopt;
}

/// What no option has chosen comes from the link, or else from the file's name and the defaults.
std::optional<BadUsage> settle(const Words& words, Options& options) {
  if (const std::optional<Link>& link = options.link) {
    if (options.language == nullptr) options.language = link->language;
    if (options.dialect.empty() && options.language == link->language) options.dialect = link->dialect;
    if (!options.seed) options.seed = link->seed;
    if (!options.settings.limits.maxSteps) options.settings.limits.maxSteps = link->maxSteps;
  }
  if (options.language == nullptr) options.language = &languageOfFile(options.file);
  const Dialect* dialect = options.language->findDialect(options.dialect);
  if (dialect == nullptr) {
    return BadUsage{(words.find("v0") != nullptr ? "--v0: " : "--dialect: ") +
                    options.language->noSuchDialect(options.dialect)};
  }
  options.settings.dialect = dialect->id;
  options.settings.seed = options.seed ? *options.seed : system::randomSeed();
  return std::nullopt;
}

std::optional<BadUsage> readNumbers(const Words& words, Options& options) {
  Settings& settings = options.settings;
  for (const auto& [name, count] : {std::pair("seed", &options.seed), std::pair("max-steps", &settings.limits.maxSteps),
                                    std::pair("timeout", &options.timeout)}) {
    const std::string* text = words.find(name);
    if (text == nullptr) continue;
    *count = parseCount(*text);
    if (*count) continue;
    return BadUsage{"--" + std::string(name) + ": '" + *text + "' is not a whole number from 0 to " +
                    std::to_string(UINT64_MAX)};
  }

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

std::optional<Command> firstCommandCalled(std::string_view word) {
  if (word == "run") return Command::Run;
  if (word == "debug") return Command::Debug;
  if (word == "version") return Command::Version;
  if (word == "help") return Command::Help;
  return std::nullopt;
}

/// A file that has the name of a later command goes on running as it did before there was one.
std::optional<Command> commandCalled(const std::string& word) {
  for (const auto& [name, command] :
       {std::pair("test", Command::Test), std::pair("check", Command::Check), std::pair("link", Command::Link)}) {
    if (word == name && !system::isFile(word)) return command;
  }
  return firstCommandCalled(word);
}

bool takes(Command command, const std::string& option) {
  const auto isOneOf = [&](std::initializer_list<std::string_view> names) {
    return std::count(names.begin(), names.end(), option) > 0;
  };
  if (isOneOf({"lang", "dialect", "v0"})) return true;
  if (command == Command::Test) return isOneOf({"max-steps", "max-memory", "timeout", "json"});
  if (command == Command::Check) return isOneOf({"fix", "json"});
  if (command == Command::Link) return isOneOf({"seed", "max-steps", "stdin", "base"});
  return !isOneOf({"timeout", "json", "fix", "base"});
}

std::string padded(std::string text, std::size_t width) { return text.append(width - text.size(), ' '); }

}  // namespace

bool namesPlugin(const std::string& word) {
  return !word.empty() && word.front() != '-' && word.find_first_of("./") == std::string::npos &&
         !looksLikeLink(word) && !firstCommandCalled(word) && !system::isFile(word);
}

bool namesCommand(const std::string& word) { return commandCalled(word).has_value(); }

std::variant<Options, BadUsage> parseCommandLine(int argc, char** argv) {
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
  if (operand == end)
    return BadUsage{named == Command::Test || named == Command::Check ? "no PATH was given; '.' is this folder"
                                                                      : "no FILE was given"};
  Options options{.command = named.value_or(Command::Run), .file = *operand, .stats = words.find("stats") != nullptr};
  for (const auto& [name, value] : words.options) {
    if (takes(options.command, name)) continue;
    return BadUsage{"'windy " + (named ? words.operands.front() : "run") + "' has no option '--" + name + "'"};
  }
  options.settings.plain = words.find("plain") != nullptr;
  options.json = words.find("json") != nullptr;
  options.fix = words.find("fix") != nullptr;
  if (const std::string* file = words.find("stdin")) options.inputFile = *file;
  if (const std::string* base = words.find("base")) options.base = *base;
  if (const auto bad = readLanguage(words, options)) return *bad;
  if (const auto bad = readNumbers(words, options)) return *bad;
  if (named == Command::Test || named == Command::Check) {
    options.paths.assign(operand, end);
    return options;
  }

  if (++operand != end) return BadUsage{"'" + *operand + "' was not expected after the FILE '" + options.file + "'"};
  if (const auto bad = openLink(words, options)) return *bad;
  if (const auto bad = settle(words, options)) return *bad;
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
  windy test PATH...           Run the cases of programs, files or folders
  windy check PATH... [--fix]  List the problems in programs or folders
  windy link FILE              Print its permalink, which can stand for FILE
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
  windy check . && windy test .

The cases of NAME.wnd are in NAME.cases.json. One without max_steps is stopped
after 10,000,000 ticks or 60 seconds.

Exit: 0 ended, 1 program error or limit, failed case or problem found, 2 bad
usage or file, 124 out of steps, 127 no such plugin, 134 trap.
)";
}

}  // namespace windrose::cli
