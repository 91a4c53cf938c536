#include "registry/registry.hpp"

#include <array>

namespace windrose {

#define WINDROSE_LANGUAGE(name) \
  namespace name {              \
  const Language& language();   \
  }
#include "registry/languages.def"
#undef WINDROSE_LANGUAGE

namespace {

std::string lowerCase(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter += 'a' - 'A';
  }
  return lower;
}

}  // namespace

std::span<const Language* const> languages() {
  static const std::array kLanguages{
#define WINDROSE_LANGUAGE(name) &name::language(),
#include "registry/languages.def"
#undef WINDROSE_LANGUAGE
  };
  return kLanguages;
}

const Language* findLanguage(std::string_view id) {
  for (const Language* language : languages()) {
    if (language->id == lowerCase(id)) return language;
  }
  return nullptr;
}

std::string noSuchLanguage(std::string_view id) {
  std::string message = "there is no language '" + std::string(id) + "'; choose from ";
  for (const Language* language : languages())
    message.append(language == languages()[0] ? "" : ", ").append(language->id);
  return message;
}

const Language& languageOfFile(std::string_view path) {
  for (const Language* language : languages()) {
    if (lowerCase(path).ends_with(language->extension)) return *language;
  }
  return *languages()[0];
}

std::string_view versionLine() { return "Windrose " WINDROSE_VERSION " (Windy 2.0)"; }

}  // namespace windrose
