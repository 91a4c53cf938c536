import { type ChangeSpec, Text } from "@codemirror/state";
import type { Language, Spot } from "windrose-lang";
import { BLANK, cellsOf, countCells, TAIL } from "../../program/cells.js";
import type { Rectangle } from "../../program/geometry.js";
import { difference } from "../source.js";

/** A scratch copy of the text as a grid of cells. Only the rows that are touched cost anything. */
export class CellGrid {
  readonly #original: Text;
  readonly #layout: Language["layout"];
  #base: Text;
  #touched = new Map<number, string[]>();
  #height: number;

  constructor(doc: Text, layout: Language["layout"]) {
    this.#original = this.#base = doc;
    this.#height = doc.lines;
    this.#layout = layout;
  }

  get height(): number {
    return this.#height;
  }

  get width(): number {
    return this.lines.reduce((widest, line) => Math.max(widest, countCells(line, this.#layout)), 0);
  }

  get lines(): string[] {
    const lines = this.#base.toJSON();
    while (lines.length < this.#height) lines.push("");
    for (const [y, row] of this.#touched) lines[y] = row.join("");
    return lines.slice(0, this.#height);
  }

  set lines(lines: readonly string[]) {
    this.#base = lines.length > 0 ? Text.of(lines) : Text.empty;
    this.#height = this.#base.lines;
    this.#touched.clear();
  }

  row(y: number): string[] {
    if (y < 0 || y >= this.#height) return [];
    const row =
      this.#touched.get(y) ?? (y < this.#base.lines ? cellsOf(this.#base.line(y + 1).text, this.#layout) : []);
    this.#touched.set(y, row);
    return row;
  }

  get({ x, y }: Spot): string {
    return this.row(y)[x] ?? BLANK;
  }

  /**
   * Returns how many cells the glyph fills. The text grows only as far as a glyph needs, and shrinks again: this row keeps
   * no blanks at its end, and if it was the last row and is now empty, it goes, with the empty rows above it.
   */
  set({ x, y }: Spot, glyph: string): number {
    const cells = cellsOf(glyph, this.#layout);
    if (glyph === TAIL || this.get({ x, y }) === glyph) return cells.length;
    this.#height = Math.max(this.#height, y + 1);
    const row = this.row(y);
    while (row.length < x + cells.length) row.push(BLANK);
    this.#cut(row, x);
    this.#cut(row, x + cells.length);
    row.splice(x, cells.length, ...cells);
    while (row.at(-1) === BLANK) row.pop();
    if (y === this.#height - 1) this.resize(1);
    return cells.length;
  }

  /** Adds or drops empty rows at the end, to come as near to `height` rows as it can. */
  resize(height: number): void {
    while (this.#height > height && this.row(this.#height - 1).length === 0) this.#height--;
    this.#height = Math.max(this.#height, height);
  }

  read({ x, y, width, height }: Rectangle): string[][] {
    return Array.from({ length: height }, (_, j) =>
      Array.from({ length: width }, (_, i) => this.get({ x: x + i, y: y + j })),
    );
  }

  write({ x, y }: Spot, block: readonly (readonly string[])[]): void {
    for (const [j, row] of block.entries()) {
      for (const [i, glyph] of row.entries()) this.set({ x: x + i, y: y + j }, glyph);
    }
  }

  blank({ x, y, width, height }: Rectangle): void {
    for (let j = y; j < Math.min(y + height, this.height); j++) {
      for (let i = Math.min(x + width, this.row(j).length) - 1; i >= x; i--) this.set({ x: i, y: j }, BLANK);
    }
  }

  /** Removes `remove` rows at `y` and puts `insert` blank ones there. */
  spliceRows(y: number, remove: number, insert: number): void {
    if (y > this.height) return;
    this.lines = this.lines.toSpliced(y, remove, ...Array<string>(insert).fill(""));
  }

  /** The same for columns, from row `top` down. */
  spliceColumns(x: number, remove: number, insert: number, top = 0): void {
    for (let y = top; y < this.height; y++) {
      const row = this.row(y);
      if (row.length <= x) continue;
      this.#cut(row, x);
      this.#cut(row, x + remove);
      row.splice(x, remove, ...Array<string>(insert).fill(BLANK));
    }
  }

  /** The changes that turn the original text into this grid, small enough that marks elsewhere stay put. */
  get changes(): ChangeSpec[] {
    const doc = this.#original;
    if (this.#base !== doc) return [difference(0, doc.toString(), this.lines.join("\n"))];
    const kept = Math.min(doc.lines, this.#height);
    const changes = [...this.#touched].flatMap(([y, row]) =>
      y < kept ? [difference(doc.line(y + 1).from, doc.line(y + 1).text, row.join(""))] : [],
    );
    let added = "";
    for (let y = doc.lines; y < this.#height; y++) added += `\n${this.#touched.get(y)?.join("") ?? ""}`;
    return [...changes, { from: doc.line(kept).to, to: doc.length, insert: added }];
  }

  /** Blanks a character of several cells if a cut before column `x` would divide it. */
  #cut(row: string[], x: number): void {
    if (row[x] !== TAIL) return;
    let start = x;
    while (start > 0 && row[start] === TAIL) start--;
    do row[start++] = BLANK;
    while (row[start] === TAIL);
  }
}
