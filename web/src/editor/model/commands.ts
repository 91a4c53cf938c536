// Every command of the grid editor with its keys. The key handler, the command menu and the help all read this table.

import { BLANK } from "../../program/cells.js";
import { along, ORIGIN, WINDS } from "../../program/geometry.js";
import * as block from "./block.js";
import type { Mode } from "./caret.js";
import type { Edit } from "./edit.js";
import * as typing from "./typing.js";

/** A count that was not typed is undefined. `glyph` is the character after the keys, for a command that takes one. */
export interface Invocation {
  readonly count: number;
  readonly given: number | undefined;
  readonly glyph: string;
}

export interface Command {
  readonly id: string;
  readonly group: string;
  readonly title: string;
  /** Characters as typed, which are commands outside INSERT only; other keys by name in angle brackets. */
  readonly keys: readonly string[];
  readonly modes: readonly Mode[];
  /** Without it, the command is the page's to carry out. */
  readonly run?: (edit: Edit, invocation: Invocation) => void;
  readonly takesGlyph?: boolean;
  /** `.` repeats it. */
  readonly repeats?: boolean;
  /** It has to wait until the analysis has caught up with the text. */
  readonly needsRoute?: boolean;
  /** It is only for a language with this chore. */
  readonly chore?: string;
}

type Row = [id: string, title: string, keys: string[], run?: Command["run"], more?: Partial<Command>];

const ANY: Mode[] = ["normal", "insert", "block"];
const OUTSIDE_BLOCK: Mode[] = ["normal", "insert"];
const repeats = true;
const needsRoute = true;

const group = (name: string, modes: Mode[], rows: Row[]): Command[] =>
  rows.map(([id, title, keys, run, more]) => ({ id, group: name, title, keys, modes, ...(run && { run }), ...more }));

const rowOnRuler = (edit: Edit, row: number): number => row - (edit.surroundings.analysis?.origin.y ?? 0);

function nextWord(edit: Edit): void {
  const { x, y } = edit.caret.at;
  for (let j = y; j < edit.sheet.height; j++) {
    const i = edit.sheet
      .row(j)
      .findIndex((glyph, k, row) => (j > y || k > x) && glyph !== BLANK && (row[k - 1] ?? BLANK) === BLANK);
    if (i < 0) continue;
    edit.moveTo({ x: i, y: j });
    return;
  }
}

function overwrite(edit: Edit, glyph: string, count: number): void {
  const { at, heading } = edit.caret;
  for (let i = 0; i < count; i++) {
    const spot = along(at, heading, i);
    if (spot.x >= 0 && spot.y >= 0) edit.sheet.set(spot, glyph);
  }
}

function deleteRows(edit: Edit, { count }: Invocation): void {
  const { y } = edit.caret.at;
  if (y < edit.sheet.height) edit.update({ register: edit.sheet.lines.slice(y, y + count).join("\n") });
  edit.sheet.spliceRows(y, count, 0);
}

function escapeMode(edit: Edit): void {
  if (edit.caret.mode === "block") block.leaveBlock(edit);
  else if (!edit.surroundings.modeless) edit.update({ mode: "normal", typing: false });
}

const page = (rows: number) => (edit: Edit) => edit.moveTo(along(edit.caret.at, { dx: 0, dy: rows }));

const thenLeave = (work: (edit: Edit) => void) => (edit: Edit) => {
  work(edit);
  block.leaveBlock(edit, block.blockOf(edit.caret));
};

const transform =
  (symmetry: block.Symmetry): Command["run"] =>
  (edit, { count }) =>
    block.transformBlock(edit, symmetry, count);

