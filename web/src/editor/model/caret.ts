// The grid cursor and all that goes with it. It is a field of its own, apart from CodeMirror's selection, because it may
// stand where there is no text.
import { invertedEffects } from "@codemirror/commands";
import { Facet, StateEffect, StateField } from "@codemirror/state";
import type { Heading, Language, Spot } from "windrose-lang";
import { spotOf } from "../../program/cells.js";
import { EAST, ORIGIN } from "../../program/geometry.js";

export type Mode = "normal" | "insert" | "block";

/** Where the next glyph goes, and how typing goes on from there. */
export interface Pen {
  readonly at: Spot;
  readonly heading: Heading;
  readonly speed: number;
  readonly inString: boolean;
}

/** The pens before each glyph typed since the cursor last moved, newest first. */
export type Trail = { readonly pen: Pen; readonly before: Trail } | undefined;

/** A block while it is being moved or turned: what it covers comes back when it moves on. */
export interface Lifted {
  readonly under: readonly string[];
  readonly cells: readonly (readonly { readonly glyph: string; readonly literal: boolean }[])[];
}

export interface Caret extends Pen {
  readonly mode: Mode;
  /** The block's other corner. */
  readonly anchor: Spot;
  /** The mode that BLOCK returns to. */
  readonly resume: Mode;
  readonly lifted: Lifted | undefined;
  /** Where typing began. */
  readonly start: Pen;
  readonly trail: Trail;
  /** The last change was typing, so more of it belongs to the same undo step. */
  readonly typing: boolean;
  /** The count and keys of a command that is not complete. */
  readonly pending: string;
  /** What `p` pastes. */
  readonly register: string;
  /** What `.` repeats. Typing is added to it, so whatever starts INSERT clears it first. */
  readonly repeat: { readonly count: string; readonly keys: readonly string[] } | undefined;
}

export const languageFacet = Facet.define<Language, Language>({ combine: ([language]) => language as Language });
export const setCaret = StateEffect.define<Caret>();
const restorePen = StateEffect.define<Pen>();

export const penOf = ({ at, heading, speed, inString }: Pen): Pen => ({ at, heading, speed, inString });

export function freshCaret(mode: Mode): Caret {
  const pen = { at: ORIGIN, heading: EAST, speed: 1, inString: false };
  const idle = { lifted: undefined, trail: undefined, typing: false, pending: "", register: "", repeat: undefined };
  return { ...pen, ...idle, mode, resume: mode, anchor: ORIGIN, start: pen };
}

function placed(caret: Caret, pen: Pen): Caret {
  const mode = caret.mode === "block" ? caret.resume : caret.mode;
  return { ...caret, ...pen, mode, start: pen, lifted: undefined, trail: undefined, typing: false };
}

export const caretField = StateField.define<Caret>({
  create: () => freshCaret("normal"),
  update(before, tr) {
    let caret = before;
    for (const effect of tr.effects) {
      if (effect.is(setCaret)) caret = effect.value;
      if (effect.is(restorePen)) caret = placed(caret, effect.value);
    }
    if (caret !== before) return caret;
    // CodeMirror's own commands, such as those of the problem list, know only its selection.
    if (tr.selection && tr.scrollIntoView) {
      const at = spotOf(tr.newDoc, tr.selection.main.from, tr.startState.facet(languageFacet).layout);
      return placed(caret, { ...penOf(caret), at });
    }
    return tr.docChanged ? placed(caret, penOf(caret)) : caret;
  },
  provide: (field) =>
    invertedEffects.of((tr) => (tr.docChanged ? [restorePen.of(penOf(tr.startState.field(field)))] : [])),
});
