#pragma once

#include <array>
#include <charconv>
#include <cstdint>
#include <string>

#include "core/utf8.hpp"

namespace windrose::windy::fast {

/// `.` and `,` for small values. It gathers their bytes, as appending each to a string costs more than making them.
class Printer {
 public:
  explicit Printer(std::string& out) : out_(out) {}
  Printer(const Printer&) = delete;
  Printer& operator=(const Printer&) = delete;
  ~Printer() { flush(); }

  // Both return the number of bytes.
  [[gnu::noinline]] std::int64_t number(std::int64_t value) {
    char* const start = room();
    end_ = value >= 0 && value <= UINT32_MAX
               ? std::to_chars(start, start + kLongest, static_cast<std::uint32_t>(value)).ptr
               : std::to_chars(start, start + kLongest, value).ptr;
    *end_++ = ' ';
    return end_ - start;
  }
  std::int64_t character(std::int64_t value) {
    char* const start = room();
    if (isScalar(value)) end_ = writeUtf8(start, static_cast<char32_t>(value));
    return end_ - start;
  }

  /// Each word is twice a value, plus one if that is to be printed as a character.
  void printAll(const std::int64_t* word, const std::int64_t* end) {
    for (; word != end; ++word) (*word & 1) != 0 ? character(*word >> 1) : number(*word >> 1);
  }

  void flush() {
    if (end_ != bytes_.data()) out_.append(bytes_.data(), end_ - bytes_.data());
    end_ = bytes_.data();
  }

 private:
  static constexpr int kLongest = 24;

  char* room() {
    if (bytes_.data() + bytes_.size() - end_ <= kLongest) [[unlikely]] {
      flush();
    }
    return end_;
  }

  std::string& out_;
  std::array<char, 2048> bytes_;
  char* end_ = bytes_.data();
};

}  // namespace windrose::windy::fast
