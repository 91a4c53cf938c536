import { isolateHistory } from "@codemirror/commands";
import type { EditorState, TransactionSpec } from "@codemirror/state";
import type { Analysis, Language, Spot } from "windrose-lang";
import { positionOf } from "../../program/cells.js";
import { type Caret, caretField, languageFacet, penOf, setCaret } from "./caret.js";
import { Sheet } from "./sheet.js";

/** The furthest row and column that the cursor reaches. Typing there pads the text all the way. */
const FURTHEST = 999_999;

/** What a command needs to know besides the editor's state. */
export interface Surroundings {
  readonly analysis?: Analysis | undefined;
  /** Modes are off: always INSERT. */
  readonly modeless?: boolean;
  /** An arrow's ASCII spelling is typed as the arrow itself. */
  readonly realArrows?: boolean;
}

/** What a command asks of the page, since the model itself touches nothing outside the editor's state. */
export type Request =
  | { readonly kind: "notice"; readonly text: string; readonly offer?: string }
  | { readonly kind: "copy"; readonly text: string }
  | { readonly kind: "action"; readonly id: string; readonly count: number };

/** One command's work on the text and the caret, which ends as a single transaction. */
export class Edit {
  readonly language: Language;
  readonly sheet: Sheet;
  readonly requests: Request[] = [];
  caret: Caret;
  /** It was all typing, which joins the typing before it in the undo history. */
  typed = false;
  readonly #state: EditorState;

  constructor(
    state: EditorState,
    readonly surroundings: Surroundings = {},
  ) {
    this.#state = state;
    this.language = state.facet(languageFacet);
    this.sheet = new Sheet(state.doc, this.language.layout);
    this.caret = state.field(caretField);
  }

  update(changes: Partial<Caret>): void {
    this.caret = { ...this.caret, ...changes };
  }

  /** Puts the cursor as near to a cell as it can go, and says whether that is the cell itself. */
  place({ x, y }: Spot): boolean {
    const clamp = (value: number): number => Math.max(0, Math.min(FURTHEST, value));
    this.update({ at: { x: clamp(x), y: clamp(y) } });
    return this.caret.at.x === x && this.caret.at.y === y;
  }

  /** As `place`, for a move that is not part of typing. */
  moveTo(spot: Spot): void {
    this.place(spot);
    this.update({ inString: false, speed: 1, trail: undefined, lifted: undefined, typing: false });
    this.update({ start: penOf(this.caret) });
  }

  notify(text: string, offer?: string): void {
    this.requests.push({ kind: "notice", text, ...(offer === undefined ? {} : { offer }) });
  }

  notifyOfEdge(): void {
    this.notify("A program has nothing above its first row or left of its first column.", "make-room");
  }

  transaction(): TransactionSpec {
    const { doc } = this.#state;
    const changes = this.#state.changes(this.sheet.changes);
    const joins = this.typed && this.#state.field(caretField).typing;
    const typing = changes.empty ? this.caret.typing : this.typed;
    return {
      changes,
      effects: setCaret.of({ ...this.caret, typing }),
      // A selection without a change would be an event of the history, and end the undo step.
      ...(changes.empty && typing
        ? {}
        : { selection: { anchor: positionOf(changes.apply(doc), this.caret.at, this.language.layout) } }),
      userEvent: changes.empty ? "select" : "input.type",
      annotations: joins || changes.empty ? [] : isolateHistory.of("before"),
    };
  }
}
