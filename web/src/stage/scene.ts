import type { Spot } from "windrose-lang";
import type { Frame } from "../grid/frame.js";
import { POINTER_COLOURS } from "../grid/theme.js";
import type { Scene } from "./performer.js";

/** Paints the cells that a run has changed, and its pointers. */
export function paintScene(frame: Frame, { area, changes, pointers }: Scene, origin: Spot): void {
  const { context, cell, theme } = frame;
  const [left, top] = [BigInt(origin.x), BigInt(origin.y)];
  for (const { x, y, glyph, text, change } of changes) {
    const [px, py] = [frame.px(BigInt(area.x) + BigInt(x) - left), frame.py(BigInt(area.y) + BigInt(y) - top)];
    context.fillStyle = theme.changes[change] ?? theme.written;
    context.fillRect(px + 1, py + 1, cell - 1, cell - 1);
    context.fillStyle = theme.ink;
    frame.useFont(glyph === undefined ? 0.42 : undefined);
    frame.glyph(glyph ?? (text.length > 4 ? `${text.slice(0, 3)}…` : text), px, py);
  }
  for (const { id, at, heading } of pointers) {
    const [x, y] = [BigInt(at.x) - left, BigInt(at.y) - top];
    if (!frame.shows(x, y)) continue;
    const [px, py] = [frame.px(x), frame.py(y)];
    context.fillStyle = context.strokeStyle = theme.pointers[id % POINTER_COLOURS] ?? theme.accent;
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
