// Every command of the grid editor, in one table that keys, buttons, the command menu and Help all read.
import { redo, redoDepth, undo, undoDepth } from "@codemirror/commands";
import type { EditorState, StateCommand } from "@codemirror/state";
import type { Heading, Language, Opcode, Spot } from "windrose-lang";
import { BLANK } from "../../program/cells.js";
import { along, EAST, WINDS } from "../../program/geometry.js";
import { opcodeWithExits } from "../../program/glyphs.js";
import type { Command } from "../editor.js";
import { isMendedByConnecting, problemAt } from "../problems.js";
import * as block from "./block.js";
import { OTHER_EXIT_KEY, takeOtherExit } from "./branches.js";
import { cursorOf, type Mode, typesIntoRoute } from "./caret.js";
import type { Edit } from "./edit.js";
import * as moves from "./moves.js";
import { type RouteEdits, typeIntoRoute, withRouteEdits } from "./on-demand.js";
import type { Line } from "./room.js";
import * as typing from "./typing.js";

export interface Invocation {
  readonly count: number;
  /** The count as it was typed, if it was. */
  readonly given: number | undefined;
  /** The last key, which is the glyph for a command that takes one. Empty if it came from a button or the menu. */
  readonly key: string;
  /** Presses another key, as part of the same edit. */
  press(key: string): void;
}

export interface GridCommand extends Command {
  /** Where its keys work. Those that are characters never do in INSERT. By id it can be performed in any mode. */
  readonly modes: readonly Mode[];
  readonly run: (edit: Edit, invocation: Invocation) => void;
  /** What to say when it finds nothing to do. */
  readonly otherwise?: string;
  readonly takesGlyph?: boolean;
  /** `.` repeats it. */
  readonly repeats?: boolean;
  /** It has to wait until the analysis has caught up with the text. */
  readonly needsAnalysis?: boolean;
  /** It makes no sense for the cursor's cell alone. */
  readonly needsBlock?: boolean;
  /** It only moves the cursor. */
  readonly moves?: boolean;
  /** In INSERT it counts as typing, for undo and for `.`. */
  readonly types?: boolean;
}

type Run = GridCommand["run"];
type Row = [id: string, title: string, keys: string[], run: Run, more?: Partial<GridCommand>];

const ANY: Mode[] = ["normal", "insert", "block"];
const OUTSIDE_BLOCK: Mode[] = ["normal", "insert"];
const [repeats, needsAnalysis, needsBlock, types] = [true, true, true, true];
const AT_THE_EDGE = "The grid ends here.";
const NOTHING_BEHIND = "There is no cell behind the cursor.";

const group = (name: string, shared: Pick<GridCommand, "modes"> & Partial<GridCommand>, rows: Row[]): GridCommand[] =>
  rows.map(([id, title, keys, run, more]) => ({ id, group: name, title, keys, run, ...shared, ...more }));

const counted =
  (step: (edit: Edit) => void): Run =>
  (edit, { count }) => {
    for (let i = 0; i < count; i++) step(edit);
  };

const fromHistory =
  (command: StateCommand, depth: (state: EditorState) => number): Run =>
  (edit, { count }) => {
    for (let i = 0; i < Math.min(count, depth(edit.before)); i++)
      edit.afterwards((host) => command({ state: host.state(), dispatch: host.dispatch }));
  };

const alongRoute =
  (work: (edits: RouteEdits, edit: Edit, count: number) => void): Run =>
  (edit, { count }) =>
    withRouteEdits(edit, (edits, later) => work(edits, later, count));

const transform =
  (symmetry: block.Symmetry): Run =>
  (edit, { count }) =>
    block.transformBlock(edit, symmetry, count);

const page = (rows: number) => (edit: Edit) => edit.moveTo(along(edit.caret.at, { dx: 0, dy: rows }));

function overwrite(edit: Edit, glyph: string, count: number): void {
  const { at, heading } = edit.caret;
  for (let i = 0; i < count; i++) {
    const spot = along(at, heading, i);
    if (spot.x >= 0 && spot.y >= 0) edit.grid.set(spot, glyph);
  }
}

