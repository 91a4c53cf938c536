#pragma once

// This folder is the only place that names the languages.

#include <span>
#include <string>
#include <string_view>

#include "core/language.hpp"

namespace windrose {

/// The first is the default.
std::span<const Language* const> languages();

/// The language with this id, in any letter case, or null.
const Language* findLanguage(std::string_view id);
std::string noSuchLanguage(std::string_view id);

/// The language that a file's extension names, in any letter case, else the default.
const Language& languageOfFile(std::string_view path);

/// As in "Windrose 1.2.3 (Windy 2.0)".
std::string_view versionLine();

}  // namespace windrose
