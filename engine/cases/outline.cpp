#include "cases/outline.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <nlohmann/json.hpp>
#include <utility>

#include "core/source.hpp"

namespace windrose::cases {
namespace {

using Kind = Value::Kind;

/// Hands the parser a text, and keeps `line` at that of the last character taken. A line feed belongs to the line that
/// it ends, which matters because the parser takes one character beyond a number.
struct LineCounter {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char* at;
  std::size_t* line;
  bool startsLine = false;

  reference operator*() const { return *at; }
  LineCounter& operator++() {
    if (std::exchange(startsLine, *at++ == '\n')) ++*line;
    return *this;
  }
  bool operator==(const LineCounter& other) const { return at == other.at; }
};

BadFile badAt(std::string_view text, std::size_t offset, std::string cause) {
  const TextPosition place = positionOf(text, offset);
  return {place.line, place.column, std::move(cause)};
}

/// nlohmann's message, without its own idea of the place, which counts bytes, or its quotation, which has no bound.
std::string causeIn(std::string_view message) {
  for (const std::string_view tail : {"; last read", " parsing '"}) message = message.substr(0, message.find(tail));
  const std::size_t dash = message.find(" - ");
  return std::string(message.substr(dash != std::string_view::npos ? dash + 3 : message.find("] ") + 2));
}

class Builder final : public nlohmann::json_sax<nlohmann::json> {
 public:
  Builder(std::string_view text, std::size_t depth) : text_(text), depth_(depth) {}

  std::variant<Value, BadFile> build() {
    const LineCounter first{text_.data(), &line_};
    const LineCounter last{text_.data() + text_.size(), &line_};
    if (!nlohmann::json::sax_parse(first, last, this)) return bad_;
    return std::move(open_.front().items.front());
  }

  bool null() override { return add(Kind::Null); }
  bool boolean(bool value) override { return add(Kind::Boolean, value ? "true" : "false"); }
  bool number_integer(number_integer_t value) override { return add(Kind::Number, std::to_string(value)); }
  bool number_unsigned(number_unsigned_t value) override { return add(Kind::Number, std::to_string(value)); }
  bool number_float(number_float_t value, const string_t& spelling) override {
    const bool isWhole = value >= 0 && value < 0x1p53 && value == std::floor(value);
    return add(Kind::Number, isWhole ? std::to_string(static_cast<std::uint64_t>(value)) : spelling);
  }
  bool string(string_t& value) override { return add(Kind::String, std::move(value)); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return open(Kind::Object); }
  bool end_object() override { return close(); }
  bool start_array(std::size_t /*size*/) override { return open(Kind::List); }
  bool end_array() override { return close(); }
  bool key(string_t& name) override {
    key_ = std::move(name);
    keyLine_ = line_;
    return true;
  }
  bool parse_error(std::size_t taken, const std::string& /*token*/, const nlohmann::json::exception& error) override {
    bad_ = badAt(text_, std::min(taken - 1, text_.size()), "this is not JSON: " + causeIn(error.what()));
    return false;
  }

 private:
  Value made(Kind kind, std::string text) {
    if (open_.back().kind != Kind::Object) return {kind, std::move(text), "", line_};
    return {kind, std::move(text), std::move(key_), keyLine_};
  }

  [[nodiscard]] bool isTooDeep() const { return open_.size() > depth_ + 1; }

  bool add(Kind kind, std::string text = "") {
    if (!isTooDeep()) open_.back().items.push_back(made(kind, std::move(text)));
    return true;
  }

  bool open(Kind kind) {
    if (isTooDeep()) {
      ++skipped_;
    } else {
      open_.push_back(made(kind, ""));
    }
    return true;
  }

  bool close() {
    if (skipped_ > 0) {
      --skipped_;
      return true;
    }
    Value closed = std::move(open_.back());
    open_.pop_back();
    open_.back().items.push_back(std::move(closed));
    return true;
  }

  std::string_view text_;
  std::size_t depth_;
  std::size_t line_ = 1;
  std::string key_;
  std::size_t keyLine_ = 1;
  /// The lists and objects that have begun and not ended, after one that receives the whole.
  std::vector<Value> open_{Value{Kind::List}};
  /// How many more have begun, too deep to be kept.
  std::size_t skipped_ = 0;
  BadFile bad_;
};

}  // namespace

const Value* Value::find(std::string_view wanted) const {
  const auto found = std::find_if(items.rbegin(), items.rend(), [&](const Value& item) { return item.key == wanted; });
  return found == items.rend() || found->kind == Kind::Null ? nullptr : &*found;
}

std::variant<Value, BadFile> readOutline(std::string_view text, std::size_t depth) {
  if (text.empty()) return badAt(text, 0, "the file is empty");
  // The parser would take a NUL for the end of the text.
  if (const std::size_t bad = std::min(text.find('\0'), firstInvalidByte(text).value_or(text.size()));
      bad < text.size())
    return badAt(text, bad, "this is not UTF-8 text; save the file as UTF-8");
  return Builder(text, depth).build();
}

}  // namespace windrose::cases
