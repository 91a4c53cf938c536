#pragma once

#include <doctest/doctest.h>

#include <cstdint>
#include <memory>
#include <ostream>
#include <string>
#include <string_view>

#include "core/language.hpp"

namespace windrose {

inline std::ostream& operator<<(std::ostream& stream, const Integer& value) { return stream << value.toString(); }
inline std::ostream& operator<<(std::ostream& stream, const Point& point) { return stream << point.toString(); }

/// A loaded program with its streams, for tests. A copy goes on by itself.
struct TestRun {
  /// Fails the test if the source is refused.
  TestRun(std::string_view language, std::string_view source, Settings settings = {});
  TestRun(const TestRun& other);

  /// Runs `ticks` more ticks, unless something other than a budget stops it first.
  Stop advance(std::uint64_t ticks, const Watch* watch = nullptr);
  /// Gives the last of the input, and runs to the end.
  TestRun& finish(std::string_view lastInput = "");
  [[nodiscard]] int exit() const;
  /// All that shows of the machine and its output as text, with the cells near the origin: equal for equal states.
  [[nodiscard]] std::string snapshot() const;

  std::unique_ptr<Machine> machine;
  Input input;
  std::string out;
  std::string err;
};

}  // namespace windrose
