#pragma once

// Permalinks. docs/links.md gives the format, and web/src/links/link.ts is the page's reader and writer of it.

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/language.hpp"

namespace windrose::cli {

struct LinkedBreakpoint {
  /// As in "cell" or "split".
  std::string kind;
  /// In decimal, and empty for a kind that has no place.
  std::string x, y;
  std::string condition;
};

/// A program with the settings of one run of it.
struct Link {
  std::string source;
  const Language* language = nullptr;
  /// Empty for the default.
  std::string dialect;
  std::optional<std::uint64_t> seed;
  std::optional<std::uint64_t> maxSteps;
  /// Even an empty input is an input, which ends unless `hasMoreInput`.
  std::optional<std::string> input;
  /// The text of a file of cases, or nothing.
  std::string tests;

  // These three are read, and never written.
  bool hasMoreInput = false;
  std::optional<std::uint64_t> tick;
  std::vector<LinkedBreakpoint> breakpoints;
};

/// Whether an argument has the form of an address, or of the fragment of one.
bool looksLikeLink(std::string_view word);

/// The link, or a clause that says what is wrong with it. All is in the fragment, so nothing is fetched.
std::variant<Link, std::string> readLink(std::string_view address);

/// The fragment, with its "#".
std::string writeLink(const Link& link);

}  // namespace windrose::cli
