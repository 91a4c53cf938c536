// After a branch is typed, the cursor leaves it by the exit that the run takes.
import type { Heading, Opcode } from "windrose-lang";
import { along, sameHeading, windOf } from "../../program/geometry.js";
import { opcodeOf } from "../../program/glyphs.js";
import { caretField, type TypedKey } from "./caret.js";
import type { Edit } from "./edit.js";

export interface TypedBranch {
  readonly key: TypedKey;
  readonly exits: Opcode["exits"];
}

/** The branch that an edit has just typed or laid, if its last glyph was one. */
export function branchTyped(edit: Edit): TypedBranch | undefined {
  const key = edit.caret.lastTyped;
  // Backspace also changes the last key, but to an older one.
  if (!key?.wroteCell || key.cursor.inString || key.previous !== edit.before.field(caretField).lastTyped)
    return undefined;
  const exits = opcodeOf(edit.language, edit.grid.get(key.cursor.at))?.exits ?? [];
  return exits.length > 1 ? { key, exits } : undefined;
}

/**
 * Turns the cursor to the exit that the run takes. Nothing can be typed off the grid, and typing straight back would
 * overwrite the code that leads to the branch, as in the loop `:#,_`. In those cases the cursor takes the other exit.
 */
export function takeExit(edit: Edit, { key, exits }: TypedBranch, taken: Heading): void {
  if (edit.caret.lastTyped !== key) return;
  const { at, heading, speed } = key.cursor;
  const isBack = (exit: Heading): boolean => exit.dx === -heading.dx && exit.dy === -heading.dy;
  const isOpen = (exit: Heading): boolean => {
    const { x, y } = along(at, exit, speed);
    return x >= 0 && y >= 0 && !isBack(exit);
  };
  const other = exits.length === 2 ? exits.find((exit) => !sameHeading(exit, taken)) : undefined;
  const exit = [taken, other].find((each) => each && isOpen(each));
  if (exit) {
    edit.update({ heading: exit });
    edit.place(along(at, exit, speed));
  }

  const name = (wind: Heading): string => windOf(wind)?.name ?? "on";
  const goes = `The run goes ${name(taken)} here`;
  if (exit !== taken) {
    const where = isBack(taken) ? "back the way it came" : "off the grid";
    edit.explain(`${goes}, ${where}. Typing goes ${name(edit.caret.heading)}.`);
  } else if (other && isOpen(other)) {
    edit.explain(`${goes}. To type the other exit, click its route, ${name(other)} of the ${edit.grid.get(at)}.`);
  } else {
    edit.explain(other ? `${goes}.` : `${goes}. To type another exit, click its route.`);
  }
}
