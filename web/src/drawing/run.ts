// A run on a drawing of its program.
import type { Area, Spot } from "windrose-lang";
import type { Inspection, View } from "../engine/inspect.js";
import { paintChanges } from "../grid/changes.js";
import type { Frame } from "../grid/frame.js";
import type { RunState } from "../run/state.js";

const MOST_POINTERS = 256;

/** What a drawing needs to be told of a run. */
export const viewOf = (area: Area): View => ({ area, pointers: { from: 0, count: MOST_POINTERS, slots: 0 } });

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
    frame.nose(px, py, heading);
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
