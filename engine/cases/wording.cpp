#include "cases/wording.hpp"

#include "core/utf8.hpp"

namespace windrose::cases {
namespace {

std::string escaped(std::string_view bytes, Decoded first) {
  constexpr std::string_view kSpecial = "\"\\\n\r\t";
  constexpr std::string_view kDigits = "0123456789ABCDEF";
  const auto byte = static_cast<unsigned char>(bytes[0]);
  if (const std::size_t special = kSpecial.find(bytes[0]); special != std::string_view::npos)
    return {'\\', "\"\\nrt"[special]};
  if (first.valid && isPrintable(first.codePoint)) return std::string(bytes.substr(0, first.length));
  if (first.length == 1) return {'\\', 'x', kDigits[byte / 16], kDigits[byte % 16]};
  return "\\u{" + codePointName(first.codePoint).substr(2) + "}";
}

}  // namespace

std::string withCommas(std::uint64_t number) {
  std::string digits = std::to_string(number);
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
  return digits;
}

std::string counted(std::uint64_t number, std::string_view noun) {
  return withCommas(number).append(" ").append(noun).append(number == 1 ? "" : "s");
}

std::string quote(std::string_view bytes, std::size_t most) {
  std::string text = "\"";
  for (; !bytes.empty() && most > 0; --most) {
    const Decoded first = decodeFirst(bytes);
    text += escaped(bytes, first);
    bytes.remove_prefix(first.length);
  }
  return text + (bytes.empty() ? "\"" : "\"…");
}

std::string quoteAround(std::string_view bytes, std::size_t offset) {
  constexpr std::size_t kBytesBefore = 24;
  std::size_t start = offset > kBytesBefore ? offset - kBytesBefore : 0;
  while (start > 0 && start < offset && (bytes[start] & 0xC0) == 0x80) ++start;
  return (start > 0 ? "…" : "") + quote(bytes.substr(start), 2 * kBytesBefore);
}

}  // namespace windrose::cases
