#pragma once

// The code behind each language's `edits`. It is large, and only an editor needs it, so Language does not point to it:
// a program that does not call findRerouter is linked without it.

#include "core/edit.hpp"
#include "core/language.hpp"

namespace windrose {

/// `text` is normalised, and the edit is of a kind that the language lists. `settings` and `input` give the run that
/// must not change.
using Rerouter = Rerouted (*)(std::string_view text, const Edit& edit, const Settings& settings,
                              std::string_view input);

/// Null for a language without edits.
Rerouter findRerouter(const Language& language);

}  // namespace windrose
