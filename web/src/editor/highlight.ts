// Draws the eye, for a moment, to the cells that an edit has changed.
import type { Spot } from "windrose-lang";
import type { GridView } from "../grid/view.js";

const HIGHLIGHT_MILLISECONDS = 1200;

export class Highlight {
  #cells: readonly Spot[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly grid: GridView) {
    grid.under.add((frame) => {
      frame.context.fillStyle = frame.theme.written;
      for (const { x, y } of this.#cells) {
        if (frame.shows(x, y)) frame.context.fillRect(frame.px(x), frame.py(y), frame.cell, frame.cell);
      }
    });
  }

  show(cells: readonly Spot[]): void {
    this.#cells = cells;
    this.grid.invalidate();
    clearTimeout(this.#timer);
    if (cells.length > 0) this.#timer = setTimeout(() => this.show([]), HIGHLIGHT_MILLISECONDS);
  }
}
