// After a branch is typed, the cursor leaves it by the exit that the run takes, and a command takes it to the other.
import type { Heading } from "windrose-lang";
import { along, sameHeading, sameSpot, windOf } from "../../program/geometry.js";
import { opcodeOf } from "../../program/glyphs.js";
import { keyName } from "../../ui/keys.js";
import { type Cursor, caretField, cursorOf, type TypedKey } from "./caret.js";
import type { Edit } from "./edit.js";
import { segmentsInto } from "./on-route.js";

export const OTHER_EXIT_KEY = "<Alt-o>";

const nameOf = (wind: Heading): string => windOf(wind)?.name ?? "on";
const isBack = ({ heading }: Cursor, exit: Heading): boolean => exit.dx === -heading.dx && exit.dy === -heading.dy;

/** Nothing can be typed off the grid, and typing straight back would overwrite the code that leads to the branch. */
function isOpen(branch: Cursor, exit: Heading): boolean {
  const { x, y } = along(branch.at, exit, branch.speed);
  return x >= 0 && y >= 0 && !isBack(branch, exit);
}

/** The branch that an edit has just typed or laid, if its last glyph was one. */
export function branchTyped(edit: Edit): TypedKey | undefined {
  const key = edit.caret.lastTyped;
  // Backspace also changes the last key, but to an older one.
  return key && key.exits.length > 1 && key.previous === edit.before.field(caretField).lastTyped ? key : undefined;
}

/** Turns the cursor to the exit that the run takes; or to the other, if that one is not open, as in the loop `:#,_`. */
export function takeExit(edit: Edit, key: TypedKey, taken: Heading): void {
  if (edit.caret.lastTyped !== key) return;
  const { cursor, exits } = key;
  const other = exits.length === 2 ? exits.find((exit) => !sameHeading(exit, taken)) : undefined;
  const exit = [taken, other].find((each) => each && isOpen(cursor, each));
  if (exit) {
    edit.update({ heading: exit, branch: { key, exit } });
    edit.place(along(cursor.at, exit, cursor.speed));
  }

  const goes = `The run goes ${nameOf(taken)} here`;
  if (exit !== taken) {
    const where = isBack(cursor, taken) ? "back the way it came" : "off the grid";
    edit.explain(`${goes}, ${where}. Typing goes ${nameOf(edit.caret.heading)}.`);
  } else if (other && !isOpen(cursor, other)) {
    edit.explain(`${goes}.`);
  } else {
    edit.explain(`${goes}. ${keyName(OTHER_EXIT_KEY)} goes to ${other ? "the other" : "another"} exit, now or later.`);
  }
}

/** Goes to the next exit of the branch under the cursor, or else of the one that was typed last. */
export function takeOtherExit(edit: Edit): void {
  const exitsAt = ({ at }: Cursor): readonly Heading[] => opcodeOf(edit.language, edit.grid.get(at))?.exits ?? [];
  let { branch } = edit.caret;
  const { analysis } = edit.environment;
  if (exitsAt(edit.caret).length > 1 && !(branch && sameSpot(branch.key.cursor.at, edit.caret.at))) {
    const [into] = analysis ? segmentsInto(analysis, edit.caret.at) : [];
    const cursor = { ...cursorOf(edit.caret), ...(into && { heading: into, speed: into.speed }) };
    branch = { key: { cursor, exits: exitsAt(cursor) }, exit: edit.caret.heading };
  }
  if (!branch || exitsAt(branch.key.cursor) !== branch.key.exits) return;
  const { key, exit: last } = branch;
  const next = key.exits.findIndex((each) => sameHeading(each, last)) + 1;
  const exit = [...key.exits.slice(next), ...key.exits.slice(0, next)].find((each) => isOpen(key.cursor, each));
  if (!exit || sameHeading(exit, last)) {
    edit.explain("The other exit leads back the way the route came, or off the grid.");
    return;
  }
  edit.moveTo(along(key.cursor.at, exit, key.cursor.speed));
  edit.update({ heading: exit, headingChosen: true, speed: key.cursor.speed, branch: { key, exit } });
  edit.update({ start: cursorOf(edit.caret) });
}
