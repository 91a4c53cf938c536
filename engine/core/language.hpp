#pragma once

// All that the command, the debugger and the page know about a language.

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/analysis.hpp"
#include "core/chore.hpp"
#include "core/machine.hpp"
#include "core/source.hpp"

namespace windrose {

/// One row of a language's palette and reference.
struct Opcode {
  /// As in "MOVE_SE".
  std::string_view name;
  /// As in "south-east".
  std::string_view label;
  std::string_view group;
  Tone tone = Tone::Plain;
  /// What the palette offers, one key each. A row with none is only in the reference.
  std::vector<std::string> glyphs;
  /// Other spellings.
  std::vector<std::string> aliases;
  /// As in "a b → a+b"; empty if it leaves the stack alone.
  std::string_view effect;
  std::string_view summary;
  /// Where it sends a pointer: one heading for an arrow, those for zero and non-zero for a branch, all for a random
  /// turn.
  std::vector<Heading> exits;
  /// It opens and closes a string, inside which other glyphs are only text.
  bool quotes = false;
  /// What it adds to a pointer's speed.
  int accelerates = 0;
};

struct Dialect {
  std::string_view id;
  std::string_view label;
};

enum class Layout : std::uint8_t {
  Grid,      ///< Each code point is a cell.
  ByteGrid,  ///< Each byte is a cell.
  Lines,     ///< Ordinary text.
};

struct Settings {
  /// One of the language's dialects.
  std::string_view dialect;
  std::uint64_t seed = 0;
  Limits limits;
  /// Go cell by cell even if the language has a faster way, to check or to measure that way.
  bool plain = false;
};

/// Why a source cannot run.
struct Refusal {
  /// Exit::Failed for a program in error, Exit::Unusable for a file that is no program.
  Exit exit;
  std::string reason;
  std::optional<Place> place;
};

struct Loaded {
  std::unique_ptr<Machine> machine;
  /// Goes to stderr before the first tick.
  std::string notes;
};

using LoadResult = std::variant<Loaded, Refusal>;

struct Language {
  std::string_view id;
  std::string_view name;
  /// With its dot, in lower case.
  std::string_view extension;
  std::string_view authors;
  Layout layout = Layout::Grid;
  /// Only the shape of the text counts, so an editor lays it in eight directions and draws the route as a wire.
  bool wire = false;
  /// The first is the default.
  std::vector<Dialect> dialects;
  std::vector<Opcode> opcodes;

  // Both take normalised text (see source.hpp), which need not be valid UTF-8.
  LoadResult (*load)(std::string_view text, const Settings& settings) = nullptr;
  Analysis (*analyse)(std::string_view text, std::string_view dialect) = nullptr;
  std::vector<Chore> chores;

  /// The dialect called `wanted`, or the default for an empty name.
  [[nodiscard]] const Dialect* findDialect(std::string_view wanted) const;
  [[nodiscard]] std::string noSuchDialect(std::string_view wanted) const;
};

/// Loads a file's bytes as they were saved.
LoadResult loadSource(const Language& language, std::string_view bytes, const Settings& settings);

/// The line for stderr. `file` may be empty.
std::string refusalMessage(const Refusal& refusal, std::string_view file);

}  // namespace windrose
