// Which part of a text a view or a picture should frame: its code, and not the pages of notes that may come with it.
import { BLANK, cellsOf, countCells } from "./cells.js";
import type { Prose } from "./prose.js";

export interface Framing {
  /** The first row. Columns always start at the first. */
  readonly top: number;
  readonly rows: number;
  /** As far as the code goes. Prose may go further, by an amount that depends on the size at which it is set. */
  readonly columns: number;
}

/** A taller text is framed whole, since looking through it for prose would hold up the page. */
export const TALLEST_WITH_NOTES = 2048;
/** Notes are a caption, and are framed with the code, if they add no more than half to its rows, or this many. */
const CAPTION_ROWS = 4;
/** Nor may a caption be longer than this many characters, or four for each column of code. */
const CAPTION_LENGTH = 80;

const withoutEndBlanks = (line: string): string => (line.endsWith(BLANK) ? line.trimEnd() : line);

/** How many columns the code on a row takes. */
function codeWidth(prose: Prose, y: number): number {
  const { layout } = prose.text.language;
  const line = withoutEndBlanks(prose.text.line(y));
  const passages = prose.text.height > TALLEST_WITH_NOTES ? [] : prose.passagesIn(y);
  if (passages.length === 0) return countCells(line, layout);
  const isCode = (glyph: string, x: number): boolean =>
    glyph !== BLANK && !passages.some(({ from, to }) => x >= from && x < to);
  return cellsOf(line, layout).findLastIndex(isCode) + 1;
}

/** `height` may be less than the text's, for a view that could never show more rows. */
export function framingOf(prose: Prose, height = prose.text.height): Framing {
  const widths = Array.from({ length: height }, (_, y) => codeWidth(prose, y));
  const frame = (top: number, end: number): Framing => ({
    top,
    rows: end - top,
    columns: widths.slice(top, end).reduce((widest, width) => Math.max(widest, width), 0),
  });
  if (prose.text.height > TALLEST_WITH_NOTES) return frame(0, widths.findLastIndex(Boolean) + 1);
  const isNote = (y: number): boolean => widths[y] === 0 && prose.passagesIn(y).length > 0;
  const whole = frame(0, widths.findLastIndex((width, y) => width > 0 || isNote(y)) + 1);
  if (whole.columns === 0) return whole;

  // The code is what the route reaches, and all above and below that as far as the first row of notes.
  const isReached = (width: number, y: number): boolean =>
    width > 0 && /[^c]/.test(prose.text.analysis?.tones[y] ?? "");
  let [first, last] = [widths.findIndex(isReached), widths.findLastIndex(isReached)];
  if (first < 0) first = last = widths.findIndex(Boolean);
  for (let y = first; y >= 0 && !isNote(y); y--) if (widths[y]) first = y;
  for (let y = last; y < height && !isNote(y); y++) if (widths[y]) last = y;
  const code = frame(first, last + 1);

  const notes = widths.flatMap((_, y) => (y < first || y > last ? prose.passagesIn(y) : []));
  const isCaption =
    whole.rows - code.rows <= Math.max(CAPTION_ROWS, code.rows / 2) &&
    notes.every(({ edges }) => (edges.at(-1) ?? 0) <= Math.max(CAPTION_LENGTH, 4 * code.columns));
  return notes.length === 0 || isCaption ? whole : code;
}
