#pragma once

// An integer of any size, held in one 64-bit word. Nearly all values are small, so those live in the word itself, and
// cost no allocation. A value that needs more than 63 bits is a Boost integer on the heap, and the word points to it.
// The lowest bit tells the two apart:
//
//     63                                1   0
//     [ the value, in two's complement ] [ 0 ]   small: the word is twice the value
//     [ the address of a Box           ] [ 1 ]   big: the word is the address plus one
//
// Adding, subtracting or comparing two small words does the same to their values, with no shifting. A Box never
// changes, so copies share it and count their references. A result that fits in 63 bits is always made small. Equal
// small values therefore have equal words, and a small value never equals a big one.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace windrose {

class Integer {
 public:
  using Word = std::int64_t;

  static constexpr std::int64_t kSmallMax = (std::int64_t{1} << 62) - 1;
  static constexpr std::int64_t kSmallMin = -kSmallMax - 1;

  Integer() = default;
  Integer(std::int64_t value) : word_(value >= kSmallMin && value <= kSmallMax ? value * 2 : box(value)) {}
  [[gnu::always_inline]] Integer(const Integer& other) : word_(other.word_) {
    if (!isSmall()) [[unlikely]] {
      retain(word_);
    }
  }
  Integer(Integer&& other) noexcept : word_(std::exchange(other.word_, 0)) {}
  Integer& operator=(Integer other) noexcept {
    std::swap(word_, other.word_);
    return *this;
  }
  [[gnu::always_inline]] ~Integer() {
    if (!isSmall()) [[unlikely]] {
      release(word_);
    }
  }

  /// Reads `-?[0-9]+`.
  static Integer parse(std::string_view decimal);
  /// As `parse`, but gives nothing for any other text.
  static std::optional<Integer> tryParse(std::string_view text);
  void appendTo(std::string& text) const;
  [[nodiscard]] std::string toString() const;
  /// The value in decimal, or for a long one its ends and its length, found without printing all of it.
  [[nodiscard]] std::string abbreviated() const;

  [[nodiscard]] bool isSmall() const { return (word_ & 1) == 0; }
  /// Only for a small value.
  [[nodiscard]] std::int64_t small() const { return word_ >> 1; }
  [[nodiscard]] bool isZero() const { return word_ == 0; }
  [[nodiscard]] bool isWithin(std::int64_t low, std::int64_t high) const {
    return isSmall() && small() >= low && small() <= high;
  }
  /// The number of bits in the magnitude.
  [[nodiscard]] std::size_t bits() const;
  /// This holder's share of the memory behind a big value.
  [[nodiscard]] std::size_t sharedBytes() const { return isSmall() ? 0 : bigShare(word_); }
  [[nodiscard]] std::uint64_t hash() const { return isSmall() ? static_cast<std::uint64_t>(small()) : bigHash(word_); }

  // For the innermost loops, which cannot afford to test a value twice.
  [[nodiscard]] Word word() const { return word_; }
  /// Only for an even word.
  static Integer ofWord(Word word) {
    if ((word & 1) != 0) __builtin_unreachable();
    return adopt(word);
  }

  /// Adds a small value in place.
  [[gnu::always_inline]] void shiftBy(std::int64_t step) {
    Word sum = 0;
    if (isSmall() && !__builtin_add_overflow(word_, step * 2, &sum)) [[likely]] {
      word_ = sum;
    } else {
      shiftBig(step);
    }
  }

  friend Integer operator+(const Integer& a, const Integer& b) {
    Word sum = 0;
    if (bothSmall(a, b) && !__builtin_add_overflow(a.word_, b.word_, &sum)) return adopt(sum);
    return adopt(bigAdd(a.word_, b.word_));
  }
  friend Integer operator-(const Integer& a, const Integer& b) {
    Word difference = 0;
    if (bothSmall(a, b) && !__builtin_sub_overflow(a.word_, b.word_, &difference)) return adopt(difference);
    return adopt(bigSubtract(a.word_, b.word_));
  }
  friend Integer operator*(const Integer& a, const Integer& b) {
    Word product = 0;
    if (bothSmall(a, b) && !__builtin_mul_overflow(a.small(), b.word_, &product)) return adopt(product);
    return adopt(bigMultiply(a.word_, b.word_));
  }
  /// Rounds down. `b` is not zero.
  friend Integer floorDivide(const Integer& a, const Integer& b) {
    if (!bothSmall(a, b)) return adopt(bigDivide(a.word_, b.word_));
    const std::int64_t rest = a.small() % b.small();
    return a.small() / b.small() - (rest != 0 && (rest ^ b.small()) < 0 ? 1 : 0);
  }
  /// Has the sign of `b`, which is not zero.
  friend Integer floorModulo(const Integer& a, const Integer& b) {
    if (!bothSmall(a, b)) return adopt(bigModulo(a.word_, b.word_));
    const Word rest = a.word_ % b.word_;
    return adopt(rest != 0 && (rest ^ b.word_) < 0 ? rest + b.word_ : rest);
  }
  friend bool operator==(const Integer& a, const Integer& b) {
    return a.word_ == b.word_ || ((a.word_ & b.word_ & 1) != 0 && bigCompare(a.word_, b.word_) == 0);
  }
  friend bool operator<(const Integer& a, const Integer& b) {
    return bothSmall(a, b) ? a.word_ < b.word_ : bigCompare(a.word_, b.word_) < 0;
  }
  friend bool operator>(const Integer& a, const Integer& b) { return b < a; }
  friend bool operator<=(const Integer& a, const Integer& b) { return !(b < a); }
  friend bool operator>=(const Integer& a, const Integer& b) { return !(a < b); }

 private:
  static bool bothSmall(const Integer& a, const Integer& b) { return ((a.word_ | b.word_) & 1) == 0; }
  static Integer adopt(Word word) {
    Integer result;
    result.word_ = word;
    return result;
  }

  [[gnu::noinline]] void shiftBig(std::int64_t step) { *this = *this + step; }

  // The slow paths take words, not references, so that the callers' values can stay in registers.
  static Word box(std::int64_t value);
  static void retain(Word word);
  static void release(Word word);
  static Word bigAdd(Word a, Word b);
  static Word bigSubtract(Word a, Word b);
  static Word bigMultiply(Word a, Word b);
  static Word bigDivide(Word a, Word b);
  static Word bigModulo(Word a, Word b);
  static int bigCompare(Word a, Word b);
  static std::uint64_t bigHash(Word word);
  static std::size_t bigShare(Word word);

  Word word_ = 0;
};

}  // namespace windrose