function erase(edit: Edit, { count }: Invocation): void {
  if (edit.caret.mode === "block") block.blankBlock(edit);
  else overwrite(edit, BLANK, count);
}

function backspace(edit: Edit, { key }: Invocation): void {
  const { mode, lastTyped, at, heading } = edit.caret;
  if (mode === "block") block.blankBlock(edit);
  else if (typesIntoRoute(edit.caret)) withRouteEdits(edit, (edits, later) => edits.backspaceInRoute(later));
  // In NORMAL, Vim's Backspace only moves. So does this one, except over what has just been laid.
  else if (mode === "normal" && key !== "" && !lastTyped) edit.moveTo(along(at, heading, -1));
  else typing.backspace(edit);
}

function backspaceWord(edit: Edit): void {
  if (typesIntoRoute(edit.caret)) withRouteEdits(edit, (edits, later) => edits.backspaceInRoute(later, true));
  else typing.backspaceWord(edit);
}

function layArrow(edit: Edit, wind: Heading, count: number): void {
  const glyph = opcodeWithExits(edit.language, [wind])?.glyphs[0];
  if (glyph && typesIntoRoute(edit.caret)) typeIntoRoute(edit, glyph);
  else typing.layArrow(edit, wind, count);
}

function enter(edit: Edit, { given }: Invocation): void {
  if (!edit.caret.connection) typing.nextRow(edit);
  else withRouteEdits(edit, (edits, later) => (given ? edits.setTicks(later, given) : edits.connect(later)));
}

function appendToRow(edit: Edit): void {
  edit.update({ mode: "insert", intoRoute: false, heading: EAST, repeat: undefined });
  moves.rowEnd(edit);
}

function deleteRows(edit: Edit, { count }: Invocation): void {
  const { y } = edit.caret.at;
  const text = edit.grid.lines.slice(y, y + count).join("\n");
  if (text !== "") edit.environment.register.text = text;
  edit.grid.spliceRows(y, count, 0);
}

function escapeMode(edit: Edit): void {
  if (edit.caret.mode === "block") block.leaveBlock(edit);
  else if (edit.caret.connection) edit.update({ connection: undefined });
  else if (edit.environment.modeless && !edit.caret.intoRoute)
    edit.explain("Modes are off in Options. Tab leaves the editor.");
  else {
    const mode = edit.environment.modeless ? "insert" : "normal";
    edit.update({ mode, intoRoute: false, insertion: undefined, undoStepOpen: false, lastTyped: undefined });
  }
}

function repeat(edit: Edit, { given, press }: Invocation): void {
  const { repeat: last, mode } = edit.caret;
  if (!last) {
    edit.explain("There is no change for . to repeat.");
    return;
  }
  edit.update({ mode: "normal" });
  for (const key of [...`${given ?? last.count}`, ...last.keys]) press(key);
  edit.update({ mode, intoRoute: false, lastTyped: undefined, start: cursorOf(edit.caret) });
  edit.continuous = false;
}

function copy(edit: Edit): void {
  block.copyBlock(edit);
  block.leaveBlock(edit, block.blockOf(edit.caret));
}

export function fix(edit: Edit, at: Spot): void {
  const { analysis } = edit.environment;
  const problem = problemAt(analysis, at);
  if (problem?.fix) {
    edit.afterwards((host) => host.fix(problem));
  } else if (problem && isMendedByConnecting(commandsFor(edit.language), analysis, problem)) {
    block.leaveBlock(edit, problem);
    withRouteEdits(edit, (edits, later) => edits.startConnection(later));
  }
}

