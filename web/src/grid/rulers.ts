import type { Spot } from "windrose-lang";
import type { Frame } from "./frame.js";

export const RULER_HEIGHT = 26;
const DIGIT_WIDTH = 6.7;

/** A long coordinate keeps its end, which is what tells neighbours apart. */
function labelOf(coordinate: bigint): string {
  const text = `${coordinate}`;
  return text.length > 8 ? `${coordinate < 0n ? "-" : ""}…${text.slice(-5)}` : text;
}

export function rulerWidth(firstRow: bigint, rows: number): number {
  const digits = Math.max(2, labelOf(firstRow).length, labelOf(firstRow + BigInt(Math.ceil(rows))).length);
  return Math.round(digits * DIGIT_WIDTH) + 18;
}

/** The first of 1, 5, 10, 50… cells that gives labels this much room. */
function spacing(cell: number, room: number, least: number): bigint {
  return BigInt([1, 5, 10, 50].find((cells) => cells >= least && cells * cell >= room) ?? 100);
}

/** Paints in the margin above and left of the frame, in the language's coordinates. */
export function paintRulers(frame: Frame, origin: Spot, width: number): void {
  const { context, camera, cell, theme } = frame;
  context.font = `11px ${theme.font}`;
  context.textAlign = "center";
  context.textBaseline = "middle";
  context.fillStyle = theme.muted;
  const across = spacing(cell, 12 + DIGIT_WIDTH * labelOf(camera.x.first + BigInt(frame.columns)).length, 5);
  for (let x = camera.x.first; frame.px(x) < camera.width; x++) {
    const [column, middle] = [x + BigInt(origin.x), frame.px(x) + cell / 2];
    if ((column % across === 0n || x === 0n) && middle > 0)
      context.fillText(labelOf(column), middle, 1 - RULER_HEIGHT / 2);
  }
  const down = spacing(cell, 13, 1);
  for (let y = camera.y.first; frame.py(y) < camera.height; y++) {
    const [row, middle] = [y + BigInt(origin.y), frame.py(y) + cell / 2];
    if (row % down === 0n && middle > 0) context.fillText(labelOf(row), -width / 2, middle);
  }
}
