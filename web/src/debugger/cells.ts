// Between the text's cells, which count from (0, 0), and the language's.
import { computed, signal } from "@preact/signals";
import type { Cell, Point, Spot } from "windrose-lang";
import type { Editor } from "../editor/editor.js";
import { ORIGIN } from "../program/geometry.js";

export interface FarSpot {
  readonly x: bigint;
  readonly y: bigint;
}

const short = (number: string): string => (number.length > 12 ? `${number.slice(0, 4)}…${number.slice(-5)}` : number);

export class Cells {
  /** A cell that was chosen where the editor's cursor cannot go. */
  readonly picked = signal<Point | undefined>(undefined);
  /** The cell that breakpoints and questions are about. */
  readonly chosen = computed(() => this.chosenWith(this.editor.status.value.cursor));
  /** The cell that is brought back into sight if the editor changes size. */
  watched: Cell | undefined;

  constructor(private readonly editor: Editor) {}

  /** The language's coordinates for the first cell of the text. */
  get origin(): Spot {
    return this.editor.analyser.latest.value.analysis?.origin ?? ORIGIN;
  }

  chosenWith(cursor: Spot): Point {
    return this.picked.value ?? this.inLanguage(cursor);
  }

  inText({ x, y }: Cell): FarSpot {
    return { x: BigInt(x) - BigInt(this.origin.x), y: BigInt(y) - BigInt(this.origin.y) };
  }

  /** In a text of lines, every place on a line is the same cell. */
  inLanguage({ x, y }: Spot | FarSpot): Point {
    return {
      x: `${(this.editor.grid ? BigInt(x) : 0n) + BigInt(this.origin.x)}`,
      y: `${BigInt(y) + BigInt(this.origin.y)}`,
    };
  }

  nameOf({ x, y }: Cell): string {
    return this.editor.grid ? `(${short(`${x}`)}, ${short(`${y}`)})` : `line ${y}`;
  }

  /** Whether all of a cell shows on the grid, clear of the buttons over its corner. */
  isInSight(cell: Cell): boolean {
    const camera = this.editor.grid?.camera;
    if (!camera) return false;
    const { x, y } = this.inText(cell);
    const [left, top] = [camera.x.distanceTo(x) * camera.cell, camera.y.distanceTo(y) * camera.cell];
    const [toRight, toBottom] = [camera.width - left - camera.cell, camera.height - top - camera.cell];
    const isCovered = toRight < camera.covered.width && toBottom < camera.covered.height;
    return Math.min(left, top, toRight, toBottom) >= 0 && !isCovered;
  }

  reveal(cell: Cell): void {
    this.watched = cell;
    const { x, y } = this.inText(cell);
    const { grid, lines } = this.editor;
    lines?.reveal(Number(y));
    // Moving the camera ends "fit to view", so it is left alone while the cell is in sight, and until it has a size.
    if (grid && grid.camera.width > 0 && !this.isInSight(cell)) grid.moveCamera((camera) => camera.reveal(x, y));
  }
}

/** Reads "3, -4", with or without brackets. A coordinate may be written as in 1e30. */
export function parseCell(text: string): Point | undefined {
  const match = /^\(?\s*(-?\d+)(?:e(\d{1,3}))?\s*[,\s]\s*(-?\d+)(?:e(\d{1,3}))?\s*\)?$/.exec(text.trim());
  const whole = (digits = "", exponent = "0"): string => `${BigInt(digits) * 10n ** BigInt(exponent)}`;
  return match ? { x: whole(match[1], match[2]), y: whole(match[3], match[4]) } : undefined;
}