// biome-ignore format: one command a line reads as the table it is
const MOVES = group("Move", { modes: ANY, moves: true, otherwise: "The cursor is there already." }, [
  ...WINDS.map((wind): Row => [`move-${wind.name}`, `Move ${wind.arrow} ${wind.name}`, [wind.letter, ...(wind.key ? [`<${wind.key}>`] : [])], (edit, { count }) => edit.moveTo(along(edit.caret.at, wind, count)), { otherwise: AT_THE_EDGE }]),
  ["move-on", "Move along the typing direction", [" "], (edit, { count }) => { edit.place(along(edit.caret.at, edit.caret.heading, count * edit.caret.speed)); edit.update({ floating: undefined }); }, { otherwise: AT_THE_EDGE }],
  ["row-start", "Go to the start of the row", ["0", "<Home>"], (edit) => edit.moveTo({ x: 0, y: edit.caret.at.y })],
  ["row-end", "Go to the end of the row", ["$", "<End>"], moves.rowEnd],
  ["word", "Go to the next word", ["w", "<Mod-ArrowRight>"], counted(moves.nextWord), { otherwise: "No word comes after this." }],
  ["word-back", "Go to the previous word", ["<Mod-ArrowLeft>"], counted(moves.previousWord), { otherwise: "No word comes before this." }],
  ["first-row", "Go to the first cell, or to row N", ["gg", "<Mod-Home>", "<Mod-ArrowUp>"], (edit, { given }) => (given ? moves.goToRow(edit, given) : edit.moveTo({ x: 0, y: 0 }))],
  ["last-row", "Go to the last row, or to row N", ["G", "<Mod-End>", "<Mod-ArrowDown>"], (edit, { given }) => (given ? moves.goToRow(edit, given) : edit.moveTo({ x: 0, y: edit.grid.lines.findLastIndex((line) => line !== "") }))],
  ["page-up", "Go up 16 rows", ["<PageUp>"], page(-16), { otherwise: AT_THE_EDGE }],
  ["page-down", "Go down 16 rows", ["<PageDown>"], page(16), { otherwise: AT_THE_EDGE }],
]);

/** The opcodes that change a pointer's speed are on no keyboard, so they take the keys of `>` and `<`. */
function speedRow({ glyphs: [glyph = ""], label, accelerates }: Opcode, _: number, all: readonly Opcode[]): Row {
  const [change, keys] = accelerates > 0 ? ["more", ["g>", "<Alt-.>"]] : ["less", ["g<", "<Alt-,>"]];
  const words = [accelerates > 0 ? "faster" : "slower", ...all.map((opcode) => opcode.label)];
  const lay = counted((edit) => (typesIntoRoute(edit.caret) ? typeIntoRoute : typing.layGlyph)(edit, glyph));
  return [
    `lay-${label}`,
    `Lay ${glyph} ${label}, for ${change} speed`,
    keys,
    lay,
    { words, repeats, needsAnalysis, types, modes: ANY },
  ];
}

/** Where the language can mend a cut, the key does that, and its capital makes the raw insertion. */
function roomRows(line: Line, edits: Language["edits"]): Row[] {
  const otherwise = `The program ends ${line === "row" ? "above" : "before"} this ${line}.`;
  const more = { repeats, otherwise, words: line === "row" ? ["line", "room"] : ["room"] };
  const [id, title, key] = [`insert-${line}`, `Insert a ${line}`, line.charAt(0)];
  const raw: Run = ({ grid, caret: { at } }, { count }) =>
    line === "row" ? grid.spliceRows(at.y, 0, count) : grid.spliceColumns(at.x, 0, count);
  const mended = alongRoute((edits, edit, count) => edits.insertMended(edit, line, count));
  const warned = alongRoute((edits, edit, count) => edits.insertRaw(edit, line, count));
  if (!edits.includes(line)) return [[id, title, [`g${key}`], raw, more]];
  return [
    [id, title, [`g${key}`], mended, { ...more, needsAnalysis }],
    [`insert-raw-${line}`, `${title} without mending`, [`g${key.toUpperCase()}`], warned, { ...more, needsAnalysis }],
  ];
}

/** The commands that need an edit of the engine's, by its kind. */
// biome-ignore format: one command a line reads as the table it is
const ROUTE_ROWS: Readonly<Record<string, Row>> = {
  insert: ["insert-into-route", "Type into the route, after this cell", ["I"], typing.startTypingIntoRoute, { repeats, words: ["insert", "add"], otherwise: "Typing goes into the route already." }],
  remove: ["remove-from-route", "Take this cell out of the route", ["X"], alongRoute((edits, edit, count) => edits.takeOut(edit, count)), { repeats, words: ["remove", "delete"] }],
  connect: ["connect", "Connect this cell to another", ["gw"], alongRoute((edits, edit) => edits.connect(edit)), { words: ["way", "path", "join"] }],
  meet: ["meet", "Make two pointers meet", ["gM"], alongRoute((edits, edit) => edits.makeThemMeet(edit)), { words: ["miss", "delay", "collide", "them"] }],
};

