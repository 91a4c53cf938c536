import type { Heading, Spot } from "windrose-lang";
import { BLANK } from "../../program/cells.js";
import { along, EAST, SOUTH, sameHeading, windOf } from "../../program/geometry.js";
import { headingOf, opcodeOf, opcodeWithExits } from "../../program/glyphs.js";
import { isString, legsFrom, legsOf } from "../../program/route.js";
import { penOf } from "./caret.js";
import type { Edit } from "./edit.js";

const VARIATION_SELECTOR = /[\ufe0e\ufe0f]/;

/** Overwrites the cursor's cell, and advances as a pointer would after running it, or along `turn`. */
export function typeGlyph(edit: Edit, typed: string, turn?: Heading): void {
  // Phone keyboards add one after an arrow, and it would take a cell of its own.
  if (VARIATION_SELECTOR.test(typed)) return;
  const pen = penOf(edit.caret);
  const opcode = opcodeOf(edit.language, typed);
  const active = pen.inString ? undefined : opcode;
  const heading = turn ?? headingOf(active) ?? pen.heading;
  const glyph = (edit.surroundings.realArrows && headingOf(active) && active?.glyphs[0]) || typed;
  const speed = Math.max(1, pen.speed + (active?.accelerates ?? 0));
  const width = edit.sheet.set(pen.at, glyph);
  edit.update({
    heading,
    speed,
    inString: pen.inString !== Boolean(opcode?.quotes),
    trail: { pen, before: edit.caret.trail },
  });
  if (edit.place(along(pen.at, heading, heading.dx > 0 ? Math.max(speed, width) : speed))) return;
  edit.place(pen.at);
  edit.notifyOfEdge();
}

export function layArrow(edit: Edit, heading: Heading, count: number): void {
  const glyph = opcodeWithExits(edit.language, [heading])?.glyphs[0];
  if (glyph === undefined) {
    edit.notify(`${edit.language.name} has no arrow that points ${windOf(heading)?.name}.`);
    return;
  }
  edit.update({ inString: false });
  for (let laid = 0; laid < count && edit.requests.length === 0; laid++) typeGlyph(edit, glyph, heading);
}

/** Goes back over the last glyph typed, turns included, and blanks it. */
export function retrace(edit: Edit): void {
  const { trail, at, heading, speed } = edit.caret;
  if (trail) {
    edit.update({ ...trail.pen, trail: trail.before });
  } else if (!edit.place(along(at, heading, -speed))) {
    edit.place(at);
    return;
  }
  edit.sheet.set(edit.caret.at, BLANK);
}

export function nextRow(edit: Edit): void {
  const { start, typing } = edit.caret;
  edit.update({ heading: start.heading });
  edit.moveTo(along(start.at, SOUTH));
  edit.update({ typing });
}

/** Takes up the direction, speed and string mode with which the route leaves the cursor's cell. */
export function aim(edit: Edit): void {
  const { analysis } = edit.surroundings;
  const legs = analysis ? legsFrom(analysis, edit.caret.at) : [];
  const leg = legs.find((each) => sameHeading(each, edit.caret.heading)) ?? legs[0];
  if (leg) edit.update({ heading: { dx: leg.dx, dy: leg.dy }, speed: leg.speed });
  const { heading, speed } = edit.caret;
  const behind = (at: Spot): Spot => along(at, heading, -speed);
  let quotes = 0;
  for (let at = behind(edit.caret.at); isString(analysis, at); at = behind(at)) {
    if (opcodeOf(edit.language, edit.sheet.get(at))?.quotes) quotes++;
  }
  edit.update({ inString: quotes % 2 === 1 || (!leg && edit.caret.inString) });
  edit.update({ start: penOf(edit.caret) });
}

export function startInsert(edit: Edit): void {
  edit.update({ mode: "insert", trail: undefined, typing: false, repeat: undefined });
  aim(edit);
}

export function append(edit: Edit): void {
  startInsert(edit);
  const { at, heading, speed, inString } = edit.caret;
  const quotes = Boolean(opcodeOf(edit.language, edit.sheet.get(at))?.quotes);
  edit.place(along(at, heading, speed));
  edit.update({ inString: inString !== quotes });
  edit.update({ start: penOf(edit.caret) });
}

export function openRow(edit: Edit, y: number): void {
  edit.sheet.spliceRows(y, 0, 1);
  edit.update({ mode: "insert", heading: EAST, repeat: undefined });
  edit.moveTo({ x: 0, y });
  edit.typed = true;
}

/** Moves the program down and right. If it starts at the origin, arrows lead from there to its old start. */
export function makeRoom(edit: Edit, cells: number): void {
  const { analysis } = edit.surroundings;
  const top = Math.max(0, -(analysis?.origin.y ?? 0));
  const [first] = analysis ? legsOf(analysis) : [];
  const [down, right] = [SOUTH, EAST].map((heading) => opcodeWithExits(edit.language, [heading])?.glyphs[0]);
  edit.sheet.spliceColumns(0, 0, cells, top);
  edit.sheet.spliceRows(top, 0, cells);
  if (edit.language.wire) {
    for (let i = 0; i < cells; i++) edit.sheet.set({ x: i, y: top + i }, down ?? BLANK);
  } else if (down && right && analysis?.origin.x === 0 && first?.x === 0) {
    edit.sheet.set({ x: 0, y: top }, down);
    edit.sheet.set({ x: 0, y: top + cells }, right);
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
  for (const cell of code.cells) edit.sheet.set(from(cell), cell.glyph);
  edit.place(from(code.next));
  edit.update({ trail: undefined });
}