// biome-ignore format: one command a line reads as the table it is
export const COMMANDS: readonly Command[] = [
  ...group("Move", ANY, [
    ...WINDS.map((wind): Row => [`move-${wind.name}`, `Move ${wind.arrow} ${wind.name}`, [wind.letter, ...(wind.key ? [`<${wind.key}>`] : [])], (edit, { count }) => edit.moveTo(along(edit.caret.at, wind, count))]),
    ["move-on", "Move along the typing direction", [" "], (edit, { count }) => edit.place(along(edit.caret.at, edit.caret.heading, count * edit.caret.speed))],
    ["row-start", "Go to the start of the row", ["0", "<Home>"], (edit) => edit.moveTo({ x: 0, y: edit.caret.at.y })],
    ["row-end", "Go to the end of the row", ["$", "<End>"], (edit) => edit.moveTo({ x: edit.sheet.row(edit.caret.at.y).length - 1, y: edit.caret.at.y })],
    ["word", "Go to the next word", ["w"], (edit, { count }) => { for (let i = 0; i < count; i++) nextWord(edit); }],
    ["first-row", "Go to the first cell, or to row N", ["gg", "<Mod-Home>"], (edit, { given }) => edit.moveTo(given ? { x: 0, y: rowOnRuler(edit, given) } : ORIGIN)],
    ["last-row", "Go to the last row, or to row N", ["G", "<Mod-End>"], (edit, { given }) => edit.moveTo({ x: 0, y: given ? rowOnRuler(edit, given) : edit.sheet.lines.findLastIndex((line) => line !== "") })],
    ["page-up", "Go up 16 rows", ["<PageUp>"], page(-16)],
    ["page-down", "Go down 16 rows", ["<PageDown>"], page(16)],
  ]),
  ...group("Type", OUTSIDE_BLOCK, [
    ["insert", "Type here, the way the route goes", ["i"], typing.startInsert, { repeats, needsRoute }],
    ["append", "Type from the next cell", ["a"], typing.append, { repeats, needsRoute }],
    ["open-below", "Type on a new row below", ["o"], (edit) => typing.openRow(edit, edit.caret.at.y + 1), { repeats }],
    ["open-above", "Type on a new row above", ["O"], (edit) => typing.openRow(edit, edit.caret.at.y), { repeats }],
    ["escape", "Leave INSERT or BLOCK", ["<Escape>"], escapeMode, { modes: ANY }],
    ["retrace", "Go back one glyph and blank it", ["<Backspace>"], typing.retrace],
    ["next-row", "Go under where typing began", ["<Enter>"], typing.nextRow],
    ...WINDS.map((wind): Row => [`turn-${wind.name}`, `Type towards ${wind.arrow} ${wind.name}`, [`t${wind.letter}`], (edit) => edit.update({ heading: wind })]),
    ...WINDS.map((wind): Row => [`lay-${wind.name}`, `Lay ${wind.arrow} ${wind.name} and follow it`, [wind.letter.toUpperCase()], (edit, { count }) => typing.layArrow(edit, wind, count), { repeats }]),
    ["insert-text", "Insert code that prints a text…", ["gt"], undefined, { needsRoute, chore: "text" }],
    ["insert-number", "Insert code for a number…", ["gn"], undefined, { needsRoute, chore: "number" }],
  ]),
  ...group("Change", OUTSIDE_BLOCK, [
    ["blank", "Blank the cell", ["x", "<Delete>"], (edit, { count }) => overwrite(edit, BLANK, count), { repeats }],
    ["replace", "Replace the cell: r, then a glyph", ["r"], (edit, { glyph, count }) => overwrite(edit, glyph, count), { repeats, takesGlyph: true }],
    ["paste", "Paste the last block copied", ["p"], (edit) => block.paste(edit, edit.caret.register), { repeats, modes: ANY }],
    ["delete-row", "Delete the row", ["dd"], deleteRows, { repeats }],
    ["delete-column", "Delete the column", ["dc"], (edit, { count }) => edit.sheet.spliceColumns(edit.caret.at.x, count, 0), { repeats }],
    ["insert-row", "Insert a row", ["gr"], (edit, { count }) => edit.sheet.spliceRows(edit.caret.at.y, 0, count), { repeats }],
    ["insert-column", "Insert a column", ["gc"], (edit, { count }) => edit.sheet.spliceColumns(edit.caret.at.x, 0, count), { repeats }],
    ["make-room", "Make room above and to the left", ["gm"], (edit, { given }) => { block.leaveBlock(edit); typing.makeRoom(edit, given ?? 3); }, { needsRoute, modes: ANY }],
    ["repeat", "Repeat the last change", ["."]],
    ["undo", "Undo", ["z", "<Mod-z>"], undefined, { modes: ANY }],
    ["redo", "Redo", ["Z", "<Mod-Shift-z>", "<Mod-y>"], undefined, { modes: ANY }],
  ]),
  ...group("Block", ["block"], [
    ["block", "Start or leave a block", ["v"], (edit) => (edit.caret.mode === "block" ? block.leaveBlock(edit) : block.startBlock(edit)), { modes: ANY }],
    ["select-all", "Select the whole program", ["<Mod-a>"], block.selectAll, { modes: ANY }],
    ["copy", "Copy the block", ["c"], thenLeave(block.copyBlock)],
    ["cut", "Cut the block", ["d"], block.cutBlock],
    ["blank-block", "Blank the block", ["x", "<Delete>", "<Backspace>"], block.blankBlock],
    ["rotate", "Rotate the block clockwise", ["r"], transform(block.ROTATE), { needsRoute }],
    ["flip-across", "Flip the block left to right", ["f"], transform(block.FLIP_ACROSS), { needsRoute }],
    ["flip-over", "Flip the block top to bottom", ["F"], transform(block.FLIP_OVER), { needsRoute }],
    ...WINDS.map((wind): Row => [`shift-${wind.name}`, `Shift the block ${wind.arrow} ${wind.name}`, [wind.letter.toUpperCase(), ...(wind.key ? [`<Shift-${wind.key}>`] : [])], (edit, { count }) => block.shiftBlock(edit, wind, count), { needsRoute }]),
  ]),
  ...group("View", ANY, [
    ["zoom-in", "Zoom in", ["+"]],
    ["zoom-out", "Zoom out", ["-"]],
    ["fit", "Fit the program to the view", ["="]],
    ["next-problem", "Go to the next problem", ["]"], undefined, { needsRoute }],
    ["fix", "Fix the problem under the cursor", ["gf"], undefined, { needsRoute }],
    ["problems", "List the problems", ["gl"], undefined, { needsRoute }],
    ["help", "Show the keys", ["?"]],
  ]),
];
