// The grid editor, which joins four parts:
// - CodeMirror holds the text, the undo history and the problems, has the focus, and speaks to screen readers. It is invisible.
// - The canvas beneath it (grid/) is what one sees, since a browser's text layout cannot keep every glyph in a square cell
//   or put a cursor where there is no text.
// - The model (model/) has the commands, and no DOM.
// - The handlers in input/ turn the browser's events into work for the model's queue.
import type { EditorState, Text, Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { effect, signal, untracked } from "@preact/signals";
import type { Analysis, Language, Opcode, Spot } from "windrose-lang";
import { attachGestures } from "../grid/gestures.js";
import type { Picture } from "../grid/program.js";
import { GridView } from "../grid/view.js";
import { splitLines } from "../program/cells.js";
import { sameSpot } from "../program/geometry.js";
import { preferences } from "../storage/preferences.js";
import { openDialog } from "../ui/dialogs.js";
import { notify, type Offer, withdrawOffer } from "../ui/notices.js";
import { type Analysed, Analyser } from "./analyser.js";
import type { Command, Editor, EditorOptions, Rerouter } from "./editor.js";
import { Highlight } from "./highlight.js";
import { attachClipboard, register, writeClipboard } from "./input/clipboard.js";
import { Composition, dropBrowserEdits } from "./input/composition.js";
import { attachKeyboard } from "./input/keyboard.js";
import { pointingAt } from "./input/pointing.js";
import { needsSquares, paintBlock, paintCursor, paintProblems } from "./marks.js";
import { leaveBlock } from "./model/block.js";
import { caretField } from "./model/caret.js";
import { commandsFor, fix } from "./model/commands.js";
import type { Edit, Host } from "./model/edit.js";
import { cellsMoved } from "./model/moved-cells.js";
import { InputQueue } from "./model/queue.js";
import { gridState } from "./model/state.js";
import { applyFix, problemsField, rangesOf, showProblems } from "./problems.js";
import { sourceField } from "./source.js";
import { statusOf } from "./status.js";

const lineOf = (doc: Text, y: number): string => (y < doc.lines ? doc.line(y + 1).text : "");

export class GridEditor implements Editor {
  readonly dom = document.createElement("div");
  readonly commands: readonly Command[];
  readonly hovered = signal<Spot | undefined>(undefined);
  readonly grid = new GridView(
    () => this.#picture(),
    () => this.dom.closest(".editor-pane")?.querySelector(".tools"),
  );
  readonly analyser: Analyser;
  readonly status;
  exitTaken?: NonNullable<Editor["exitTaken"]>;
  rerouter?: Rerouter;
  readonly #highlight = new Highlight(this.grid);
  readonly #options: EditorOptions;
  readonly #view: EditorView;
  readonly #composition: Composition;
  readonly #queue = new InputQueue(this.#host());
  readonly #disposers: (() => void)[];
  #offer: Offer | undefined;
  #lastPicture: { doc: Text; latest: Analysed; picture: Picture } | undefined;

  constructor(options: EditorOptions) {
    this.#options = options;
    this.commands = commandsFor(options.language);
    this.analyser = new Analyser(options.language);
    const state = gridState(options.source, options.language, preferences.peek().modeless, [
      sourceField,
      dropBrowserEdits,
      EditorView.domEventHandlers({ mousedown: () => true, drop: () => true }),
      problemsField,
      EditorView.contentAttributes.of(() => ({
        "aria-label": "Program",
        "aria-describedby": "editor-hint",
        tabindex: "0",
        inputmode: preferences.peek().screenKeyboard ? "text" : "none",
      })),
      EditorView.updateListener.of((update) => {
        if (!this.#composition.holdsState) this.#onStateChange(update.startState);
      }),
    ]);
    this.status = signal(statusOf(state, undefined, preferences.peek().modeless));
    this.#view = new EditorView({ state, parent: this.dom });
    this.#composition = new Composition(this.#view, {
      press: (key) => this.#queue.press(key),
      repaint: () => this.grid.invalidate(),
    });
    this.dom.className = "grid-editor";
    this.#view.dom.prepend(this.grid.canvas);
    this.grid.under.add((frame) => paintBlock(frame, this.grid.spacing, this.#state));
    this.grid.over.add((frame) => paintProblems(frame, this.grid.spacing, this.#state));
    this.grid.over.add((frame) =>
      paintCursor(frame, this.grid.spacing, this.#state, this.#view.hasFocus, this.#composition.preview),
    );
    this.grid.marked.add((cells) => needsSquares(this.#state, cells, this.grid.dragging !== undefined));
    this.#attachInput();
    this.grid.fit(false);
    this.#disposers = [
      effect(() => void this.analyser.request(this.#state, options.dialect.value)),
      this.analyser.latest.subscribe(() => this.#onAnalysis()),
      preferences.subscribe(({ modeless }) => {
        this.#queue.edit((edit) => edit.update(modeless ? { mode: "insert", pending: "", repeat: undefined } : {}));
      }),
    ];
  }

  get language(): Language {
    return this.#options.language;
  }

  get #state(): EditorState {
    return this.#composition.state;
  }

  get #analysis(): Analysis | undefined {
    return this.analyser.latest.peek().analysis;
  }

  /** The queue. Whatever an input method was still composing is first typed into it, so that new work comes after that. */
  get #queueAfterCommit(): InputQueue {
    this.#composition.commit();
    return this.#queue;
  }

  text(): string {
    return this.#state.field(sourceField);
  }

  replaceText(source: string): void {
    this.edit((edit) => {
      leaveBlock(edit);
      edit.grid.lines = splitLines(source);
    });
    this.flushKeys();
  }

  afterKeys(work: (cursor: Spot) => void, needsOrigin = false): void {
    this.edit((edit) => edit.effects.push(() => work(edit.caret.at)), needsOrigin && !this.analyser.hasAnswered);
  }

  flushKeys(): void {
    this.#queueAfterCommit.flush();
  }

  focus(): void {
    this.#view.focus();
  }

  insert(glyph: string, opcode?: Opcode): void {
    this.#queueAfterCommit.insert(glyph, opcode);
  }

  perform(id: string): void {
    this.#queueAfterCommit.perform(id);
  }

  goTo(at: Spot): void {
    this.edit((edit) => leaveBlock(edit, at));
  }

  fix(at: Spot): void {
    this.edit((edit) => fix(edit, at), true);
  }

  /** Does some work on the model, after the keys pressed before it. */
  edit(work: (edit: Edit) => void, needsAnalysis = false): void {
    this.#queueAfterCommit.edit(work, needsAnalysis);
  }

  destroy(): void {
    for (const dispose of this.#disposers) dispose();
    this.grid.destroy();
    this.#view.destroy();
  }

  #attachInput(): void {
    attachKeyboard(this.#view, this.#queue, this.#composition);
    attachClipboard(this.#view, this.#queue);
    const pointing = pointingAt({
      grid: this.grid,
      hovered: this.hovered,
      commands: this.commands,
      caret: () => this.#state.field(caretField),
      analysis: () => this.#analysis,
      focus: () => this.focus(),
      edit: (work, needsAnalysis) => this.edit(work, needsAnalysis),
    });
    attachGestures(this.#view.scrollDOM, this.grid, pointing);
    for (const type of ["pointerup", "pointercancel"]) this.#view.scrollDOM.addEventListener(type, pointing.drop);
  }

  #host(): Host {
    /** CodeMirror's own commands read the view, which lacks the true state during a composition. */
    const view = (): EditorView => {
      this.#composition.commit();
      return this.#view;
    };
    return {
      state: () => this.#state,
      environment: () => ({ ...preferences.peek(), analysis: this.#analysis, register }),
      isAnalysed: () => this.analyser.isCurrent,
      exitTaken: (cell) => this.exitTaken?.(cell),
      reroute: (source, edit, answer) =>
        this.rerouter ? void this.rerouter.reroute(source, edit).then(answer) : answer("the program is no longer open"),
      nearMiss: (answer) => (this.rerouter ? void this.rerouter.nearMiss().then(answer) : answer(undefined)),
      highlight: (cells) => this.#highlight.show(cells),
      dispatch: (transaction) => this.#dispatch(transaction),
      notify: (text, id) => {
        const command = this.commands.find((each) => each.id === id);
        this.#offer = command && { name: command.title, run: () => this.perform(command.id) };
        notify(text, this.#offer);
      },
      copy: writeClipboard,
      zoom: (factor) => this.grid.zoomBy(factor, this.#state.field(caretField).at),
      fit: () => this.grid.fit(true),
      fix: (at) => applyFix(view(), at, this.#options.language.layout),
      openDialog,
    };
  }

  #dispatch(transaction: Transaction): void {
    if (transaction.docChanged) {
      this.#highlight.show([]);
      // An offer to undo the last edit would now undo this one.
      withdrawOffer(this.#offer);
    }
    this.#composition.dispatch(transaction);
    for (const effect of transaction.effects)
      if (effect.is(cellsMoved)) this.rerouter?.onCellsMoved(effect.value.forward);
    // The view has not seen this transaction, so its update listener will not report it.
    if (this.#composition.holdsState) this.#onStateChange(transaction.startState);
  }

  /** Follows every transaction. From here a change reaches the canvas, the status line, the analyser and the document. */
  #onStateChange(before: EditorState): void {
    const state = this.#state;
    const { at } = state.field(caretField);
    const edited = state.doc !== before.doc;
    if (edited || !sameSpot(at, before.field(caretField).at)) {
      this.grid.reveal(at);
      this.hovered.value = undefined;
    }
    this.grid.invalidate();
    this.status.value = statusOf(state, this.#analysis, preferences.peek().modeless);
    if (!edited) return;
    void this.analyser.request(state, this.#options.dialect.peek());
    untracked(this.#options.onChange);
  }

  #onAnalysis(): void {
    const { doc, analysis } = this.analyser.latest.peek();
    const state = this.#state;
    const ranges = analysis && doc === state.doc ? rangesOf(doc, analysis, this.#options.language.layout) : [];
    if (doc === state.doc) this.#dispatch(state.update({ effects: showProblems.of(ranges) }));
    this.grid.invalidate();
    // This runs in a signal's subscriber, and other subscribers hear of no change until it returns. If the waiting keys
    // were done here, a Run among them would hear of the edits before it only after it had begun, and would stop.
    queueMicrotask(() => this.#queue.resume());
  }

  #picture(): Picture {
    const { doc } = this.#state;
    const latest = this.analyser.latest.peek();
    if (this.#lastPicture?.doc === doc && this.#lastPicture.latest === latest) return this.#lastPicture.picture;
    const picture: Picture = {
      language: this.#options.language,
      height: doc.lines,
      line: (y) => lineOf(doc, y),
      analysis: latest.analysis,
      analysedLine: (y) => lineOf(latest.doc, y),
    };
    this.#lastPicture = { doc, latest, picture };
    return picture;
  }
}
