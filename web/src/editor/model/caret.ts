// The grid cursor and all that goes with it. It is a field of its own, apart from CodeMirror's selection, because it may
// stand where there is no text.
import { invertedEffects } from "@codemirror/commands";
import { Facet, StateEffect, StateField } from "@codemirror/state";
import type { Analysis, Heading, Language, Spot, Way } from "windrose-lang";
import { spotOf } from "../../program/cells.js";
import { EAST, ORIGIN, type Rectangle } from "../../program/geometry.js";
import type { CellMove } from "./moved-cells.js";

export type Mode = "normal" | "insert" | "block";

/** Where the next glyph goes, and how typing goes on from there. */
export interface Cursor {
  readonly at: Spot;
  readonly heading: Heading;
  readonly speed: number;
  readonly inString: boolean;
}

/** What Backspace goes back over: each glyph and each Enter since the cursor last moved, newest first. */
export interface TypedKey {
  /** The cursor, the start of typing and the number of rows, as they were before the key. */
  readonly cursor: Cursor;
  readonly start: Cursor;
  readonly height: number;
  readonly wroteCell: boolean;
  /** Where the glyph sends a pointer. It has none in a string, or if it is jumped over. */
  readonly exits: readonly Heading[];
  readonly previous: TypedKey | undefined;
}

export interface FloatingCell {
  readonly glyph: string;
  /** It is in a string or a comment, where a `v` is a letter and not an arrow. */
  readonly isText: boolean;
  /** It is a branch whose two exits have changed places since the block was selected. */
  readonly swapped: boolean;
}

/** A block while it is being moved or turned, like a paint program's floating selection: what it covers comes back. */
export interface FloatingBlock {
  /** The lines of the text without the block. */
  readonly under: readonly string[];
  readonly cells: readonly (readonly FloatingCell[])[];
}

/** What has been typed into the route since the cursor last moved. */
export interface Insertion {
  /** The program before the first key, and the place in it. */
  readonly source: string;
  readonly after: Way;
  readonly text: string;
  /** As much of the text as the engine has accepted, the program that came of it, and how that moved the cells. */
  readonly laid: string;
  readonly shown: string;
  readonly move: CellMove;
}

/** A connection that is being chosen. The cursor is where it should arrive. */
export interface Connection {
  readonly from: Way;
  readonly ticks?: number | undefined;
  readonly preview?: {
    readonly to: Way;
    readonly ticks: number | undefined;
    /** A sentence on how long the way takes, or why there is none. */
    readonly verdict: string;
    /** The arrows that it would lay; undefined if there is no way. */
    readonly cells: readonly (Spot & { readonly glyph: string })[] | undefined;
  };
}

/** The cursor, with all else that the editor remembers between keys: the mode, the block, a half-typed command. */
export interface Caret extends Cursor {
  readonly mode: Mode;
  /** The block's other corner. */
  readonly anchor: Spot;
  /** The mode that BLOCK returns to. */
  readonly resume: Mode;
  readonly floating: FloatingBlock | undefined;
  /** While a block is dragged: where it was, in what program. */
  readonly drag:
    | { readonly area: Rectangle; readonly source: string; readonly analysis: Analysis | undefined }
    | undefined;
  /** In INSERT, typing goes into the route instead of overwriting. */
  readonly intoRoute: boolean;
  readonly insertion: Insertion | undefined;
  readonly connection: Connection | undefined;
  /** Where typing began. */
  readonly start: Cursor;
  readonly lastTyped: TypedKey | undefined;
  /** The branch that was typed last, and the exit by which the cursor last left it. */
  readonly branch: { readonly key: Pick<TypedKey, "cursor" | "exits">; readonly exit: Heading } | undefined;
  /** The typing direction has just been chosen by a command, so the route must not overrule it. */
  readonly headingChosen: boolean;
  /** The last change was typing or dragging, so more of it belongs to the same undo step. */
  readonly undoStepOpen: boolean;
  /** The count and keys of a command that is not complete. */
  readonly pending: string;
  /** Why the last key did nothing, or did not do what it does in other editors. The next key clears it. */
  readonly explanation: string;
  /** What `.` repeats. Typing is added to it, so whatever starts INSERT clears it first. */
  readonly repeat: { readonly count: string; readonly keys: readonly string[] } | undefined;
}

/** What is forgotten when the cursor moves other than by typing. */
export const AFTER_A_MOVE = {
  floating: undefined,
  lastTyped: undefined,
  insertion: undefined,
  headingChosen: false,
  undoStepOpen: false,
};

export const languageFacet = Facet.define<Language, Language>({ combine: ([language]) => language as Language });
export const setCaret = StateEffect.define<Caret>();
const restoreCursor = StateEffect.define<Cursor>();

export const typesIntoRoute = ({ mode, intoRoute }: Caret): boolean => mode === "insert" && intoRoute;

export const cursorOf = ({ at, heading, speed, inString }: Cursor): Cursor => ({ at, heading, speed, inString });

export function freshCaret(mode: Mode): Caret {
  const cursor = { at: ORIGIN, heading: EAST, speed: 1, inString: false };
  const idle = { ...AFTER_A_MOVE, pending: "", explanation: "", repeat: undefined, branch: undefined };
  const route = { intoRoute: false, connection: undefined, drag: undefined };
  return { ...cursor, ...idle, ...route, mode, resume: mode, anchor: ORIGIN, start: cursor };
}

function placed(caret: Caret, cursor: Cursor): Caret {
  const mode = caret.mode === "block" ? caret.resume : caret.mode;
  return { ...caret, ...cursor, ...AFTER_A_MOVE, connection: undefined, mode, start: cursor };
}

export const caretField = StateField.define<Caret>({
  create: () => freshCaret("normal"),
  update(before, tr) {
    let caret = before;
    for (const effect of tr.effects) {
      if (effect.is(setCaret)) caret = effect.value;
      if (effect.is(restoreCursor)) caret = placed(caret, effect.value);
    }
    if (caret !== before) return caret;
    // CodeMirror's own commands, such as those of the problem list, know only its selection.
    if (tr.selection && tr.scrollIntoView) {
      const at = spotOf(tr.newDoc, tr.selection.main.from, tr.startState.facet(languageFacet).layout);
      return placed(caret, { ...cursorOf(caret), at });
    }
    return tr.docChanged ? placed(caret, cursorOf(caret)) : caret;
  },
  provide: (field) =>
    invertedEffects.of((tr) => (tr.docChanged ? [restoreCursor.of(cursorOf(tr.startState.field(field)))] : [])),
});
