// The canvas takes its colours from the same CSS variables as the rest of the page.
import type { Tone } from "windrose-lang";

const NAMES = [
  "surface",
  "ink",
  "muted",
  "grid",
  "accent",
  "route",
  "chevron",
  "selection",
  "written",
  "danger",
  "warning",
] as const;
const TONES: Tone[] = ["p", "c", "s", "w", "f", "e", "l", "b", "i", "m"];
/** The ways in which a machine may say that a cell has changed. Ash lets the old glyph show through. */
const CHANGES = ["written", "ash", "planted"];
const POINTER_COLOURS = 8;

/** A pointer's colour, for CSS. */
export const colourOf = (pointerId: number): string => `var(--pointer-${pointerId % POINTER_COLOURS})`;

/** A canvas does not ask for its fonts. Without them it paints in the system's. */
export const fontsLoaded = (): Promise<unknown> => document.fonts.load('16px "Windrose Mono"', "a≫").catch(() => {});

export type Theme = Readonly<Record<(typeof NAMES)[number], string>> & {
  readonly tones: Readonly<Record<string, string>>;
  readonly changes: Readonly<Record<string, string>>;
  readonly pointers: readonly string[];
  readonly font: string;
};

export function readTheme(element: Element = document.documentElement): Theme {
  const style = getComputedStyle(element);
  const variable = (name: string): string => style.getPropertyValue(`--${name}`).trim();
  return {
    ...(Object.fromEntries(NAMES.map((name) => [name, variable(name)])) as Record<(typeof NAMES)[number], string>),
    tones: Object.fromEntries(TONES.map((tone) => [tone, variable(`tone-${tone}`)])),
    changes: Object.fromEntries(CHANGES.map((change) => [change, variable(change)])),
    pointers: Array.from({ length: POINTER_COLOURS }, (_, i) => variable(`pointer-${i}`)),
    font: variable("mono"),
  };
}
