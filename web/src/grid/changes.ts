import type { ChangedCell } from "windrose-lang";
import type { Frame } from "./frame.js";

/** Paints cells that a run has changed. They are placed from the cell (left, top) of the text. */
export function paintChanges(frame: Frame, changes: readonly ChangedCell[], left: bigint, top: bigint): void {
  const { context, cell, theme } = frame;
  for (const { x, y, glyph, text, change } of changes) {
    const [px, py] = [frame.px(left + BigInt(x)), frame.py(top + BigInt(y))];
    context.fillStyle = theme.changes[change] ?? theme.written;
    context.fillRect(px + 1, py + 1, cell - 1, cell - 1);
    context.fillStyle = theme.ink;
    frame.useFont(glyph === undefined ? 0.42 : undefined);
    frame.glyph(glyph ?? (text.length > 4 ? `${text.slice(0, 3)}…` : text), px, py);
  }
}
