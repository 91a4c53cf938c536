import type { Language } from "windrose-lang";

/** Undefined if this release has no such language, as can happen with a program that a later release has saved. */
export const findLanguage = (languages: readonly Language[], id: string): Language | undefined =>
  languages.find((each) => each.id === id);

/** The default language is the first. */
export const languageOrDefault = (languages: readonly [Language, ...Language[]], id: string): Language =>
  findLanguage(languages, id) ?? languages[0];
