#pragma once

#include <string>

#include "core/language.hpp"
#include "debug/visits.hpp"

namespace windrose::debug {

/// Puts events into words.
class EventFormatter {
 public:
  explicit EventFormatter(const Language& language);

  /// As in "IP 3".
  [[nodiscard]] std::string name(PointerId id) const { return pointers_.nameOf(id); }
  /// As in "(3, 4)" or "line 5".
  [[nodiscard]] std::string place(const Point& at) const;
  /// A sentence or two.
  [[nodiscard]] std::string describe(const Event& event) const;
  /// A sentence on the value that a turn made.
  [[nodiscard]] std::string describeMaker(const Visit& visit) const;

 private:
  PointerNaming pointers_;
  decltype(Language::explainMerge) explainMerge_;
  bool byLine_;
};

}  // namespace windrose::debug
