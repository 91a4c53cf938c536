// New rows and columns: with the routes across them mended by the engine, or raw, with a warning of what they cut.
import type { Spot } from "windrose-lang";
import { along } from "../../program/geometry.js";
import { isString, type Segment, segmentsOf } from "../../program/route.js";
import type { Edit } from "./edit.js";
import { moveOf } from "./moved-cells.js";
import { inLanguage, layResult, nameOfCell, reroute } from "./reroute.js";

export type Line = "row" | "column";

const axisOf = (line: Line): "x" | "y" => (line === "row" ? "y" : "x");

/** The last cell of a segment before it crosses from one side of a cut to the other, if it does. */
function crossingOf(segment: Segment, isBeyond: (cell: Spot) => boolean): Spot | undefined {
  const cell = (index: number): Spot => along(segment, segment, index * segment.stride);
  if (isBeyond(segment) === isBeyond(cell(segment.count))) return undefined;
  let index = 0;
  while (isBeyond(cell(index + 1)) === isBeyond(segment)) index++;
  return cell(index);
}

/** What a cut before the cursor would harm, worst first, as in "a string at (3, 0)". */
function harmOfCut(edit: Edit, line: Line): string[] {
  const { analysis } = edit.environment;
  if (!analysis) return [];
  const isBeyond = (cell: Spot): boolean => cell[axisOf(line)] >= edit.caret.at[axisOf(line)];
  const broken = new Set<string>();
  const longer = new Set<string>();
  for (const segment of segmentsOf(analysis)) {
    const cell = crossingOf(segment, isBeyond);
    if (!cell || cell.x < 0 || cell.y < 0) continue;
    const at = nameOfCell(edit, cell);
    if (segment.dx !== 0 && segment.dy !== 0) broken.add(`a diagonal at ${at}`);
    else if (segment.stride > 1) broken.add(`${segment.stride > segment.speed ? "a jump" : "a stride"} at ${at}`);
    else if (isString(analysis, cell) && isString(analysis, along(cell, segment))) broken.add(`a string at ${at}`);
    else longer.add(`the timing of the route at ${at}`);
  }
  if (analysis.tones.some((row) => row.includes("m"))) broken.add("any coordinates that the program uses beyond it");
  return [...broken, ...longer];
}

export function insertRaw(edit: Edit, line: Line, count: number): void {
  const { x, y } = edit.caret.at;
  if (line === "row") edit.grid.spliceRows(y, 0, count);
  else edit.grid.spliceColumns(x, 0, count);
  if (edit.before.changes(edit.grid.changes).empty) return;
  const beyond = line === "row" ? { x: 0, y, dx: 0, dy: count } : { x, y: 0, dx: count, dy: 0 };
  edit.moves.push(moveOf([{ ...beyond, width: Infinity, height: Infinity }]));
  const harm = harmOfCut(edit, line);
  const more = harm.length > 3 ? `, and ${harm.length - 3} more` : "";
  if (harm.length > 0) edit.notify(`The new ${line} cuts ${harm.slice(0, 3).join(", ")}${more}.`, "undo");
}

export function insertMended(edit: Edit, line: Line, count: number): void {
  const axis = axisOf(line);
  if (edit.caret.at[axis] >= (line === "row" ? edit.grid.height : edit.grid.width)) return;
  reroute(
    edit,
    { kind: line, at: inLanguage(edit, edit.caret.at)[axis], count },
    {
      done: layResult,
      refused: (later, reason) => later.notify(`No ${line} was inserted: ${reason}.`, `insert-raw-${line}`),
    },
  );
}
