// Between a line of text and its cells.
import type { Text } from "@codemirror/state";
import type { Language, Spot } from "windrose-lang";

export const BLANK = " ";
/** Stands in the further cells of a character that fills several, where cells are bytes. */
export const TAIL = "";

type Layout = Language["layout"];

function widthOf(glyph: string, layout: Layout): number {
  const code = glyph.codePointAt(0) ?? 0;
  if (layout !== "byte-grid" || code < 0x80) return 1;
  return code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

export function cellsOf(line: string, layout: Layout): string[] {
  const glyphs = Array.from(line);
  if (layout !== "byte-grid") return glyphs;
  return glyphs.flatMap((glyph) => [glyph, ...Array<string>(widthOf(glyph, layout) - 1).fill(TAIL)]);
}

/** The first `count` cells of a line, however long the rest is. A code point is at most two UTF-16 units. */
export const firstCells = (line: string, count: number, layout: Layout): string[] =>
  cellsOf(line.slice(0, 2 * count), layout).slice(0, count);

/** The position of a cell in the document, or of the nearest place if the cell lies outside the text. */
export function positionOf(doc: Text, { x, y }: Spot, layout: Layout): number {
  if (y >= doc.lines) return doc.length;
  const line = doc.line(y + 1);
  let [cells, units] = [0, 0];
  for (const glyph of line.text) {
    if (cells >= x) break;
    cells += widthOf(glyph, layout);
    units += glyph.length;
  }
  return line.from + units;
}

export function spotOf(doc: Text, position: number, layout: Layout): Spot {
  const line = doc.lineAt(position);
  return { x: cellsOf(line.text.slice(0, position - line.from), layout).length, y: line.number - 1 };
}

export const splitLines = (text: string): string[] => text.split(/\r\n|\r|\n/);
