// Paints what the live run has found on the grid: pops from an empty stack always, and with the Ticks overlay each
// arrival, collision and miss.
import type { Point } from "windrose-lang";
import type { Cells } from "../debugger/cells.js";
import type { Frame } from "../grid/frame.js";
import type { Framing } from "../program/framing.js";
import type { LiveResult } from "../run/live.js";

type Trace = NonNullable<LiveResult["trace"]>;

/** In a smaller cell, the numbers could not be read. */
const SMALLEST_CELL_FOR_TICKS = 16;

/** Calls `paint` with the corner, in pixels, of each of these cells that is in view. */
function forEachInView<T extends Point>(
  frame: Frame,
  cells: Cells,
  marks: readonly T[],
  paint: (px: number, py: number, mark: T) => void,
): void {
  for (const mark of marks) {
    const { x, y } = cells.inText(mark);
    if (frame.shows(x, y)) paint(frame.px(x), frame.py(y), mark);
  }
}

/** A small dashed box, like the one that stands for the missing value in the Cell pane. */
export function paintEmptyPops(frame: Frame, cells: Cells, { emptyPops }: Trace): void {
  const { context, cell } = frame;
  const side = Math.max(4, cell / 5);
  context.strokeStyle = frame.theme.warning;
  context.lineWidth = 1;
  context.setLineDash([2, 1.5]);
  forEachInView(frame, cells, emptyPops, (px, py) => context.strokeRect(px + 2.5, py + cell - side - 1.5, side, side));
  context.setLineDash([]);
}

/** A whole ring where pointers collide, and a broken one where they miss. */
export function paintMeetings(frame: Frame, cells: Cells, { collisions, misses }: Trace): void {
  const { context, cell, theme } = frame;
  const ring = (px: number, py: number): void => {
    context.beginPath();
    context.arc(px + cell / 2, py + cell / 2, cell * 0.42, 0, 2 * Math.PI);
    context.stroke();
  };
  context.lineWidth = Math.max(1.5, cell / 16);
  context.strokeStyle = theme.warning;
  context.setLineDash([cell / 8, cell / 8]);
  forEachInView(frame, cells, misses, ring);
  context.setLineDash([]);
  context.strokeStyle = theme.ink;
  forEachInView(frame, cells, collisions, ring);
}

/**
 * Writes a cell's arrivals in its corners, if they all fit. In a loop they do not, and then it has the first arrivals of
 * two pointers, and a plus. Beyond the `code`, a lost pointer only drifts.
 */
export function paintArrivals(frame: Frame, cells: Cells, { arrivals, area }: Trace, code: Framing): void {
  const { context, cell, theme } = frame;
  if (cell < SMALLEST_CELL_FOR_TICKS) return;
  const corner = cells.inText(area);
  const byCell = new Map<string, { px: number; py: number; total: number; ticks: [number, number][] }>();
  for (let i = 0; i < arrivals.length; i += 5) {
    const [dx = 0, dy = 0, pointer = 0, tick = 0, total = 0] = arrivals.subarray(i, i + 5);
    const [x, y] = [Number(corner.x) + dx, Number(corner.y) + dy];
    if (x >= code.columns || y >= code.top + code.rows || !frame.shows(x, y)) continue;
    const entry = byCell.get(`${x} ${y}`) ?? { px: frame.px(x), py: frame.py(y), total, ticks: [] };
    entry.ticks.push([pointer, tick]);
    byCell.set(`${x} ${y}`, entry);
  }
  const size = Math.max(8, Math.min(12, cell * 0.29));
  frame.useFont(size / cell);
  const digitsInHalf = Math.floor((cell / 2 - 2) / context.measureText("0").width);
  context.strokeStyle = theme.surface;
  context.lineWidth = 2.5;
  context.lineJoin = "round";
  for (const { px, py, total, ticks } of byCell.values()) {
    const allFit = total === ticks.length && ticks.every(([, tick]) => `${tick}`.length <= digitsInHalf);
    const written = allFit
      ? ticks
      : ticks.filter(([id], i) => ticks.findIndex(([other]) => other === id) === i).slice(0, 2);
    for (const [i, [pointer, tick]] of written.entries()) {
      const text = `${tick}${i === written.length - 1 && total > written.length ? "+" : ""}`;
      const place = [
        i < 2 ? px + cell - 1 : px + 2,
        i % 2 === 0 ? py + size * 0.9 : py + cell - 1.5,
        cell - 3,
      ] as const;
      context.textAlign = i < 2 ? "right" : "left";
      context.fillStyle = frame.colourOf(pointer);
      context.strokeText(text, ...place);
      context.fillText(text, ...place);
    }
  }
}