// biome-ignore format: one command a line reads as the table it is
const tableFor = ({ opcodes, chores, edits }: Language): GridCommand[] => [
  ...MOVES,
  ...group("Type", { modes: OUTSIDE_BLOCK }, [
    ["insert", "Type here, the way the route goes", ["i", "<Insert>"], typing.startInsert, { repeats, needsAnalysis, otherwise: "Typing always overwrites here." }],
    ["append", "Type from the next cell", ["a"], typing.append, { repeats, needsAnalysis }],
    ["append-to-row", "Type after the end of the row", ["A"], appendToRow, { repeats }],
    ["open-below", "Type on a new row below", ["o"], (edit) => typing.openRow(edit, edit.caret.at.y + 1), { repeats }],
    ["open-above", "Type on a new row above", ["O"], (edit) => typing.openRow(edit, edit.caret.at.y), { repeats }],
    ["escape", "Leave INSERT or BLOCK", ["<Escape>", "<Ctrl-[>"], escapeMode, { modes: ANY, otherwise: "i starts typing, and Tab leaves the editor." }],
    ["retrace", "Go back one glyph and blank it", ["<Backspace>"], backspace, { modes: ANY, types, words: ["backspace"], otherwise: NOTHING_BEHIND }],
    ["retrace-word", "Go back one word and blank it", ["<Mod-Backspace>", "<Alt-Backspace>"], backspaceWord, { modes: ["insert"], types, words: ["backspace"], otherwise: NOTHING_BEHIND }],
    ["next-row", "Go under where typing began", ["<Enter>"], enter, { types }],
    ...WINDS.map((wind): Row => [`turn-${wind.name}`, `Type towards ${wind.arrow} ${wind.name}`, [`t${wind.letter}`], (edit) => edit.update({ heading: wind, headingChosen: true }), { words: ["direction"], otherwise: `Typing goes ${wind.name}.` }]),
    ...WINDS.map((wind): Row => [`lay-${wind.name}`, `Lay ${wind.arrow} ${wind.name} and follow it`, [wind.letter.toUpperCase(), `<Alt-${wind.letter}>`, `<Alt-Shift-${wind.letter}>`], (edit, { count }) => layArrow(edit, wind, count), { repeats, types, words: ["arrow"] }]),
    ...(opcodes.some(({ exits }) => exits.length > 1) ? [["other-exit", "Go to the branch's other exit", ["go", OTHER_EXIT_KEY], takeOtherExit, { needsAnalysis, otherwise: "There is no branch under the cursor, and none was typed." }] satisfies Row] : []),
    ...opcodes.filter(({ accelerates }) => accelerates !== 0).map(speedRow),
    ...(chores.includes("text") ? [["insert-text", "Insert code that prints a text…", ["gt"], (edit) => edit.afterwards((host) => host.openDialog("insert-text")), { needsAnalysis }] satisfies Row] : []),
    ...(chores.includes("number") ? [["insert-number", "Insert code for a number…", ["gn"], (edit) => edit.afterwards((host) => host.openDialog("insert-number")), { needsAnalysis }] satisfies Row] : []),
  ]),
  ...group("Route", { modes: OUTSIDE_BLOCK, needsAnalysis }, Object.entries(ROUTE_ROWS).flatMap(([kind, row]) => (edits.includes(kind) ? [row] : []))),
  ...group("Change", { modes: OUTSIDE_BLOCK }, [
    ["erase", "Blank the cell or the block", ["x", "<Delete>"], erase, { repeats, modes: ANY, words: ["erase", "delete", "clear"], otherwise: "This cell is blank already." }],
    ["replace", "Replace the cell: r, then a glyph", ["r"], (edit, { key, count }) => overwrite(edit, key, count), { repeats, takesGlyph: true, otherwise: "This cell holds that already." }],
    ["paste", "Paste the last block copied", ["p"], block.pasteRegister, { repeats, modes: ANY, otherwise: "These cells hold that already." }],
    ["delete-row", "Delete the row", ["dd"], deleteRows, { repeats, words: ["line"], otherwise: "The program ends above this row." }],
    ["delete-column", "Delete the column", ["dc"], (edit, { count }) => edit.grid.spliceColumns(edit.caret.at.x, count, 0), { repeats, otherwise: "The program ends before this column." }],
    ...roomRows("row", edits),
    ...roomRows("column", edits),
    ["make-room", "Make room above and to the left", ["gm"], (edit, { given }) => { block.leaveBlock(edit); typing.makeRoom(edit, given ?? 3); }, { needsAnalysis, modes: ANY }],
    ["repeat", "Repeat the last change", ["."], repeat, { needsAnalysis }],
    ["undo", "Undo", ["z", "<Mod-z>"], fromHistory(undo, undoDepth), { modes: ANY, otherwise: "There is nothing to undo." }],
    ["redo", "Redo", ["Z", "<Mod-Shift-z>", "<Mod-y>"], fromHistory(redo, redoDepth), { modes: ANY, otherwise: "There is nothing to redo." }],
  ]),
  ...group("Block", { modes: ["block"], words: ["selection"] }, [
    ["block", "Start or leave a block", ["v"], (edit) => (edit.caret.mode === "block" ? block.leaveBlock(edit) : block.startBlock(edit)), { modes: ANY }],
    ["select-all", "Select the whole program", ["<Mod-a>"], block.selectAll, { modes: ANY, otherwise: "All of it is selected." }],
    ["copy", "Copy the block", ["c"], copy],
    ["cut", "Cut the block", ["d"], block.cutBlock],
    ["rotate", "Rotate the block clockwise", ["r"], transform(block.ROTATE), { needsAnalysis, needsBlock }],
    ["flip-across", "Flip the block left to right", ["f"], transform(block.FLIP_ACROSS), { needsAnalysis, needsBlock, words: ["selection", "mirror"] }],
    ["flip-over", "Flip the block top to bottom", ["F"], transform(block.FLIP_OVER), { needsAnalysis, needsBlock, words: ["selection", "mirror"] }],
    ...WINDS.map((wind): Row => [`shift-${wind.name}`, `Shift the block ${wind.arrow} ${wind.name}`, [wind.letter.toUpperCase(), ...(wind.key ? [`<Alt-${wind.key}>`] : [])], (edit, { count }) => block.shiftBlock(edit, wind, count), { needsAnalysis, needsBlock, words: ["selection", "move"] }]),
  ]),
  ...group("View", { modes: ANY }, [
    ["zoom-in", "Zoom in", ["+"], (edit) => edit.afterwards((host) => host.zoom(1.15))],
    ["zoom-out", "Zoom out", ["-"], (edit) => edit.afterwards((host) => host.zoom(1 / 1.15))],
    ["fit", "Fit the program to the view", ["="], (edit) => edit.afterwards((host) => host.fit())],
    ["next-problem", "Go to the next problem", ["]"], counted(moves.nextProblem), { needsAnalysis, otherwise: "There is no other problem." }],
    ["fix", "Fix the problem under the cursor", ["gf"], (edit) => fix(edit, edit.caret.at), { needsAnalysis, otherwise: "No problem here has a fix." }],
    ["problems", "List the problems…", ["gl"], (edit) => edit.afterwards((host) => host.openDialog("problems")), { needsAnalysis }],
    ["help", "Show the keys", ["?"], (edit) => edit.afterwards((host) => host.openDialog("keys")), { words: ["help", "shortcuts"] }],
  ]),
];

const tables = new WeakMap<Language, readonly GridCommand[]>();

export function commandsFor(language: Language): readonly GridCommand[] {
  const table = tables.get(language) ?? tableFor(language);
  tables.set(language, table);
  return table;
}
