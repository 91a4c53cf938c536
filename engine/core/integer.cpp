#include "core/integer.hpp"

#include <array>
#include <bit>
#include <charconv>

#include "core/big/big.hpp"

namespace windrose {
namespace {

using big::Big;
using big::limbsOf;
using Word = std::int64_t;

struct Box {
  Big value;
  std::size_t holders = 1;
};

Box* boxOf(Word word) { return reinterpret_cast<Box*>(static_cast<std::uintptr_t>(word - 1)); }

Word wordOf(Big&& value) {
  if (big::bitsOf(value) < 64) {
    const auto word = value.convert_to<std::int64_t>();
    if (word >= Integer::kSmallMin && word <= Integer::kSmallMax) return word * 2;
  }
  const Box* box = new (Metered<Box>().allocate(1)) Box{std::move(value)};
  return static_cast<Word>(reinterpret_cast<std::uintptr_t>(box)) + 1;
}

/// Either kind of word as a Boost integer, without copying a big one.
class Operand {
 public:
  explicit Operand(Word word) : word_(word), small_(word >> 1) {}
  const Big& operator*() const { return (word_ & 1) != 0 ? boxOf(word_)->value : small_; }

 private:
  Word word_;
  Big small_;
};

big::Division floorDivision(const Big& a, const Big& b) {
  big::Division result = big::divide(limbsOf(a), limbsOf(b));
  const bool opposite = a.backend().sign() != b.backend().sign();
  result.quotient.backend().sign(opposite);
  result.rest.backend().sign(a.backend().sign());
  if (opposite && !result.rest.is_zero()) {
    --result.quotient;
    result.rest += b;
  }
  return result;
}

}  // namespace

Word Integer::box(std::int64_t value) { return wordOf(value); }

void Integer::retain(Word word) { ++boxOf(word)->holders; }

void Integer::release(Word word) {
  Box* box = boxOf(word);
  if (--box->holders != 0) return;
  box->~Box();
  Metered<Box>().deallocate(box, 1);
}

Word Integer::bigAdd(Word a, Word b) { return wordOf(*Operand(a) + *Operand(b)); }
Word Integer::bigSubtract(Word a, Word b) { return wordOf(*Operand(a) - *Operand(b)); }
Word Integer::bigMultiply(Word a, Word b) { return wordOf(big::multiply(*Operand(a), *Operand(b))); }
Word Integer::bigDivide(Word a, Word b) { return wordOf(floorDivision(*Operand(a), *Operand(b)).quotient); }
Word Integer::bigModulo(Word a, Word b) { return wordOf(floorDivision(*Operand(a), *Operand(b)).rest); }
int Integer::bigCompare(Word a, Word b) { return (*Operand(a)).compare(*Operand(b)); }
std::uint64_t Integer::bigHash(Word word) { return hash_value(boxOf(word)->value); }

std::size_t Integer::bigShare(Word word) {
  const Box* box = boxOf(word);
  const std::size_t limbs = box->value.backend().capacity();
  const std::size_t outside = limbs * big::kLimbBits > big::kInlineBits ? Metered<big::Limb>::bytesFor(limbs) : 0;
  return (Metered<Box>::bytesFor(1) + outside) / box->holders;
}

std::size_t Integer::bits() const {
  if (isSmall()) return 64 - std::countl_zero(static_cast<std::uint64_t>(std::abs(small())));
  return big::bitsOf(boxOf(word_)->value);
}

Integer Integer::parse(std::string_view decimal) {
  std::int64_t word = 0;
  const bool mayFit = decimal.size() <= 20;
  if (mayFit && std::from_chars(decimal.data(), decimal.data() + decimal.size(), word).ec == std::errc()) return word;
  const bool negative = decimal.starts_with('-');
  Big value = big::parseDigits(decimal.substr(negative ? 1 : 0));
  value.backend().sign(negative);
  return adopt(wordOf(std::move(value)));
}

std::optional<Integer> Integer::tryParse(std::string_view text) {
  const std::string_view digits = text.substr(text.starts_with('-') ? 1 : 0);
  if (digits.empty() || digits.find_first_not_of("0123456789") != std::string_view::npos) return std::nullopt;
  return parse(text);
}

void Integer::appendTo(std::string& text) const {
  if (!isSmall()) {
    if (boxOf(word_)->value.sign() < 0) text += '-';
    big::appendDigits(text, boxOf(word_)->value);
    return;
  }
  std::array<char, 20> digits{};
  text.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), small()).ptr);
}

std::string Integer::toString() const {
  std::string text;
  appendTo(text);
  return text;
}

std::string Integer::abbreviated() const {
  constexpr std::size_t kWholeBits = 200;
  constexpr std::size_t kEndDigits = 12;
  if (bits() <= kWholeBits) return toString();
  const Big& value = boxOf(word_)->value;
  const big::Ends ends = big::endsOf(value, kEndDigits);
  return (value.sign() < 0 ? "-" : "") + ends.first + "…" + ends.last + " (" + std::to_string(ends.digits) + " digits)";
}

}  // namespace windrose
