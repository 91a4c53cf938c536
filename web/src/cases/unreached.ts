// The code that no test runs.
import type { Analysis, Language, Spot, Verdict } from "windrose-lang";
import type { Frame } from "../grid/frame.js";
import { BLANK, cellsOf, TAIL } from "../program/cells.js";

/** In the text's cells. What the analysis takes for a comment is not code. */
export function unreachedCells(
  source: string,
  { layout }: Language,
  { tones, origin }: Analysis,
  verdicts: Iterable<Verdict>,
): Spot[] {
  const run = new Set<string>();
  for (const { cells = [] } of verdicts)
    for (let i = 0; i < cells.length; i += 2)
      run.add(`${(cells[i] ?? 0) - origin.x} ${(cells[i + 1] ?? 0) - origin.y}`);
  return source.split("\n").flatMap((line, y) =>
    cellsOf(line, layout).flatMap((glyph, x) => {
      const isCode = glyph !== BLANK && glyph !== TAIL && (tones[y]?.[x] ?? "c") !== "c";
      return isCode && !run.has(`${x} ${y}`) ? [{ x, y }] : [];
    }),
  );
}

export function paintUnreached(frame: Frame, cells: readonly Spot[]): void {
  const { context, cell, theme } = frame;
  context.fillStyle = theme.danger;
  context.globalAlpha = 0.25;
  for (const { x, y } of cells) if (frame.shows(x, y)) context.fillRect(frame.px(x), frame.py(y), cell, cell);
  context.globalAlpha = 1;
}
