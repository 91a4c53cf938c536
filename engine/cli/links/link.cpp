#include "cli/links/link.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "cases/base64.hpp"
#include "cases/wording.hpp"
#include "cli/links/deflate.hpp"
#include "cli/links/fragment.hpp"
#include "registry/registry.hpp"

namespace windrose::cli {
namespace {

using cases::toBase64Url;

/// Up to this many bytes a source with nothing else is left plain, so that the official playground opens the link too.
constexpr std::size_t kShort = 1500;
/// An empty deflate block. At the start of `z` it says that the link ends with a check.
constexpr std::string_view kCheckFollows("\0\0\0\xFF\xFF", 5);

/// The 32-bit FNV-1a hash, in base 36.
std::string checkOf(std::string_view source) {
  std::uint32_t hash = 0x811C9DC5;
  for (const char byte : source) hash = (hash ^ static_cast<unsigned char>(byte)) * 0x01000193;
  std::array<char, 8> digits{};
  return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), hash, 36).ptr};
}

/// Removes the text up to the next `separator`, and that too.
std::string takeUntil(std::string_view& text, char separator) {
  std::string taken(text.substr(0, text.find(separator)));
  text.remove_prefix(std::min(text.size(), taken.size() + 1));
  return taken;
}

bool isInteger(std::string_view text) {
  if (text.starts_with('-')) text.remove_prefix(1);
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

/// Reads the fields of a link, and remembers the first that is wrong.
class LinkReader {
 public:
  explicit LinkReader(Fields fields) : fields_(std::move(fields)) {}

  std::variant<Link, std::string> read() {
    if (!has("z") && !has("s")) return "it holds no program";
    Link link{.source = has("z") ? deflatedSource() : text("s", bytes("s"))};
    link.language = has("lang") ? findLanguage(fields_["lang"]) : languages().front();
    if (link.language == nullptr) {
      complain(noSuchLanguage(fields_["lang"]));
    } else if (link.language->findDialect(link.dialect = fields_["dialect"]) == nullptr) {
      complain(link.language->noSuchDialect(link.dialect));
    }
    link.seed = count("seed", UINT64_MAX);
    link.maxSteps = count("max", UINT64_MAX);
    if (has("inbytes") || has("in")) link.input = has("inbytes") ? bytes("inbytes") : text("in", bytes("in"));
    if (has("tests") && !fields_["tests"].empty()) link.tests = text("tests", inflated("tests", bytes("tests")));
    link.hasMoreInput = count("more", 1) == 1;
    link.tick = count("tick", (std::uint64_t{1} << 53) - 1);
    for (std::string_view rest = fields_["bp"]; !rest.empty();) {
      if (const std::string one = takeUntil(rest, '~'); !one.empty()) link.breakpoints.push_back(breakpoint(one));
    }
    if (!complaint_.empty()) return complaint_;
    return link;
  }

 private:
  [[nodiscard]] bool has(const std::string& key) const { return fields_.contains(key); }

  void complain(const std::string& what) {
    if (complaint_.empty()) complaint_ = what;
  }

  std::string cutShort(const std::string& key, const char* orElse) {
    const char* part = key == "tests"  ? "list of tests"
                       : key == "bp"   ? "breakpoint"
                       : key[0] == 'i' ? "input"
                                       : "program";
    complain(std::string("its ") + part + " ('" + key + "') is cut short or " + orElse);
    return "";
  }

  std::string decoded(const std::string& key, const std::string& encoded) {
    std::optional<std::string> result = cases::fromBase64(encoded);
    return result ? std::move(*result) : cutShort(key, "is not base64url");
  }

  std::string bytes(const std::string& key) { return decoded(key, fields_[key]); }

  std::string text(const std::string& key, const std::string& bytes) {
    return firstInvalidByte(bytes) ? cutShort(key, "is not UTF-8") : bytes;
  }

  std::string inflated(const std::string& key, std::string_view stream) {
    std::optional<std::string> result = inflate(stream, kMaxSourceBytes);
    if (!result) return cutShort(key, "damaged");
    if (result->size() > kMaxSourceBytes) complain("it is over the source limit of " + sizeName(kMaxSourceBytes));
    return std::move(*result);
  }

  std::string deflatedSource() {
    const std::string stream = bytes("z");
    const std::string source = inflated("z", stream);
    if (stream.starts_with(kCheckFollows) && fields_["check"] != checkOf(source))
      complain("it is cut short or has been changed, since its 'check' is missing or wrong");
    return text("z", source);
  }

  std::optional<std::uint64_t> count(const std::string& key, std::uint64_t most) {
    if (!has(key)) return std::nullopt;
    const std::string& digits = fields_[key];
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    if (error != std::errc() || end != digits.data() + digits.size() || value > most) {
      complain("'" + key + "' is " + cases::quote(digits) + ", but must be a whole number from 0 to " +
               std::to_string(most));
    }
    return value;
  }

  LinkedBreakpoint breakpoint(const std::string& whole) {
    std::string_view rest = whole;
    LinkedBreakpoint read{takeUntil(rest, '.')};
    bool isValid = read.kind == "output" || read.kind == "split" || read.kind == "merge" || read.kind == "halt";
    if (read.kind == "cell" || read.kind == "write") {
      read.x = takeUntil(rest, '.');
      read.y = takeUntil(rest, '.');
      isValid = isInteger(read.x) && isInteger(read.y);
    }
    if (!isValid) complain("'bp' has " + cases::quote(whole) + ", which is no breakpoint");
    read.condition = text("bp", decoded("bp", std::string(rest)));
    return read;
  }

  Fields fields_;
  std::string complaint_;
};

}  // namespace

bool looksLikeLink(std::string_view word) {
  const auto has = [&](std::string_view part) { return word.find(part) != std::string_view::npos; };
  return word.starts_with('#') || has("://") || has("#s=") || has("#z=");
}

std::variant<Link, std::string> readLink(std::string_view address) {
  return LinkReader(fieldsOf(address.substr(std::min(address.size(), address.find('#'))))).read();
}

std::string writeLink(const Link& link) {
  std::string fields;
  const auto add = [&](const char* key, std::string_view value) {
    fields.append("&").append(key).append("=").append(value);
  };
  if (link.language != languages().front()) add("lang", link.language->id);
  if (link.language->findDialect(link.dialect) != link.language->dialects.data()) add("dialect", link.dialect);
  if (link.input) add(firstInvalidByte(*link.input) ? "inbytes" : "in", toBase64Url(*link.input));
  if (link.seed) add("seed", std::to_string(*link.seed));
  if (link.maxSteps) add("max", std::to_string(*link.maxSteps));
  if (!link.tests.empty()) add("tests", toBase64Url(deflate(link.tests)));
  if (fields.empty() && link.source.size() <= kShort) return "#s=" + toBase64Url(link.source);
  add("check", checkOf(link.source));
  return "#z=" + toBase64Url(std::string(kCheckFollows) + deflate(link.source)) + fields;
}

}  // namespace windrose::cli
