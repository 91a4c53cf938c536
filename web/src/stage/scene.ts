import type { Spot } from "windrose-lang";
import { paintChanges } from "../grid/changes.js";
import type { Frame } from "../grid/frame.js";
import type { Scene } from "../worker/performer.js";

/** Paints the cells that a run has changed, and its pointers. */
export function paintScene(frame: Frame, { area, changes, pointers }: Scene, origin: Spot): void {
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
export function captionOf({ tick, ending, state }: Scene): string {
  if (ending) return `tick ${tick} · exit ${ending.exit}`;
  return state === "input" ? `tick ${tick} · waiting for input` : `tick ${tick}`;
}
