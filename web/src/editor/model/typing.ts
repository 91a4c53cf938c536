// Typing over cells, as in INSERT. The cursor goes on as a pointer would, so an arrow turns it.
import type { Heading, Spot } from "windrose-lang";
import { BLANK } from "../../program/cells.js";
import { along, EAST, SOUTH, sameHeading, windOf } from "../../program/geometry.js";
import { headingOf, opcodeOf, opcodeWithExits } from "../../program/glyphs.js";
import { isString, segmentsFrom } from "../../program/route.js";
import { blankBlock, leaveBlock } from "./block.js";
import { type Caret, cursorOf, type TypedKey } from "./caret.js";
import type { Edit } from "./edit.js";
import { isCommentText, restOfJump } from "./inert.js";
import { isOnRoute } from "./on-route.js";

/** Phone keyboards add one after an arrow, and it would take a cell of its own. */
export const VARIATION_SELECTOR = /[\ufe0e\ufe0f]/;

function rememberKey(edit: Edit, wroteCell: boolean): TypedKey {
  const { start, lastTyped } = edit.caret;
  return { cursor: cursorOf(edit.caret), start, height: edit.grid.height, wroteCell, exits: [], previous: lastTyped };
}

/** Overwrites the cursor's cell, and advances as a pointer would after running it, or along `turn`. */
export function typeGlyph(edit: Edit, typed: string, turn?: Heading): void {
  if (VARIATION_SELECTOR.test(typed)) return;
  const cursor = cursorOf(edit.caret);
  const opcode = opcodeOf(edit.language, typed);
  // A glyph that is jumped over, or is part of a string or a comment, is never run and so does not steer the cursor.
  const jump = restOfJump(edit);
  const isText = cursor.inString || (!jump && isCommentText(edit, typed));
  const steering = isText || jump ? undefined : opcode;
  const heading = jump ? cursor.heading : (turn ?? headingOf(steering) ?? cursor.heading);
  const glyph = (edit.environment.realArrows && !isText && headingOf(opcode) && opcode?.glyphs[0]) || typed;
  const speed = Math.max(1, cursor.speed + (steering?.accelerates ?? 0));
  const lastTyped = { ...rememberKey(edit, true), exits: steering?.exits ?? [] };
  const width = edit.grid.set(cursor.at, glyph);
  edit.update({
    heading,
    speed,
    inString: cursor.inString !== Boolean(opcode?.quotes && !jump),
    lastTyped,
    headingChosen: false,
  });
  if (lastTyped.exits.length > 1) edit.update({ branch: { key: lastTyped, exit: heading } });
  const stride = jump || speed;
  // Going east, the cursor has to clear a character that fills several cells.
  if (edit.place(along(cursor.at, heading, heading.dx > 0 ? Math.max(stride, width) : stride))) return;
  edit.place(cursor.at);
  edit.notifyOfEdge();
}

/** Types a glyph that comes from the palette or from a command, and so may come in any mode. */
export function layGlyph(edit: Edit, glyph: string, turn?: Heading): void {
  if (edit.caret.mode === "block") {
    if (edit.environment.modeless) blankBlock(edit);
    else leaveBlock(edit);
  }
  if (needsHeading(edit.caret)) followRoute(edit);
  typeGlyph(edit, glyph, turn);
}

/** In NORMAL the cursor moves without looking at the route, so the first glyph laid after a move has to. */
export const needsHeading = ({ mode, resume, lastTyped }: Caret): boolean =>
  (mode === "block" ? resume : mode) === "normal" && !lastTyped;

export function layArrow(edit: Edit, heading: Heading, count: number): void {
  const glyph = opcodeWithExits(edit.language, [heading])?.glyphs[0];
  if (glyph === undefined) {
    edit.notify(`${edit.language.name} has no arrow that points ${windOf(heading)?.name}.`);
    return;
  }
  edit.update({ inString: false });
  for (let laid = 0; laid < count && edit.effects.length === 0; laid++) typeGlyph(edit, glyph, heading);
}

/** Goes back over the last glyph typed, turns included, and blanks it. Rows that were added for it go too. */
export function backspace(edit: Edit): void {
  const { lastTyped, at, heading, speed } = edit.caret;
  if (lastTyped) {
    edit.update({ ...lastTyped.cursor, start: lastTyped.start, lastTyped: lastTyped.previous });
    if (lastTyped.wroteCell) edit.grid.set(edit.caret.at, BLANK);
    edit.grid.resize(lastTyped.height);
  } else if (edit.place(along(at, heading, -speed))) {
    edit.grid.set(edit.caret.at, BLANK);
  } else {
    edit.place(at);
  }
}

