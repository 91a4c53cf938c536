// The moves that have to read the text to know where they go.
import type { Spot } from "windrose-lang";
import { BLANK } from "../../program/cells.js";
import { leaveBlock } from "./block.js";
import type { Edit } from "./edit.js";

const startsWord = (row: readonly string[], x: number): boolean => row[x] !== BLANK && (row[x - 1] ?? BLANK) === BLANK;

export function nextWord(edit: Edit): void {
  const { at } = edit.caret;
  for (let y = at.y; y < edit.grid.height; y++) {
    const x = edit.grid.row(y).findIndex((_, i, row) => (y > at.y || i > at.x) && startsWord(row, i));
    if (x < 0) continue;
    edit.moveTo({ x, y });
    return;
  }
}

export function previousWord(edit: Edit): void {
  const { at } = edit.caret;
  for (let y = Math.min(at.y, edit.grid.height - 1); y >= 0; y--) {
    const x = edit.grid.row(y).findLastIndex((_, i, row) => (y < at.y || i < at.x) && startsWord(row, i));
    if (x < 0) continue;
    edit.moveTo({ x, y });
    return;
  }
}

/** In INSERT the cursor goes past the last glyph, which the next key would otherwise overwrite. */
export function rowEnd(edit: Edit): void {
  const { at, mode } = edit.caret;
  edit.moveTo({ x: edit.grid.row(at.y).length - (mode === "insert" ? 0 : 1), y: at.y });
}

/** Goes to the start of the row with this number on the ruler. */
export function goToRow(edit: Edit, row: number): void {
  edit.moveTo({ x: 0, y: row - (edit.environment.analysis?.origin.y ?? 0) });
}

/** In reading order, and from the last problem round to the first. */
export function nextProblem(edit: Edit): void {
  const order = (a: Spot, b: Spot): number => a.y - b.y || a.x - b.x;
  const problems = edit.environment.analysis?.problems.toSorted(order) ?? [];
  const next = problems.find((problem) => order(problem, edit.caret.at) > 0) ?? problems[0];
  if (next) leaveBlock(edit, next);
}
