import type { ChangeSpec, Text } from "@codemirror/state";
import type { Language, Spot } from "windrose-lang";
import { BLANK, cellsOf, TAIL } from "./cells.js";
import type { Rectangle } from "./geometry.js";

const textOf = (row: string | string[]): string => (typeof row === "string" ? row : row.join(""));

/** A scratch copy of the text as a grid of cells. A row is split into cells only once it is touched. */
export class Sheet {
  #rows: (string | string[])[];
  readonly #layout: Language["layout"];

  constructor(lines: readonly string[], layout: Language["layout"]) {
    this.#rows = [...lines];
    this.#layout = layout;
  }

  get height(): number {
    return this.#rows.length;
  }

  get width(): number {
    const widthOf = (row: string | string[]): number =>
      (typeof row === "string" ? cellsOf(row, this.#layout) : row).length;
    return this.#rows.reduce((widest, row) => Math.max(widest, widthOf(row)), 0);
  }

  get lines(): string[] {
    return this.#rows.map(textOf);
  }

  set lines(lines: readonly string[]) {
    this.#rows = [...lines];
  }

  row(y: number): string[] {
    const row = this.#rows[y];
    if (typeof row !== "string") return row ?? [];
    const cells = cellsOf(row, this.#layout);
    this.#rows[y] = cells;
    return cells;
  }

  get({ x, y }: Spot): string {
    return this.row(y)[x] ?? BLANK;
  }

  /** Returns how many cells the glyph fills. The text grows only as far as a glyph needs, and keeps no blanks at the end of this row. */
  set({ x, y }: Spot, glyph: string): number {
    const cells = cellsOf(glyph, this.#layout);
    if (glyph === TAIL || this.get({ x, y }) === glyph) return cells.length;
    while (this.#rows.length <= y) this.#rows.push("");
    const row = this.row(y);
    while (row.length < x + cells.length) row.push(BLANK);
    this.#cut(row, x);
    this.#cut(row, x + cells.length);
    row.splice(x, cells.length, ...cells);
    while (row.at(-1) === BLANK) row.pop();
    return cells.length;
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
    this.#rows.splice(y, remove, ...Array<string>(insert).fill(""));
    if (this.height === 0) this.#rows.push("");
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

  /** The changes that turn `doc` into this sheet, small enough that marks elsewhere stay put. */
  changesFrom(doc: Text): ChangeSpec[] {
    const lines = this.lines;
    if (lines.length !== doc.lines) return [difference(0, doc.toString(), lines.join("\n"))];
    const changes: ChangeSpec[] = [];
    let from = 0;
    for (const [y, old] of doc.toJSON().entries()) {
      if (lines[y] !== old) changes.push(difference(from, old, lines[y] ?? ""));
      from += old.length + 1;
    }
    return changes;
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

function difference(from: number, old: string, next: string): ChangeSpec {
  const isLowSurrogate = (at: number): boolean => (old.charCodeAt(at) & 0xfc00) === 0xdc00;
  const shorter = Math.min(old.length, next.length);
  let head = 0;
  while (head < shorter && old[head] === next[head]) head++;
  if (isLowSurrogate(head)) head--;
  let tail = 0;
  while (tail < shorter - head && old.at(-1 - tail) === next.at(-1 - tail)) tail++;
  if (isLowSurrogate(old.length - tail)) tail--;
  return { from: from + head, to: from + old.length - tail, insert: next.slice(head, next.length - tail) };
}
