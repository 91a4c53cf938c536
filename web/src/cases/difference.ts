// Outputs spelt so that nothing in them is hidden, and two of them side by side at their first difference.
import { toBytes } from "../program/bytes.js";
import { textPieces } from "../streams/pieces.js";

/** How many characters are shown before the first difference, and from it on. */
const [BEFORE, AFTER] = [16, 60];

const SIGNS: Record<string, string> = { " ": "·", "\n": "↵", "\t": "⇥" };

/** Blanks and line ends become signs, and whatever else would not show becomes its name. */
export const spelt = (text: string): string =>
  text
    .split("\x1b")
    .map((part) =>
      textPieces({ from: 0, bytes: toBytes(part) })
        .flatMap((piece) => piece.units())
        .map((unit) => (unit.label ? `‹${unit.label}›` : [...unit.text].map((each) => SIGNS[each] ?? each).join("")))
        .join(""),
    )
    .join("‹ESC›");

/** The first `count` characters, spelt, and a sign that there are more. */
export function speltStart(text: string, count: number): string {
  const characters = [...text.slice(0, 2 * count + 2)];
  return spelt(characters.slice(0, count).join("")) + (characters.length > count ? "…" : "");
}

/** Without what the judge takes for white space at its ends, which is not quite what `trim` removes. */
export const trimmed = (text: string): string => /\P{White_Space}(.*\P{White_Space})?/su.exec(text)?.[0] ?? "";

export interface Side {
  readonly same: string;
  /** The first character that differs; empty if the text ends there. */
  readonly first: string;
  readonly rest: string;
}

/** `line` is that of the first difference, from 1. */
export function differenceOf(expected: string, got: string): { expected: Side; got: Side; line: number } {
  const [wanted, printed] = [[...expected], [...got]];
  let at = 0;
  while (at < wanted.length && wanted[at] === printed[at]) at++;
  const same = (at > BEFORE ? "…" : "") + spelt(wanted.slice(Math.max(0, at - BEFORE), at).join(""));
  const sideOf = (characters: string[]): Side => ({
    same,
    first: spelt(characters[at] ?? ""),
    rest: speltStart(characters.slice(at + 1, at + AFTER + 2).join(""), AFTER),
  });
  const line = wanted.slice(0, at).filter((character) => character === "\n").length + 1;
  return { expected: sideOf(wanted), got: sideOf(printed), line };
}
