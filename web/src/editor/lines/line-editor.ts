// The editor for a language of lines: an ordinary CodeMirror, which inserts.
import { history, isolateHistory, redoDepth, undoDepth } from "@codemirror/commands";
import type { EditorState } from "@codemirror/state";
import { type BlockInfo, EditorView, highlightSpecialChars, lineNumbers, type ViewUpdate } from "@codemirror/view";
import { effect, signal, untracked } from "@preact/signals";
import type { Spot } from "windrose-lang";
import { positionOf, spotOf } from "../../program/cells.js";
import { Analyser } from "../analyser.js";
import type { Editor, EditorOptions, EditorStatus, LineView } from "../editor.js";
import { applyFix, problemsField, rangesOf, showProblems } from "../problems.js";
import { difference, sourceField } from "../source.js";
import { analysedText, showAnalysis } from "./analysed.js";
import { COMMANDS, perform, plainEdits, textKeys } from "./commands.js";
import { runMarks, showRun } from "./run-marks.js";
import { keptScroll } from "./scroll.js";

export class LineEditor implements Editor {
  readonly dom = document.createElement("div");
  readonly commands = COMMANDS;
  /** Never set: the mark on a problem has a tooltip of its own. */
  readonly hovered = signal<Spot | undefined>(undefined);
  readonly analyser: Analyser;
  readonly status;
  readonly lines: LineView = {
    show: (marks) => this.#view.dispatch({ effects: showRun.of(marks) }),
    reveal: (y) => {
      const { doc } = this.#view.state;
      const position = y < doc.lines ? doc.line(Math.max(0, y) + 1).from : doc.length;
      this.#view.dispatch({ effects: EditorView.scrollIntoView(position, { yMargin: 48 }) });
    },
  };
  readonly #options: EditorOptions;
  readonly #view: EditorView;
  readonly #disposers: (() => void)[];
  /** Typing does not wait for these, so each has the caret's place when it was asked for, which follows later edits. */
  readonly #awaitingOrigin: { readonly work: (cursor: Spot) => void; caret: number }[] = [];

  constructor(options: EditorOptions) {
    this.#options = options;
    this.analyser = new Analyser(options.language);
    this.dom.className = "line-editor";
    const click = ({ state }: EditorView, { from }: BlockInfo): boolean => {
      this.lines.onMarginClick?.(state.doc.lineAt(from).number - 1);
      return true;
    };
    this.#view = new EditorView({
      doc: options.source,
      parent: this.dom,
      extensions: [
        history({ minDepth: 1000 }),
        sourceField,
        textKeys,
        plainEdits,
        lineNumbers({ domEventHandlers: { click } }),
        analysedText,
        runMarks,
        keptScroll,
        highlightSpecialChars(),
        problemsField,
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "Program", "aria-describedby": "editor-hint", tabindex: "0" }),
        EditorView.updateListener.of((update) => this.#updated(update)),
      ],
    });
    this.status = signal(this.#statusOf(this.#view.state));
    this.#disposers = [
      effect(() => void this.analyser.request(this.#view.state, options.dialect.value)),
      this.analyser.latest.subscribe(() => this.#analysed()),
    ];
  }

  text(): string {
    return this.#view.state.field(sourceField);
  }

  replaceText(source: string): void {
    const { state } = this.#view;
    const doc = state.toText(source);
    this.#view.dispatch({
      changes: difference(0, this.text(), doc.toString()),
      selection: { anchor: positionOf(doc, this.status.peek().cursor, "lines") },
      annotations: isolateHistory.of("full"),
    });
  }

  afterKeys(work: (cursor: Spot) => void, needsOrigin = false): void {
    // The browser moves the caret, and by itself would tell CodeMirror of that only in a later task.
    document.dispatchEvent(new Event("selectionchange"));
    if (needsOrigin && !this.analyser.hasAnswered)
      this.#awaitingOrigin.push({ work, caret: this.#view.state.selection.main.head });
    else work(this.status.peek().cursor);
  }

  flushKeys(): void {}

  focus(): void {
    this.#view.focus();
  }

  /** A snippet's leading space is dropped where there already is one. */
  insert(snippet: string): void {
    const { state } = this.#view;
    const { from } = state.selection.main;
    const followsText = /\S/.test(state.sliceDoc(Math.max(0, from - 1), from));
    this.#view.dispatch(state.replaceSelection(followsText ? snippet : snippet.trimStart()), {
      annotations: isolateHistory.of("full"),
      scrollIntoView: true,
    });
  }

  perform(id: string): void {
    perform(this.#view, id);
  }

  goTo(at: Spot): void {
    this.#view.dispatch({ selection: { anchor: positionOf(this.#view.state.doc, at, "lines") }, scrollIntoView: true });
  }

  fix(at: Spot): void {
    applyFix(this.#view, at, "lines");
  }

  destroy(): void {
    for (const dispose of this.#disposers) dispose();
    this.#view.destroy();
  }

  #updated({ state, startState, changes, docChanged, selectionSet }: ViewUpdate): void {
    if (docChanged || selectionSet) this.status.value = this.#statusOf(state);
    if (!docChanged) return;
    for (const waiting of this.#awaitingOrigin) waiting.caret = changes.mapPos(waiting.caret, 1);
    this.lines.onLinesMoved?.((y) => {
      if (y < 0 || y >= startState.doc.lines) return y + state.doc.lines - startState.doc.lines;
      return state.doc.lineAt(changes.mapPos(startState.doc.line(y + 1).from, 1)).number - 1;
    });
    void this.analyser.request(state, this.#options.dialect.peek());
    untracked(this.#options.onChange);
  }

  #analysed(): void {
    const { doc, analysis } = this.analyser.latest.peek();
    const { state } = this.#view;
    // Each is done outside this subscriber, so that all the other subscribers hear of it before the next begins.
    for (const { work, caret } of this.#awaitingOrigin.splice(0))
      queueMicrotask(() => work(spotOf(state.doc, caret, "lines")));
    if (doc !== state.doc || !analysis) return;
    this.#view.dispatch({ effects: [showProblems.of(rangesOf(doc, analysis, "lines")), showAnalysis.of(analysis)] });
    this.status.value = this.#statusOf(state);
  }

  #statusOf(state: EditorState): EditorStatus {
    const cursor = spotOf(state.doc, state.selection.main.head, "lines");
    const label = this.analyser.latest.peek().analysis?.labels.find(({ y }) => y === cursor.y);
    const hint = "typing inserts · Tab leaves";
    return {
      mode: "TEXT",
      cursor,
      subject: label?.text ?? "",
      meaning: label?.meaning ?? "",
      hint,
      canUndo: undoDepth(state) > 0,
      canRedo: redoDepth(state) > 0,
    };
  }
}
