// engine.reroute, which only the whole library has. Unlike the other calls it checks its argument here and not in
// TypeScript, because the page's smaller engines share that code and a first visit has to load it.

#include <emscripten/bind.h>

#include <algorithm>
#include <charconv>

#include "convert.hpp"
#include "registry/rerouters.hpp"

namespace windrose::glue {
namespace {

/// Reads the fields of an edit, and remembers the first that is wrong.
class EditReader {
 public:
  EditReader(val edit, const Language& language) : edit_(std::move(edit)), language_(language) {}

  Edit read() {
    const std::string kind = spelt("kind");
    if (std::find(language_.edits.begin(), language_.edits.end(), kind) == language_.edits.end()) {
      std::string kinds;
      for (const std::string_view each : language_.edits) kinds.append(kinds.empty() ? "" : ", ").append(each);
      complain(std::string(language_.name) + " has no edit '" + kind + "'; it has " + (kinds.empty() ? "none" : kinds));
    }
    if (kind == "insert") {
      const val text = field("text");
      if (!text.isString()) {
        complain("text must be a string");
      } else if (!text.call<bool>("isWellFormed")) {
        // Embind would join a lone surrogate with whatever follows it, and so insert another glyph.
        complain("text has half of a surrogate pair, which is no glyph");
      }
      return InsertEdit{way("after"), spelt("text")};
    }
    if (kind == "remove") return RemoveEdit{way("at")};
    if (kind == "connect") {
      const bool isTimed = !field("ticks").isUndefined();
      return ConnectEdit{way("from"), way("to"), isTimed ? std::optional(number("ticks", 1)) : std::nullopt};
    }
    if (kind == "meet") return MeetEdit{count("early.pointer"), count("early.tick"), number("by", 1)};
    if (kind == "move") {
      const Block block{number("area.x"), number("area.y"), number("area.width", 1), number("area.height", 1)};
      return Shift{block, number("dx"), number("dy")};
    }
    return RoomEdit{kind == "column", number("at", 0), number("count", 1)};
  }

  std::string complaint;

 private:
  void complain(const std::string& what) {
    if (complaint.empty()) complaint = what;
  }

  /// `path` is as in "after.x".
  [[nodiscard]] val field(std::string_view path) const {
    val value = edit_;
    while (!path.empty()) {
      const std::string key(path.substr(0, path.find('.')));
      value = value.isNull() || value.isUndefined() ? val::undefined() : value[key];
      path.remove_prefix(std::min(path.size(), key.size() + 1));
    }
    return value;
  }

  [[nodiscard]] std::string spelt(std::string_view path) const {
    return val::global("String")(field(path)).as<std::string>();
  }

  /// A number, a bigint or a decimal string, as a session gives and takes them.
  std::int64_t whole(const std::string& path, std::int64_t least, std::int64_t most) {
    const std::string text = spelt(path);
    std::int64_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error == std::errc() && end == text.data() + text.size() && value >= least && value <= most) return value;
    complain(path + " must be a whole number from " + std::to_string(least) + " to " + std::to_string(most) + ", not " +
             text);
    return least;
  }
  int number(const std::string& path, int least = -kMaxEditNumber, int most = kMaxEditNumber) {
    return static_cast<int>(whole(path, least, most));
  }
  std::uint64_t count(const std::string& path) { return whole(path, 0, (std::int64_t{1} << 53) - 1); }

  Way way(const std::string& name) {
    const Way read{{number(name + ".x"), number(name + ".y")},
                   {number(name + ".dx", -1, 1), number(name + ".dy", -1, 1)}};
    if (read.heading.isStill()) complain(name + " must head in one of the eight directions, not (0, 0)");
    return read;
  }

  val edit_;
  const Language& language_;
};

val objectOf(std::initializer_list<std::pair<const char*, int>> fields) {
  val object = val::object();
  for (const auto& [key, value] : fields) object.set(key, value);
  return object;
}

val listOf(const std::vector<Spot>& cells) {
  val list = val::array();
  for (const Spot at : cells) list.call<void>("push", objectOf({{"x", at.x}, {"y", at.y}}));
  return list;
}

val describe(const Edited& edited) {
  val moves = val::array();
  for (const auto& [block, dx, dy] : edited.moves) {
    moves.call<void>("push", objectOf({{"x", block.x},
                                       {"y", block.y},
                                       {"width", block.width},
                                       {"height", block.height},
                                       {"dx", dx},
                                       {"dy", dy}}));
  }
  val result = val::object();
  result.set("source", toBytes(edited.source));
  result.set("moves", moves);
  result.set("changed", listOf(edited.changed));
  result.set("inserted", listOf(edited.inserted));
  if (const std::optional<Way>& next = edited.next) {
    result.set("next",
               objectOf({{"x", next->at.x}, {"y", next->at.y}, {"dx", next->heading.dx}, {"dy", next->heading.dy}}));
  }
  if (edited.ticks) result.set("ticks", *edited.ticks);
  return result;
}

/// The result, or a string that says why there is none.
val reroute(const std::string& source, const val& edit, const val& settings, const std::string& input) {
  const Language& language = languageOf(settings);
  EditReader reader(edit, language);
  const Edit read = reader.read();
  if (!reader.complaint.empty()) return val(reader.complaint);
  const Normalised normalised = normalise(source);
  if (normalised.brokenAt) return val(normalised.brokenAt->toString() + " is not UTF-8");
  const Rerouted result = findRerouter(language)(normalised.text, read, settingsOf(settings), input);
  const auto* edited = std::get_if<Edited>(&result);
  return edited != nullptr ? describe(*edited) : val(std::get<std::string>(result));
}

}  // namespace

EMSCRIPTEN_BINDINGS(reroute) { emscripten::function("reroute", &reroute); }

}  // namespace windrose::glue
