#include "cli/options.hpp"

#include <CLI/CLI.hpp>
#include <charconv>
#include <iostream>
#include <random>

#include "registry/registry.hpp"

namespace windrose::cli {
namespace {

std::optional<std::uint64_t> wholeNumber(std::string_view text) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

std::uint64_t countFor(const std::string& option, const std::string& text) {
  if (const auto value = wholeNumber(text)) return *value;
  throw CLI::ValidationError(option, "'" + text + "' is not a whole number from 0 to " + std::to_string(UINT64_MAX));
}

std::uint64_t sizeFor(const std::string& option, const std::string& text) {
  const std::size_t unit = text.empty() ? std::string::npos : std::string_view("KkMmGg").find(text.back());
  const std::size_t shift = unit == std::string::npos ? 0 : 10 * (unit / 2 + 1);
  const auto count = wholeNumber(std::string_view(text).substr(0, text.size() - (shift == 0 ? 0 : 1)));
  if (count && *count > 0 && *count <= UINT64_MAX >> shift) return *count << shift;
  throw CLI::ValidationError(option, "'" + text + "' is not a size such as 64M or 4G");
}

/// The options as typed. They are checked together, since the dialects depend on the language.
struct Words {
  std::string file;
  std::optional<std::string> language, dialect, seed, maxSteps, maxMemory;
  bool v0 = false;
  bool stats = false;
};

void declareOptions(CLI::App& app, Words& words) {
  app.add_option("FILE", words.file, "The program")->type_name("");
  app.add_option("--lang", words.language, "The language, if not the one that FILE's extension names")->type_name("L");
  CLI::Option* dialect = app.add_option("--dialect", words.dialect, "The language's dialect")->type_name("D");
  app.add_flag("--v0", words.v0, "Windy before 1.0: no collisions, no speed")->excludes(dialect);
  app.add_option("--seed", words.seed, "Make random choices repeatable")->type_name("N");
  app.add_option("--max-steps", words.maxSteps, "Stop after N ticks, with exit 124")->type_name("N");
  app.add_option("--max-memory", words.maxMemory, "The limit on the program's state (default 1G)")->type_name("SIZE");
  app.add_flag("--stats", words.stats, "End stderr with a line of JSON: ticks, seed, time");
}

Options check(const Words& words) {
  if (words.file.empty()) throw CLI::RequiredError("FILE");
  Options options{.file = words.file, .stats = words.stats};
  options.language = words.language ? findLanguage(*words.language) : &languageOfFile(words.file);
  if (options.language == nullptr) throw CLI::ValidationError("--lang", noSuchLanguage(*words.language));
  const std::string wanted = words.v0 ? "v0" : words.dialect.value_or("");
  const Dialect* dialect = options.language->findDialect(wanted);
  if (dialect == nullptr)
    throw CLI::ValidationError(words.v0 ? "--v0" : "--dialect", options.language->noSuchDialect(wanted));

  Settings& settings = options.settings;
  settings.dialect = dialect->id;
  std::random_device entropy;
  settings.seed = words.seed ? countFor("--seed", *words.seed) : std::uint64_t{entropy()} << 32 | entropy();
  if (words.maxSteps) settings.limits.maxSteps = countFor("--max-steps", *words.maxSteps);
  if (words.maxMemory) settings.limits.maxMemory = sizeFor("--max-memory", *words.maxMemory);
  return options;
}

}  // namespace

std::variant<Options, int> parseCommandLine(int argc, char** argv) {
  Words words;
  CLI::App app("Runs programs in Windy and its neighbours. `windy FILE` is short for `windy run FILE`.", "windy");
  app.require_subcommand(0, 1);
  app.set_version_flag("--version", std::string(versionLine()));
  declareOptions(app, words);
  declareOptions(*app.add_subcommand("run", "Run a program"), words);
  const CLI::App* version = app.add_subcommand("version", "Print the version");
  try {
    app.parse(argc, argv);
    if (!version->parsed()) return check(words);
    std::cout << versionLine() << '\n';
    return 0;
  } catch (const CLI::Success& answered) {
    return app.exit(answered);
  } catch (const CLI::ParseError& error) {
    std::cerr << "windy: error: " << error.what() << "\nTry 'windy --help'.\n";
    return static_cast<int>(Exit::Unusable);
  }
}

}  // namespace windrose::cli
