import type { Drawing } from "./drawing.js";

const LARGEST_CELL = 32;
const SMALLEST_CELL = 12;
/** Ordinary text is read by the word, and its letters are then 12 px high. */
const SMALLEST_LINE = 20;

/** The cell at which an embed of this size draws a program: one that fits it, as long as it stays readable. */
export const readableCell = (drawing: Drawing, width: number, height: number): number =>
  Math.max(drawing.isGrid ? SMALLEST_CELL : SMALLEST_LINE, Math.min(LARGEST_CELL, drawing.cellToFit(width, height)));
