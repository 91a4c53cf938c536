import type { Spot } from "windrose-lang";

export const DEFAULT_CELL = 24;
const MIN_CELL = 2;
const MAX_CELL = 72;
const LARGEST_TO_FIT = 36;
const READABLE_CELL = 16;
const BARELY_READABLE_CELL = 11;
const MANY_CELLS = 80;

/** One axis of the view: the first cell in sight, and how much of it is scrolled away. A run can be astronomically far. */
class Axis {
  first = 0n;
  hidden = 0;

  scroll(cells: number): void {
    const total = this.hidden + cells;
    this.first += BigInt(Math.floor(total));
    this.hidden = total - Math.floor(total);
  }

  /** How many cells lie between the view's edge and `cell`. */
  distanceTo(cell: bigint | number): number {
    return Number(BigInt(cell) - this.first) - this.hidden;
  }

  /** Puts `cell` that many cells from the view's edge. */
  align(cell: bigint | number, distance: number): void {
    this.first = BigInt(cell);
    this.hidden = 0;
    this.scroll(-distance);
  }

  reveal(cell: bigint | number, span: number): void {
    const margin = Math.min(1, Math.max(0, (span - 1) / 2));
    // Scrolling paints every cell again, so with very many in view it goes in long steps, and seldom.
    const extra = span > MANY_CELLS ? Math.floor(span / 4) : 0;
    const distance = this.distanceTo(cell);
    const staysInText = this.first >= 0n && cell >= 0;
    if (distance < -span || distance > 2 * span) this.align(cell, (span - 1) / 2);
    else if (distance < margin) this.align(cell, margin + extra);
    else if (distance > span - 1 - margin) this.align(cell, span - 1 - margin - extra);
    if (staysInText && this.first < 0n) this.align(0, 0);
  }
}

/** Which part of the plane is in view, in the text's cells. Sizes are CSS pixels, and leave out the rulers. */
export class Camera {
  readonly x = new Axis();
  readonly y = new Axis();
  cell = DEFAULT_CELL;
  width = 0;
  height = 0;
  /** How much of the bottom right corner lies under buttons. */
  covered = { width: 0, height: 0 };
  /** It may go above and left of the text, as a run can. */
  free = false;

  scroll(dx: number, dy: number): void {
    this.x.scroll(dx / this.cell);
    this.y.scroll(dy / this.cell);
    this.confine();
  }

  /** Keeps the point (px, py) of the view still. */
  zoom(cell: number, px = 0, py = 0): void {
    const next = Math.max(MIN_CELL, Math.min(MAX_CELL, cell));
    this.x.scroll(px / this.cell - px / next);
    this.y.scroll(py / this.cell - py / next);
    this.cell = next;
    this.confine();
  }

  /** Shows this many cells from the start of the text, none of them in the covered corner. */
  fit(columns: number, rows: number): void {
    const whole = Math.min(
      this.width / (columns + 1),
      this.height / (rows + 1),
      this.#cellClearOfCorner(columns, rows),
    );
    this.#showStart(columns === 0 ? DEFAULT_CELL : Math.min(LARGEST_TO_FIT, whole));
  }

  /** As `fit`, but glyphs stay readable, and the rest has to be scrolled to. */
  fitReadably(columns: number, rows: number): void {
    this.fit(columns, rows);
    if (this.cell >= READABLE_CELL) return;
    const clear = this.#cellClearOfCorner(columns, rows);
    this.#showStart(clear >= BARELY_READABLE_CELL ? Math.min(READABLE_CELL, clear) : READABLE_CELL);
  }

  /** The largest cell at which the program ends either left of the covered corner or above it. */
  #cellClearOfCorner(columns: number, rows: number): number {
    return Math.max((this.width - this.covered.width) / columns, (this.height - this.covered.height) / rows);
  }

  #showStart(cell: number): void {
    this.cell = Math.max(MIN_CELL, Math.floor(cell));
    this.x.align(0, 0);
    this.y.align(0, 0);
  }

  reveal(x: bigint | number, y: bigint | number): void {
    const { width, height, covered, cell } = this;
    this.x.reveal(x, width / cell);
    this.y.reveal(y, height / cell);
    const clearRows = (height - covered.height) / cell;
    const isCovered = (this.x.distanceTo(x) + 1) * cell > width - covered.width && this.y.distanceTo(y) + 1 > clearRows;
    if (isCovered && clearRows >= 1) this.y.align(y, clearRows - 1);
    this.confine();
  }

  /** Exact, wherever the view is. */
  cellAt(px: number, py: number): { x: bigint; y: bigint } {
    const on = (axis: Axis, pixels: number): bigint =>
      axis.first + BigInt(Math.floor(axis.hidden + pixels / this.cell));
    return { x: on(this.x, px), y: on(this.y, py) };
  }

  spotAt(px: number, py: number): Spot {
    const { x, y } = this.cellAt(px, py);
    return { x: Number(x), y: Number(y) };
  }

  confine(): void {
    for (const axis of [this.x, this.y]) if (!this.free && axis.first < 0n) axis.align(0, 0);
  }
}
