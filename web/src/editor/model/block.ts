import type { Heading, Spot } from "windrose-lang";
import { BLANK, cellsOf, splitLines, TAIL } from "../../program/cells.js";
import { along, between, ORIGIN, type Rectangle } from "../../program/geometry.js";
import { turnGlyph } from "../../program/glyphs.js";
import { isString } from "../../program/route.js";
import type { Caret, Lifted } from "./caret.js";
import type { Edit } from "./edit.js";

const MOST_CELLS = 2_000_000;

/** The block, or the cursor's cell outside BLOCK mode. */
export const blockOf = ({ mode, anchor, at }: Caret): Rectangle => between(mode === "block" ? anchor : at, at);

export function startBlock(edit: Edit): void {
  const { mode, at } = edit.caret;
  if (mode !== "block") edit.update({ mode: "block", resume: mode, anchor: at, lifted: undefined });
}

export function leaveBlock(edit: Edit, to: Spot = edit.caret.at): void {
  if (edit.caret.mode === "block") edit.update({ mode: edit.caret.resume });
  edit.moveTo(to);
}

export function selectAll(edit: Edit): void {
  startBlock(edit);
  edit.moveTo(ORIGIN);
  edit.update({ anchor: { x: Math.max(0, edit.sheet.width - 1), y: edit.sheet.height - 1 } });
}

function isWhole(edit: Edit): boolean {
  const { x, y, width, height } = blockOf(edit.caret);
  return edit.caret.mode === "block" && x === 0 && y === 0 && height >= edit.sheet.height && width >= edit.sheet.width;
}

/** Counts can span far more blanks than the page could lift without freezing. */
function isTooLarge(edit: Edit): boolean {
  const { width, height } = blockOf(edit.caret);
  if (width * height <= MOST_CELLS) return false;
  edit.notify(`A block can have at most ${MOST_CELLS.toLocaleString("en")} cells.`);
  return true;
}

export function cutBlock(edit: Edit): void {
  if (copyBlock(edit)) blankBlock(edit);
}

/** Says whether it could. */
export function copyBlock(edit: Edit): boolean {
  if (!isWhole(edit) && isTooLarge(edit)) return false;
  const rows = isWhole(edit) ? edit.sheet.lines : edit.sheet.read(blockOf(edit.caret)).map((row) => row.join(""));
  edit.update({ register: rows.join("\n") });
  edit.requests.push({ kind: "copy", text: edit.caret.register });
  return true;
}

export function blankBlock(edit: Edit): void {
  const block = blockOf(edit.caret);
  if (isWhole(edit)) edit.sheet.lines = [""];
  else edit.sheet.blank(block);
  leaveBlock(edit, block);
}

/** Lays text down as a rectangle from the cursor, or in place of the block. */
export function paste(edit: Edit, text: string): void {
  const lines = splitLines(text.replace(/^\ufeff/, ""));
  if (edit.caret.mode === "block") blankBlock(edit);
  const { at } = edit.caret;
  edit.moveTo(at);
  if (at.x === 0 && at.y === 0 && edit.sheet.height === 1 && edit.sheet.width === 0) {
    edit.sheet.lines = lines;
    return;
  }
  if (lines.length > 1 && lines.at(-1) === "") lines.pop();
  const rows = lines.map((line) => cellsOf(line, edit.language.layout));
  edit.sheet.blank({
    ...at,
    width: rows.reduce((widest, row) => Math.max(widest, row.length), 0),
    height: rows.length,
  });
  edit.sheet.write(at, rows);
}

function lift(edit: Edit): Lifted {
  if (edit.caret.lifted) return edit.caret.lifted;
  const block = blockOf(edit.caret);
  const cells = edit.sheet.read(block).map((row, j) =>
    row.map((glyph, i) => ({
      glyph,
      literal: isString(edit.surroundings.analysis, { x: block.x + i, y: block.y + j }),
    })),
  );
  edit.sheet.blank(block);
  return { under: edit.sheet.lines, cells };
}

function setDown(edit: Edit, lifted: Lifted, corner: Spot): void {
  edit.sheet.lines = lifted.under;
  edit.sheet.write(
    corner,
    lifted.cells.map((row) => row.map((cell) => cell.glyph)),
  );
  const far = { x: corner.x + (lifted.cells[0]?.length ?? 1) - 1, y: corner.y + lifted.cells.length - 1 };
  edit.update({ lifted, anchor: { x: corner.x, y: corner.y }, at: far });
}

export function shiftBlock(edit: Edit, heading: Heading, cells: number): void {
  const corner = along(blockOf(edit.caret), heading, cells);
  if (corner.x < 0 || corner.y < 0) edit.notifyOfEdge();
  else if (!isTooLarge(edit)) setDown(edit, lift(edit), corner);
}

export interface Symmetry {
  readonly cells: <T>(rows: readonly (readonly T[])[]) => T[][];
  readonly heading: (heading: Heading) => Heading;
}

export const ROTATE: Symmetry = {
  cells: (rows) => (rows[0] ?? []).map((first, x) => rows.map((row) => row[x] ?? first).reverse()),
  heading: ({ dx, dy }) => ({ dx: -dy, dy: dx }),
};
export const FLIP_ACROSS: Symmetry = {
  cells: (rows) => rows.map((row) => row.toReversed()),
  heading: ({ dx, dy }) => ({ dx: -dx, dy }),
};
export const FLIP_OVER: Symmetry = {
  cells: (rows) => rows.map((row) => [...row]).reverse(),
  heading: ({ dx, dy }) => ({ dx, dy: -dy }),
};

/** Turns or mirrors the block about its top-left corner. Arrows and branches follow; text in strings stays as it is. */
export function transformBlock(edit: Edit, symmetry: Symmetry, times: number): void {
  const corner = blockOf(edit.caret);
  if (isTooLarge(edit)) return;
  if (edit.sheet.read(corner).some((row) => row.includes(TAIL))) {
    edit.notify("This block holds a character that fills several cells, which cannot be turned.");
    return;
  }
  const { under, cells } = lift(edit);
  const repeat = <T>(step: (value: T) => T, value: T): T => Array.from({ length: times % 4 }).reduce<T>(step, value);
  const origin = edit.surroundings.analysis?.origin ?? ORIGIN;
  const swapped: string[] = [];
  const turned = repeat(symmetry.cells, cells).map((row, j) =>
    row.map((cell, i) => {
      if (cell.literal || cell.glyph === BLANK) return cell;
      const result = turnGlyph(edit.language, cell.glyph, (heading) => repeat(symmetry.heading, heading));
      if (result.swapped) swapped.push(`(${origin.x + corner.x + i}, ${origin.y + corner.y + j})`);
      return { ...cell, glyph: result.glyph };
    }),
  );
  setDown(edit, { under, cells: turned }, corner);
  if (swapped.length === 0) return;
  const places = swapped.slice(0, 4).join(", ") + (swapped.length > 4 ? ` and ${swapped.length - 4} more` : "");
  edit.notify(`The two exits of the branch at ${places} are now swapped. Negate its test to keep the meaning.`);
}
