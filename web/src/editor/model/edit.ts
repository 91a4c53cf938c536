// A command works on an Edit: a scratch copy of the cells and the caret, which it changes freely. The queue then turns the
// Edit into one CodeMirror transaction. Whatever lies outside the editor's state, such as the camera or the clipboard, is
// reached through the Host, and only after that transaction. So commands need no DOM, and tests supply a Host of their own.
import { isolateHistory } from "@codemirror/commands";
import type { EditorState, Transaction, TransactionSpec } from "@codemirror/state";
import type { Analysis, Edited, Heading, Language, Miss, Edit as RouteEdit, Spot } from "windrose-lang";
import { positionOf } from "../../program/cells.js";
import { AFTER_A_MOVE, type Caret, caretField, cursorOf, languageFacet, setCaret } from "./caret.js";
import { CellGrid } from "./cell-grid.js";
import { type CellMove, cellsMoved } from "./moved-cells.js";

/** The furthest row and column that the cursor reaches. Typing there pads the text all the way. */
const FURTHEST = 999_999;

/** What a command needs to know besides the editor's state. */
export interface Environment {
  readonly analysis?: Analysis | undefined;
  /** Modes are off: always INSERT. */
  readonly modeless?: boolean;
  /** An arrow's ASCII spelling is typed as the arrow itself. */
  readonly realArrows?: boolean;
  /** What was last copied, in any program, for `p` to paste. */
  readonly register: { text: string };
}

/** What the model asks of the page around it. */
export interface Host {
  state(): EditorState;
  environment(): Environment;
  /** The environment's analysis is of the present text. */
  isAnalysed(): boolean;
  /** The heading in which a run of the present text first leaves a cell. There is no promise if there is no run to ask. */
  exitTaken(cell: Spot): Promise<Heading | undefined> | undefined;
  /** Answers, at once or later, with the edited program or with the reason why there is none. */
  reroute(source: string, edit: RouteEdit, answer: (result: Edited | string) => void): void;
  /** Answers with two pointers that miss each other in a run of the present text: at the cursor, or else the closest. */
  nearMiss(answer: (miss: Miss | undefined) => void): void;
  /** Draws the eye to some cells for a moment. */
  highlight(cells: readonly Spot[]): void;
  dispatch(transaction: Transaction): void;
  /** `offer` is the id of a command, which the notice offers as a button. */
  notify(text: string, offer?: string): void;
  copy(text: string): void;
  zoom(factor: number): void;
  fit(): void;
  fix(at: Spot): void;
  openDialog(name: "insert-text" | "insert-number" | "keys" | "problems"): void;
}

export class Edit {
  readonly language: Language;
  /** The scratch cells. An editor's `grid` is another thing: its canvas. */
  readonly grid: CellGrid;
  /** What is to be done after the transaction. */
  readonly effects: ((host: Host) => void)[] = [];
  /** How the cells have moved, in order, for whatever is attached to them. */
  readonly moves: CellMove[] = [];
  /** Asks the host something after the transaction. All later work waits until it has said how to go on. */
  question: ((host: Host, goOn: (work: (edit: Edit) => void) => void) => void) | undefined;
  caret: Caret;
  /** This edit is typing or dragging. Such edits, one after another, make a single undo step. */
  continuous = false;

  constructor(
    readonly before: EditorState,
    readonly environment: Environment,
  ) {
    this.language = before.facet(languageFacet);
    this.grid = new CellGrid(before.doc, this.language.layout);
    this.caret = before.field(caretField);
  }

  /** Changes the caret. Cells are changed through `grid`. */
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
    this.update({ ...AFTER_A_MOVE, inString: false, speed: 1 });
    this.update({ start: cursorOf(this.caret) });
  }

  afterwards(effect: (host: Host) => void): void {
    this.effects.push(effect);
  }

  /** Says something in the status line, until the next key. */
  explain(explanation: string): void {
    this.update({ explanation });
  }

  /** Says something that must not be missed. */
  notify(text: string, offer?: string): void {
    this.afterwards((host) => host.notify(text, offer));
  }

  notifyOfEdge(): void {
    this.notify("A program has nothing above its first row or left of its first column.", "make-room");
  }

  /** There is nothing to show for it: no change to the text, the cursor or the block, no effect and no explanation. */
  get didNothing(): boolean {
    const visible = ({ mode, at, anchor, heading, intoRoute, connection }: Caret): string =>
      [
        mode,
        intoRoute,
        Boolean(connection),
        connection?.ticks,
        at.x,
        at.y,
        anchor.x,
        anchor.y,
        heading.dx,
        heading.dy,
      ].join();
    return (
      this.effects.length === 0 &&
      !this.question &&
      this.caret.explanation === "" &&
      visible(this.caret) === visible(this.before.field(caretField)) &&
      this.before.changes(this.grid.changes).empty
    );
  }

  transaction(): TransactionSpec {
    const { doc } = this.before;
    const changes = this.before.changes(this.grid.changes);
    const joins = this.continuous && this.before.field(caretField).undoStepOpen;
    const undoStepOpen = changes.empty ? this.caret.undoStepOpen : this.continuous;
    // A connection is chosen in one version of the program.
    const connection = changes.empty && this.caret.mode !== "block" ? this.caret.connection : undefined;
    return {
      changes,
      effects: [
        setCaret.of({ ...this.caret, undoStepOpen, connection }),
        ...(changes.empty ? [] : this.moves.map((move) => cellsMoved.of(move))),
      ],
      // A selection without a change would be an event of the history, and end the undo step.
      ...(changes.empty && undoStepOpen
        ? {}
        : { selection: { anchor: positionOf(changes.apply(doc), this.caret.at, this.language.layout) } }),
      userEvent: changes.empty ? "select" : "input.type",
      annotations: joins || changes.empty ? [] : isolateHistory.of("before"),
    };
  }
}
