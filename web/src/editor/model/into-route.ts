// Typing into the route, and taking glyphs out of it, as in a line of text.
//
// Each key inserts all that has been typed so far into the program as it was before the first key. So the text gets one
// detour and not one for each glyph, and Backspace gives back the very program that there was. Some texts, such as a string
// without its closing quote, cannot go in until they are complete. Those are held, and shown in the status line.
import type { Composition, Way } from "windrose-lang";
import { BLANK, splitLines } from "../../program/cells.js";
import { along, sameHeading } from "../../program/geometry.js";
import { segmentsFrom } from "../../program/route.js";
import { leaveBlock } from "./block.js";
import { caretField, type Insertion, typesIntoRoute } from "./caret.js";
import type { Edit } from "./edit.js";
import { type CellMove, NO_MOVE, reversed } from "./moved-cells.js";
import { departureFrom, isOnRoute, segmentsInto } from "./on-route.js";
import { inLanguage, layResult, type Rerouted, reroute, standOn, wayOf } from "./reroute.js";
import { followRoute, layCode, VARIATION_SELECTOR } from "./typing.js";

function isOffRoute({ environment: { analysis }, caret }: Edit): boolean {
  return analysis !== undefined && !isOnRoute(analysis, caret.at);
}

function wayOut(edit: Edit): Way {
  followRoute(edit);
  return wayOf(edit.caret.at, edit.caret.heading);
}

/** The way by which the route leaves the cell that comes before the cursor's. */
function wayIn({ environment: { analysis }, caret: { at, heading } }: Edit): Way | undefined {
  const segments = analysis ? segmentsInto(analysis, at) : [];
  const segment = segments.find((each) => sameHeading(each, heading)) ?? segments[0];
  return segment && wayOf(along(at, segment, -segment.stride), segment);
}

/** What is being typed, unless the text has been changed in some other way since. */
function insertionOf({ caret: { insertion }, before }: Edit): Insertion | undefined {
  return insertion?.shown === before.doc.toString() ? insertion : undefined;
}

function retype(edit: Edit, insertion: Insertion): void {
  const { source, after, text } = insertion;
  const done = (later: Edit, result: Rerouted): void => {
    const { undoStepOpen } = later.caret;
    later.moves.push(reversed(insertion.move));
    layResult(later, result);
    standOn(later, result.next ?? after);
    const shown = result.lines.join("\n");
    later.update({ undoStepOpen, insertion: { ...insertion, laid: text, shown, move: result.move } });
  };
  const refused = (later: Edit, reason: string): void => {
    // After a semicolon comes advice for a caller that cannot simply type on.
    const [cause] = reason.split("; ");
    if (typesIntoRoute(later.caret)) later.explain(`${text} is not in yet: ${cause}. Type on, or Backspace.`);
    else later.notify(`${text} was not inserted: ${reason}.`);
  };
  edit.continuous = true;
  edit.update({ insertion });
  edit.question = undefined;
  if (text === "") done(edit, { lines: splitLines(source), move: NO_MOVE });
  else reroute(edit, { kind: "insert", after: inLanguage(edit, after), text }, { done, refused }, source);
}

export function addToInsertion(edit: Edit, glyph: string): void {
  if (VARIATION_SELECTOR.test(glyph)) return;
  const source = edit.before.doc.toString();
  const insertion = insertionOf(edit) ?? {
    source,
    shown: source,
    after: wayOut(edit),
    text: "",
    laid: "",
    move: NO_MOVE,
  };
  retype(edit, { ...insertion, text: insertion.text + glyph });
}

/** Says so when an edit has ended the typing while some of it was still held. */
export function warnOfHeldText(edit: Edit): void {
  const { insertion, mode } = edit.before.field(caretField);
  if (mode !== "insert" || !insertion || insertion.text === insertion.laid || edit.caret.insertion) return;
  edit.notify(`${insertion.text.slice(insertion.laid.length)} could not go into the route, and was left out.`);
}

/** Takes out `count` glyphs, all or none. The cursor goes to `back` if that is given, and else to what has closed up. */
export function takeOut(edit: Edit, count: number, back?: Way): void {
  const moves: CellMove[] = [];
  const refused = (later: Edit, reason: string): void => later.notify(`Nothing was taken out: ${reason}.`);
  const remove = (asking: Edit, at: Way, source?: string): void => {
    const done = (later: Edit, result: Rerouted): void => {
      const [next, text] = [result.next ?? at, result.lines.join("\n")];
      if (moves.length + 1 < count) {
        moves.push(result.move);
        remove(later, next, text);
        return;
      }
      later.moves.push(...moves);
      layResult(later, result);
      standOn(later, back ? wayOf(result.move.forward(back), back) : next);
      if (later.before.doc.toString() === text) later.explain("There is nothing here to take out.");
    };
    reroute(asking, { kind: "remove", at: inLanguage(asking, at) }, { done, refused }, source);
  };
  if (isOffRoute(edit)) edit.explain(`No route comes to this cell. Delete blanks it.`);
  else remove(edit, wayOut(edit));
}

export function backspaceInRoute(edit: Edit, wholeWord = false): void {
  const insertion = insertionOf(edit);
  if (insertion?.text)
    retype(edit, { ...insertion, text: insertion.text.replace(wholeWord ? /\S*\s*$/u : /.$/su, "") });
  else takeOut(edit, 1, wayIn(edit));
}

/**
 * Puts composed code into the route. `code` is laid out for the typing direction, and `line` is the same as one line of
 * text. Off the route, and on the blanks after its last glyph, there is nothing to make way, so `code` is laid as it is.
 */
export function insertCode(edit: Edit, code: Composition, line: string): void {
  if (edit.caret.mode === "block") leaveBlock(edit);
  const {
    caret,
    grid,
    environment: { analysis },
  } = edit;
  if (typesIntoRoute(caret)) {
    addToInsertion(edit, line);
    return;
  }
  const isFree = code.cells.every(({ x, y }) => grid.get(along(caret.at, { dx: x, dy: y })) === BLANK);
  if (!analysis || isOffRoute(edit) || (isFree && !leadsToCode(edit))) {
    layCode(edit, code);
    return;
  }
  // While typing overwrites, the cursor stands on the cell that is to come next, and so it does afterwards.
  const before = caret.mode === "insert" ? wayIn(edit) : undefined;
  reroute(
    edit,
    { kind: "insert", after: inLanguage(edit, before ?? wayOut(edit)), text: line },
    {
      done(later, result) {
        layResult(later, result);
        const { next } = result;
        if (next) standOn(later, before ? wayOf(along(next, next, caret.speed), next) : next);
      },
      refused: (later, reason) => later.notify(`The code was not inserted: ${reason}.`),
    },
  );
}

function leadsToCode({ environment: { analysis }, caret: { at } }: Edit): boolean {
  return analysis !== undefined && segmentsFrom(analysis, at).length > 0 && !departureFrom(analysis, at);
}
