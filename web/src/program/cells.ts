// Between a line of text and its cells.
import type { Text } from "@codemirror/state";
import type { Language, Spot } from "windrose-lang";

export const BLANK = " ";
/** Stands in the further cells of a character that fills several, where cells are bytes. */
export const TAIL = "";

type Layout = Language["layout"];

function widthOf(code: number, layout: Layout): number {
  if (layout !== "byte-grid" || code < 0x80) return 1;
  return code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

export function cellsOf(line: string, layout: Layout): string[] {
  const glyphs = Array.from(line);
  if (layout !== "byte-grid" || countCells(line, layout) === glyphs.length) return glyphs;
  return glyphs.flatMap((glyph) => [glyph, ...Array<string>(countCells(glyph, layout) - 1).fill(TAIL)]);
}

/** As `cellsOf(line).length`, for a line that may be as long as the source. */
export function countCells(line: string, layout: Layout): number {
  if (!/[^\0-\x7f]/.test(line)) return line.length;
  let cells = 0;
  for (let i = 0; i < line.length; i++) {
    const code = line.codePointAt(i) ?? 0;
    cells += widthOf(code, layout);
    if (code > 0xffff) i++;
  }
  return cells;
}

/** The first `count` cells of a line, however long the rest is. A code point is at most two UTF-16 units. */
export const firstCells = (line: string, count: number, layout: Layout): string[] =>
  cellsOf(line.slice(0, 2 * count), layout).slice(0, count);

/** The position of a cell in the document, or of the nearest place if the cell lies outside the text. */
export function positionOf(doc: Text, { x, y }: Spot, layout: Layout): number {
  if (y >= doc.lines) return doc.length;
  const line = doc.line(y + 1);
  let [cells, units] = [0, 0];
  while (cells < x && units < line.length) {
    const code = line.text.codePointAt(units) ?? 0;
    cells += widthOf(code, layout);
    units += code > 0xffff ? 2 : 1;
  }
  return line.from + units;
}

export function spotOf(doc: Text, position: number, layout: Layout): Spot {
  const line = doc.lineAt(position);
  return { x: countCells(line.text.slice(0, position - line.from), layout), y: line.number - 1 };
}

export const splitLines = (text: string): string[] => text.split(/\r\n|\r|\n/);
