// A run on a drawing of its program.
import type { Area, Spot } from "windrose-lang";
import type { Inspection, View } from "../engine/inspect.js";
import { paintChanges } from "../grid/changes.js";
import type { Frame } from "../grid/frame.js";
import type { Marked } from "../grid/spacing.js";
import { contains, type Rectangle } from "../program/geometry.js";
import type { RunState } from "../run/state.js";

const MOST_POINTERS = 256;

/** What a drawing needs to be told of a run. */
export const viewOf = (area: Area): View => ({ area, pointers: { from: 0, count: MOST_POINTERS, slots: 0 } });

/** The cells on which a run shows: those that it has changed, its pointers, their trails, and its heat. */
export function markedBy({ view, changes, positions, recent, heat }: Inspection, origin: Spot): Marked {
  const rows = new Map<number, number[]>();
  const mark = (x: number, y: number): unknown => rows.get(y)?.push(x) ?? rows.set(y, [x]);
  const [left, top] = [Number(view.area.x) - origin.x, Number(view.area.y) - origin.y];
  for (const { x, y } of changes) mark(left + x, top + y);
  for (let i = 0; i < positions.length; i += 5) mark(left + (positions[i + 1] ?? 0), top + (positions[i + 2] ?? 0));
  for (const { x, y } of recent?.trail ?? []) mark(Number(x) - origin.x, Number(y) - origin.y);
  const heatWidth = view.heat?.width ?? 0;
  const isWarm = ({ x, y, width }: Rectangle): boolean =>
    Boolean(heat?.counts.subarray(y * heatWidth + x, y * heatWidth + Math.min(heatWidth, x + width)).some(Boolean));
  return (cells) => isWarm(cells) || (rows.get(cells.y) ?? []).some((x) => contains(cells, { x, y: cells.y }));
}

/** Paints the cells that a run has changed, and its pointers. */
export function paintRun(frame: Frame, { view: { area }, changes, pointers }: Inspection, origin: Spot): void {
  const { context, cell } = frame;
  const [left, top] = [BigInt(origin.x), BigInt(origin.y)];
  paintChanges(frame, changes, BigInt(area.x) - left, BigInt(area.y) - top);
  for (const { id, at, heading } of pointers) {
    const [x, y] = [BigInt(at.x) - left, BigInt(at.y) - top];
    if (!frame.shows(x, y)) continue;
    const [px, py] = [frame.px(x), frame.py(y)];
    context.fillStyle = context.strokeStyle = frame.colourOf(id);
    context.lineWidth = Math.max(1.5, cell / 10);
    context.beginPath();
    context.roundRect(px + 1.5, py + 1.5, cell - 2, cell - 2, cell / 5);
    context.stroke();
    frame.arrowhead(px, py, heading);
  }
}

/** Where the run stands, in the words of the page's own status. */
export function captionOf({ shown, phase, outcome }: RunState): string {
  if (!shown) return "";
  const { tick, ending } = shown;
  if (ending) return `tick ${tick} · exit ${ending.exit}`;
  if (phase === "waiting") return `tick ${tick} · waiting for input`;
  return outcome?.reason === "lost" ? `tick ${tick} · lost` : `tick ${tick}`;
}
