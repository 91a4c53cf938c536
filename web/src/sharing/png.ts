import type { Drawing } from "../drawing/drawing.js";
import type { Context } from "../grid/frame.js";
import type { Theme } from "../grid/theme.js";

/** Twice the editor's size, to be sharp on dense screens. */
const CELL = 48;
/** Phones refuse a canvas of more than 4096 × 4096 pixels. */
const MOST_PIXELS = 2 ** 24;
const LONGEST_SIDE = 16_000;

export async function pngOf(drawing: Drawing, theme: Theme): Promise<Blob> {
  const unit = drawing.size(1);
  const byArea = Math.floor(Math.sqrt(MOST_PIXELS / (unit.width * unit.height)));
  const cell = Math.min(CELL, byArea, drawing.cellToFit(LONGEST_SIDE, LONGEST_SIDE));
  if (cell < 1)
    throw new Error(`the program, at ${drawing.columns} by ${drawing.rows} cells, is too large for a picture`);
  const canvas = Object.assign(document.createElement("canvas"), drawing.size(cell));
  drawing.paint(canvas.getContext("2d") as Context, drawing.camera(cell), theme);
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, "image/png"));
  if (!blob) throw new Error("the browser would not make a picture this large");
  return blob;
}