/** Backspaces as far as the previous blank, or as far as there is a way back. */
export function backspaceWord(edit: Edit): void {
  const behind = ({ lastTyped, at, heading, speed }: Caret): Spot => lastTyped?.cursor.at ?? along(at, heading, -speed);
  do backspace(edit);
  while (edit.grid.get(behind(edit.caret)) !== BLANK && edit.caret.lastTyped?.wroteCell !== false);
}

export function nextRow(edit: Edit): void {
  const { start, undoStepOpen, mode } = edit.caret;
  const lastTyped = mode === "insert" ? rememberKey(edit, false) : undefined;
  edit.update({ heading: start.heading });
  edit.moveTo(along(start.at, SOUTH));
  edit.update({ undoStepOpen, lastTyped });
}

/** Takes up the direction, speed and string mode with which the route leaves the cursor's cell. A chosen direction stays. */
export function followRoute(edit: Edit): void {
  const { analysis } = edit.environment;
  const segments = analysis ? segmentsFrom(analysis, edit.caret.at) : [];
  const segment =
    segments.find((each) => sameHeading(each, edit.caret.heading)) ??
    (edit.caret.headingChosen ? undefined : segments[0]);
  if (segment) edit.update({ heading: { dx: segment.dx, dy: segment.dy }, speed: segment.speed });
  const { heading, speed } = edit.caret;
  const behind = (at: Spot): Spot => along(at, heading, -speed);
  let quotes = 0;
  for (let at = behind(edit.caret.at); isString(analysis, at); at = behind(at)) {
    if (opcodeOf(edit.language, edit.grid.get(at))?.quotes) quotes++;
  }
  edit.update({ inString: quotes % 2 === 1 || (!segment && edit.caret.inString) });
  edit.update({ start: cursorOf(edit.caret) });
}

export function startInsert(edit: Edit): void {
  edit.update({ mode: "insert", intoRoute: false, lastTyped: undefined, undoStepOpen: false, repeat: undefined });
  followRoute(edit);
}

/** It starts even off the route, since the keys that follow are meant as text and must not run as commands. */
export function startTypingIntoRoute(edit: Edit): void {
  startInsert(edit);
  edit.update({ intoRoute: true, insertion: undefined });
  const { analysis } = edit.environment;
  if (analysis && !isOnRoute(analysis, edit.caret.at)) edit.explain("No route comes to this cell. Move onto one.");
}

export function append(edit: Edit): void {
  startInsert(edit);
  const { at, heading, speed, inString } = edit.caret;
  const quotes = Boolean(opcodeOf(edit.language, edit.grid.get(at))?.quotes);
  edit.place(along(at, heading, speed));
  edit.update({ inString: inString !== quotes });
  edit.update({ start: cursorOf(edit.caret) });
}

export function openRow(edit: Edit, y: number): void {
  edit.grid.spliceRows(y, 0, 1);
  edit.update({ mode: "insert", intoRoute: false, heading: EAST, repeat: undefined });
  edit.moveTo({ x: 0, y });
  edit.continuous = true;
}

/** Moves the program down and right. If runs start on its first cell, arrows or wire lead from there to its old start. */
export function makeRoom(edit: Edit, cells: number): void {
  const { analysis } = edit.environment;
  const top = Math.max(0, -(analysis?.origin.y ?? 0));
  const { startHeading, routeGlyph } = edit.language;
  edit.grid.spliceColumns(0, 0, cells, top);
  edit.grid.spliceRows(top, 0, cells);
  if (startHeading && routeGlyph) {
    for (let i = 0; i < cells; i++) edit.grid.set(along({ x: 0, y: top }, startHeading, i), routeGlyph);
  } else if (startHeading) {
    const arrow = (heading: Heading): string => opcodeWithExits(edit.language, [heading])?.glyphs[0] ?? BLANK;
    edit.grid.set({ x: 0, y: top }, arrow(SOUTH));
    edit.grid.set({ x: 0, y: top + cells }, arrow(startHeading));
  }
  edit.moveTo(along(edit.caret.at, { dx: 1, dy: 1 }, cells));
  edit.notify(`Moved the program by (${cells}, ${cells}). Coordinates that it computes need the same change.`);
}

/** Lays down cells placed from the cursor, all or none, and goes on to `next`. */
export function layCode(edit: Edit, code: { cells: readonly (Spot & { glyph: string })[]; next: Spot }): void {
  const from = ({ x, y }: Spot): Spot => along(edit.caret.at, { dx: x, dy: y });
  if (code.cells.map(from).some(({ x, y }) => x < 0 || y < 0)) {
    edit.notifyOfEdge();
    return;
  }
  for (const cell of code.cells) edit.grid.set(from(cell), cell.glyph);
  edit.place(from(code.next));
  edit.update({ lastTyped: undefined });
}
