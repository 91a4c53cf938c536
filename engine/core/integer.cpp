#include "core/integer.hpp"

#include <array>
#include <bit>
#include <boost/multiprecision/cpp_int.hpp>
#include <charconv>

#include "core/heap.hpp"

namespace windrose {
namespace {

namespace mp = boost::multiprecision;
using Big =
    mp::number<mp::cpp_int_backend<0, 0, mp::signed_magnitude, mp::unchecked, Metered<mp::limb_type>>, mp::et_off>;
using Word = std::int64_t;

struct Box {
  Big value;
  std::size_t holders = 1;
};

Box* boxOf(Word word) { return reinterpret_cast<Box*>(static_cast<std::uintptr_t>(word - 1)); }

Word wordOf(Big value) {
  if (value >= Integer::kSmallMin && value <= Integer::kSmallMax) return value.convert_to<std::int64_t>() * 2;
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

std::pair<Big, Big> floorDivision(const Big& a, const Big& b) {
  Big quotient;
  Big rest;
  mp::divide_qr(a, b, quotient, rest);
  if (!rest.is_zero() && rest.sign() != b.sign()) {
    --quotient;
    rest += b;
  }
  return {std::move(quotient), std::move(rest)};
}

Big powerOfTen(std::size_t exponent) { return mp::pow(Big(10), static_cast<unsigned>(exponent)); }

Big parseDigits(std::string_view digits) {
  constexpr std::size_t kWordDigits = 18;
  if (digits.size() <= kWordDigits) {
    std::int64_t value = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), value);
    return value;
  }
  const std::size_t low = digits.size() / 2;
  const std::size_t high = digits.size() - low;
  return parseDigits(digits.substr(0, high)) * powerOfTen(low) + parseDigits(digits.substr(high));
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
Word Integer::bigMultiply(Word a, Word b) { return wordOf(*Operand(a) * *Operand(b)); }
Word Integer::bigDivide(Word a, Word b) { return wordOf(floorDivision(*Operand(a), *Operand(b)).first); }
Word Integer::bigModulo(Word a, Word b) { return wordOf(floorDivision(*Operand(a), *Operand(b)).second); }
int Integer::bigCompare(Word a, Word b) { return (*Operand(a)).compare(*Operand(b)); }
std::uint64_t Integer::bigHash(Word word) { return hash_value(boxOf(word)->value); }

std::size_t Integer::bigShare(Word word) {
  const Box* box = boxOf(word);
  return (Metered<Box>::bytesFor(1) + box->value.backend().size() * sizeof(mp::limb_type)) / box->holders;
}

std::size_t Integer::bits() const {
  if (isSmall()) return 64 - std::countl_zero(static_cast<std::uint64_t>(std::abs(small())));
  const auto& limbs = boxOf(word_)->value.backend();
  return limbs.size() * sizeof(mp::limb_type) * 8 - std::countl_zero(limbs.limbs()[limbs.size() - 1]);
}

Integer Integer::parse(std::string_view decimal) {
  const bool negative = decimal.starts_with('-');
  const Big magnitude = parseDigits(decimal.substr(negative ? 1 : 0));
  return adopt(wordOf(negative ? -magnitude : magnitude));
}

void Integer::appendTo(std::string& text) const {
  if (!isSmall()) {
    text += boxOf(word_)->value.str();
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
  const Big magnitude = mp::abs(value);
  // log10(2), rounded down, so the head keeps at least kEndDigits digits.
  const auto dropped = static_cast<std::size_t>(static_cast<double>(bits() - 1) * 0.30102999) - kEndDigits;
  const std::string head = Integer::adopt(wordOf(magnitude / powerOfTen(dropped))).toString();
  const std::string tail =
      Integer::adopt(wordOf(magnitude % powerOfTen(kEndDigits) + powerOfTen(kEndDigits))).toString();
  return (value.sign() < 0 ? "-" : "") + head.substr(0, kEndDigits) + "…" + tail.substr(1) + " (" +
         std::to_string(dropped + head.size()) + " digits)";
}

}  // namespace windrose
