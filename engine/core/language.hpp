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
#include "core/meter.hpp"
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
  std::string summary;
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
  /// ExitCode::Failed for a program in error, ExitCode::Unusable for a file that is no program.
  ExitCode exit;
  std::string reason;
  std::optional<TextPosition> place;
};

struct Loaded {
  std::unique_ptr<Machine> machine;
  /// Goes to stderr before the first tick.
  std::string notes;
};

using LoadResult = std::variant<Loaded, Refusal>;

/// A tiny program in the default dialect, which reads no input and ends with exit 0.
struct Example {
  std::string_view source;
  std::string_view output;
  /// A sentence or two on how it works.
  std::string_view explanation;
};

struct Language {
  std::string_view id;
  std::string_view name;
  /// With its dot, in lower case.
  std::string_view extension;
  std::string_view authors;
  Layout layout = Layout::Grid;
  /// A glyph does the same wherever it stands, so `opcodes` says what it means. Where this is false only the shape of
  /// the text counts, and an opcode's direction comes from the key that laid it.
  bool glyphsAreOpcodes = true;
  /// If set, an editor draws the route as a line in place of this glyph. Otherwise it is a band under the glyphs.
  std::string_view routeGlyph;
  /// Set if every run starts on the first cell of the program, with this heading.
  std::optional<Heading> startHeading;
  /// A sentence to show beside the palette, if its keys need explaining.
  std::string_view paletteHint;
  PointerNaming pointers;
  /// Its pointers have stacks, and its machine reports each turn's StackEffect.
  bool followsValues = false;
  /// What a newcomer must know besides the opcodes, in a few plain sentences.
  std::vector<std::string_view> rules;
  Example example;
  /// The address of the language's own description.
  std::string_view specification;
  /// The first is the default.
  std::vector<Dialect> dialects;
  std::vector<Opcode> opcodes;

  // Both take normalised text (see source.hpp), which need not be valid UTF-8.
  LoadResult (*load)(std::string_view text, const Settings& settings) = nullptr;
  Analysis (*analyse)(std::string_view text, std::string_view dialect) = nullptr;
  std::vector<Chore> chores;
  /// The kinds of edit that it offers, as in "insert". See edit.hpp, and registry/rerouters.hpp for their code.
  std::vector<std::string_view> edits;
  /// Puts an EventKind::Merge into words, with the rule that decided it. Only a language that reports those needs it.
  std::string (*explainMerge)(const Event& event) = nullptr;
  /// Set if the language defines metrics.
  std::unique_ptr<Meter> (*makeMeter)() = nullptr;

  /// The dialect called `wanted`, or the default for an empty name.
  [[nodiscard]] const Dialect* findDialect(std::string_view wanted) const;
  [[nodiscard]] std::string noSuchDialect(std::string_view wanted) const;
};

/// Loads a file's bytes as they were saved.
LoadResult loadSource(const Language& language, std::string_view bytes, const Settings& settings);

/// The line for stderr. `file` may be empty.
std::string refusalMessage(const Refusal& refusal, std::string_view file);

}  // namespace windrose
