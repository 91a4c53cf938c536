// Where a typed glyph does not steer the cursor, because no pointer would run it: after a jump, and in a comment.
import type { EditorState } from "@codemirror/state";
import type { Language } from "windrose-lang";
import { along, sameHeading } from "../../program/geometry.js";
import { headingOf, opcodeOf } from "../../program/glyphs.js";
import { segmentsFrom } from "../../program/route.js";
import { type Cursor, caretField, languageFacet } from "./caret.js";
import { CellGrid } from "./cell-grid.js";
import type { Edit } from "./edit.js";
import { isOnRoute } from "./on-route.js";

/** The opcode table tells only that the glyph behind the cursor has the tone of flow, "f". The route tells if it jumps. */
const mayFollowJump = (language: Language, grid: CellGrid, { at, heading, speed, inString }: Cursor): boolean =>
  !inString && opcodeOf(language, grid.get(along(at, heading, -speed)))?.tone === "f";

function isAsciiArrow(language: Language, glyph: string): boolean {
  const opcode = opcodeOf(language, glyph);
  return Boolean(headingOf(opcode) && opcode?.aliases.includes(glyph));
}

/** Whether typing this glyph has to wait for the analysis, to know if it steers the cursor. */
export function mayBeInert(state: EditorState, glyph: string): boolean {
  const [language, caret] = [state.facet(languageFacet), state.field(caretField)];
  return isAsciiArrow(language, glyph) || mayFollowJump(language, new CellGrid(state.doc, language.layout), caret);
}

/** If a pointer jumps over the cursor's cell, how many cells further it lands; else 0. */
export function restOfJump({ language, grid, caret, environment: { analysis } }: Edit): number {
  if (!analysis || !mayFollowJump(language, grid, caret)) return 0;
  const { at, heading, speed } = caret;
  const segments = segmentsFrom(analysis, along(at, heading, -speed));
  const jump = segments.find((each) => sameHeading(each, heading) && each.speed === speed && each.stride > speed);
  return jump ? jump.stride - speed : 0;
}

/**
 * Whether this is an arrow's ASCII spelling, typed as part of a comment. Code that is not joined to the route yet is told
 * from a comment by having only opcodes, and an arrow before its first `v`.
 */
export function isCommentText(
  { language, grid, caret, before, environment: { analysis } }: Edit,
  glyph: string,
): boolean {
  if (!analysis || caret.inString || !isAsciiArrow(language, glyph) || isOnRoute(analysis, caret.at)) return false;
  const typed = [];
  for (let key = caret.lastTyped; key?.wroteCell; key = key.previous)
    typed.push(opcodeOf(language, grid.get(key.cursor.at)));
  if (typed.includes(undefined)) return true;
  // While `.` repeats some typing, the analysis does not have the glyphs before this one.
  const isRepeated = caret.lastTyped !== before.field(caretField).lastTyped;
  return /\p{L}/u.test(glyph) && !isRepeated && !typed.some(headingOf);
}
