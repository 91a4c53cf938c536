// Selecting a rectangle of cells, and copying, moving and turning it.
import type { Heading, Spot } from "windrose-lang";
import { BLANK, cellsOf, splitLines, TAIL } from "../../program/cells.js";
import { along, between, ORIGIN, type Rectangle } from "../../program/geometry.js";
import { turnGlyph } from "../../program/glyphs.js";
import { MOD } from "../../ui/keys.js";
import type { Caret, FloatingBlock } from "./caret.js";
import type { Edit } from "./edit.js";
import { textFinder } from "./text-cells.js";

const MOST_CELLS = 2_000_000;

/** The block, or the cursor's cell outside BLOCK mode. */
export const blockOf = ({ mode, anchor, at }: Caret): Rectangle => between(mode === "block" ? anchor : at, at);

export function startBlock(edit: Edit): void {
  const { mode, at } = edit.caret;
  if (mode !== "block")
    edit.update({ mode: "block", resume: mode, anchor: at, floating: undefined, undoStepOpen: false });
}

export function leaveBlock(edit: Edit, to: Spot = edit.caret.at): void {
  if (edit.caret.mode === "block") edit.update({ mode: edit.caret.resume });
  edit.moveTo(to);
}

export function selectAll(edit: Edit): void {
  startBlock(edit);
  edit.moveTo(ORIGIN);
  edit.update({ anchor: { x: Math.max(0, edit.grid.width - 1), y: edit.grid.height - 1 } });
}

function isWhole(edit: Edit): boolean {
  const { x, y, width, height } = blockOf(edit.caret);
  return edit.caret.mode === "block" && x === 0 && y === 0 && height >= edit.grid.height && width >= edit.grid.width;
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
  const rows = isWhole(edit) ? edit.grid.lines : edit.grid.read(blockOf(edit.caret)).map((row) => row.join(""));
  const text = rows.join("\n");
  edit.environment.register.text = text;
  edit.afterwards((host) => host.copy(text));
  return true;
}

export function blankBlock(edit: Edit): void {
  const block = blockOf(edit.caret);
  if (isWhole(edit)) edit.grid.lines = [""];
  else edit.grid.blank(block);
  leaveBlock(edit, block);
}

/** Lays text down as a rectangle from the cursor, or in place of the block. */
export function paste(edit: Edit, text: string): void {
  const lines = splitLines(text.replace(/^\ufeff/, ""));
  if (edit.caret.mode === "block") blankBlock(edit);
  const { at } = edit.caret;
  edit.moveTo(at);
  if (at.x === 0 && at.y === 0 && edit.grid.height === 1 && edit.grid.width === 0) {
    edit.grid.lines = lines;
    return;
  }
  if (lines.length > 1 && lines.at(-1) === "") lines.pop();
  const rows = lines.map((line) => cellsOf(line, edit.language.layout));
  edit.grid.blank({
    ...at,
    width: rows.reduce((widest, row) => Math.max(widest, row.length), 0),
    height: rows.length,
  });
  edit.grid.write(at, rows);
}

export function pasteRegister(edit: Edit): void {
  const { text } = edit.environment.register;
  if (text === "") edit.explain(`Nothing has been copied here yet. ${MOD}+V pastes from other apps.`);
  else paste(edit, text);
}

/** Takes the block off the grid, unless it is floating already. */
function lift(edit: Edit): FloatingBlock {
  if (edit.caret.floating) return edit.caret.floating;
  const block = blockOf(edit.caret);
  const isText = textFinder(edit, block);
  const cells = edit.grid
    .read(block)
    .map((row, j) =>
      row.map((glyph, i) => ({ glyph, isText: isText({ x: block.x + i, y: block.y + j }), swapped: false })),
    );
  edit.grid.blank(block);
  return { under: edit.grid.lines, cells };
}

function setDown(edit: Edit, floating: FloatingBlock, corner: Spot): void {
  edit.grid.lines = floating.under;
  edit.grid.write(
    corner,
    floating.cells.map((row) => row.map((cell) => cell.glyph)),
  );
  const far = { x: corner.x + (floating.cells[0]?.length ?? 1) - 1, y: corner.y + floating.cells.length - 1 };
  // The cursor keeps to its own corner, so that the view does not leap across a large block.
  const { at, anchor } = edit.caret;
  const [atX, anchorX] = at.x < anchor.x ? [corner.x, far.x] : [far.x, corner.x];
  const [atY, anchorY] = at.y < anchor.y ? [corner.y, far.y] : [far.y, corner.y];
  edit.update({ floating, anchor: { x: anchorX, y: anchorY }, at: { x: atX, y: atY } });
}

export function shiftBlock(edit: Edit, heading: Heading, cells: number): void {
  const corner = along(blockOf(edit.caret), heading, cells);
  if (corner.x < 0 || corner.y < 0) edit.notifyOfEdge();
  else if (!isTooLarge(edit)) setDown(edit, lift(edit), corner);
}

/** Begins a drag. The program as it is now, with its route, is kept for mending the routes when the block is dropped. */
export function grabBlock(edit: Edit): void {
  const drag = { area: blockOf(edit.caret), source: edit.before.doc.toString(), analysis: edit.environment.analysis };
  edit.update({ undoStepOpen: false, drag: edit.language.edits.includes("move") ? drag : undefined });
}

/** Moves the block's top-left corner as near to a cell as it can go. The moves of one drag make one undo step. */
export function dragBlock(edit: Edit, { x, y }: Spot): void {
  if (edit.caret.mode !== "block" || isTooLarge(edit)) return;
  setDown(edit, lift(edit), { x: Math.max(0, x), y: Math.max(0, y) });
  edit.continuous = true;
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

/** Turns or mirrors the block about its top-left corner. Arrows and branches follow; strings and comments do not. */
export function transformBlock(edit: Edit, symmetry: Symmetry, times: number): void {
  const corner = blockOf(edit.caret);
  if (isTooLarge(edit)) return;
  if (edit.grid.read(corner).some((row) => row.includes(TAIL))) {
    edit.notify("This block holds a character that fills several cells, which cannot be turned.");
    return;
  }
  const { under, cells } = lift(edit);
  const repeat = <T>(step: (value: T) => T, value: T): T => Array.from({ length: times % 4 }).reduce<T>(step, value);
  const origin = edit.environment.analysis?.origin ?? ORIGIN;
  const swapped: string[] = [];
  const turned = repeat(symmetry.cells, cells).map((row, j) =>
    row.map((cell, i) => {
      if (cell.isText || cell.glyph === BLANK) return cell;
      const result = turnGlyph(edit.language, cell.glyph, (heading) => repeat(symmetry.heading, heading));
      const isSwapped = cell.swapped !== result.swapped;
      if (isSwapped) swapped.push(`(${origin.x + corner.x + i}, ${origin.y + corner.y + j})`);
      return { ...cell, glyph: result.glyph, swapped: isSwapped };
    }),
  );
  setDown(edit, { under, cells: turned }, corner);
  if (swapped.length === 0) {
    // The notice from the turn before may still be showing.
    if (cells.some((row) => row.some((cell) => cell.swapped))) edit.notify("Every branch has its meaning back.");
    return;
  }
  const places = swapped.slice(0, 4).join(", ") + (swapped.length > 4 ? ` and ${swapped.length - 4} more` : "");
  edit.notify(`The two exits of the branch at ${places} are now swapped. Negate its test to keep the meaning.`);
}
