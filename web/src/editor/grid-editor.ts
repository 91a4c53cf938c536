// The grid editor. CodeMirror holds the text, the history and the problems, takes the input and speaks to screen readers,
// from an invisible layer; the canvas beneath it is what one sees, since a browser's text layout cannot keep every glyph
// in a square cell or put a cursor where there is no text.
import { redo, undo } from "@codemirror/commands";
import { closeLintPanel, linter, nextDiagnostic, openLintPanel, setDiagnostics } from "@codemirror/lint";
import type { EditorState, Text, TransactionSpec } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { effect, signal, untracked } from "@preact/signals";
import type { Opcode, Spot } from "windrose-lang";
import { attachGestures } from "../grid/gestures.js";
import type { Picture } from "../grid/program.js";
import { GridView } from "../grid/view.js";
import { splitLines } from "../program/cells.js";
import { headingOf } from "../program/glyphs.js";
import { preferences } from "../storage/preferences.js";
import { openDialog } from "../ui/dialogs.js";
import { notify } from "../ui/notices.js";
import { Analyser } from "./analyser.js";
import type { Editor, EditorOptions } from "./editor.js";
import { gridInput, type InputSink } from "./input.js";
import { paintBlock, paintCursor, paintProblems } from "./marks.js";
import * as block from "./model/block.js";
import { caretField } from "./model/caret.js";
import { COMMANDS, type Command } from "./model/commands.js";
import { Edit, type Request } from "./model/edit.js";
import { meaningOf, perform, press } from "./model/keys.js";
import { Sheet } from "./model/sheet.js";
import { gridState } from "./model/state.js";
import { aim, typeGlyph } from "./model/typing.js";
import { applyFix, diagnosticsOf } from "./problems.js";
import { sourceField } from "./source.js";
import { statusOf } from "./status.js";

interface Job {
  needsRoute(): boolean;
  work(edit: Edit): void;
}

const lineOf = (doc: Text, y: number): string => (y < doc.lines ? doc.line(y + 1).text : "");

export class GridEditor implements Editor {
  readonly dom = document.createElement("div");
  readonly commands: readonly Command[];
  readonly hovered = signal<Spot | undefined>(undefined);
  readonly grid = new GridView(() => this.#picture());
  readonly analyser: Analyser;
  readonly status;
  readonly #options: EditorOptions;
  readonly #view: EditorView;
  readonly #disposers: (() => void)[];
  /** Keys wait here, in order, while one of them waits for the analysis. */
  readonly #jobs: Job[] = [];
  #draining = false;
  /** An input method edits CodeMirror's text as it likes. Meanwhile the true state is held here. */
  #held: EditorState | undefined;
  #composing: string | undefined;

  constructor(options: EditorOptions) {
    this.#options = options;
    this.commands = COMMANDS.filter(({ chore }) => !chore || options.language.chores.includes(chore));
    this.analyser = new Analyser(options.language);
    const state = gridState(options.source, options.language, preferences.peek().modeless, [
      sourceField,
      gridInput(this.#sink()),
      linter(null, { tooltipFilter: () => [] }),
      EditorView.contentAttributes.of(() => ({
        "aria-label": "Program",
        "aria-describedby": "editor-hint",
        tabindex: "0",
        inputmode: preferences.peek().screenKeyboard ? "text" : "none",
      })),
      EditorView.updateListener.of((update) => {
        if (!this.#held) this.#changed(update.startState);
      }),
    ]);
    this.status = signal(statusOf(state, undefined, preferences.peek().modeless));
    this.#view = new EditorView({ state, parent: this.dom });
    this.dom.className = "grid-editor";
    this.#view.dom.prepend(this.grid.canvas);
    this.grid.under.add((frame) => paintBlock(frame, this.#state));
    this.grid.over.add((frame) => paintProblems(frame, this.#state));
    this.grid.over.add((frame) => paintCursor(frame, this.#state, this.#view.hasFocus, this.#composing ?? ""));
    attachGestures(this.#view.scrollDOM, this.grid, {
      point: (spot, extend) => this.#point(spot, extend),
      hover: (spot) => {
        const last = this.hovered.peek();
        if (spot?.x !== last?.x || spot?.y !== last?.y) this.hovered.value = spot;
      },
    });
    this.#fit(false);
    this.#disposers = [
      effect(() => void this.analyser.request(this.#state, options.dialect.value)),
      this.analyser.latest.subscribe(() => this.#analysed()),
      preferences.subscribe(({ modeless }) => {
        this.edit((edit) => edit.update(modeless ? { mode: "insert", pending: "", repeat: undefined } : {}));
      }),
    ];
  }

  get #state(): EditorState {
    return this.#held ?? this.#view.state;
  }

  text(): string {
    return this.#state.field(sourceField);
  }

  replaceText(source: string): void {
    this.edit((edit) => {
      block.leaveBlock(edit);
      edit.sheet.lines = splitLines(source);
    });
    this.flushKeys();
  }

  settled(): Promise<void> {
    return new Promise((resolve) => this.edit(() => queueMicrotask(resolve)));
  }

  flushKeys(): void {
    for (const job of this.#jobs) job.needsRoute = () => false;
    this.#drain();
  }

  focus(): void {
    this.#view.focus();
  }

  insert(glyph: string, opcode?: Opcode): void {
    this.edit((edit) => {
      if (edit.caret.mode === "block") block.leaveBlock(edit);
      edit.update({ pending: "" });
      typeGlyph(edit, glyph, edit.language.wire ? headingOf(opcode) : undefined);
    });
  }

  perform(id: string): void {
    const command = COMMANDS.find((each) => each.id === id);
    if (!command) return;
    this.edit((edit) => {
      if (!command.modes.includes(edit.caret.mode)) {
        if (edit.caret.mode !== "block") return edit.notify("Select a block first: drag across the grid, or press v.");
        block.leaveBlock(edit);
      }
      if (command.takesGlyph && edit.caret.mode === "normal") edit.update({ pending: command.keys[0] ?? "" });
      else if (!command.takesGlyph) perform(edit, command);
    }, command.needsRoute);
  }

  fix(at: Spot): void {
    applyFix(this.#view, at, this.#options.language.layout);
  }

  /** Does some work on the model, after the keys pressed before it. */
  edit(work: (edit: Edit) => void, needsRoute = false): void {
    this.#jobs.push({ work, needsRoute: () => needsRoute });
    this.#drain();
  }

  destroy(): void {
    for (const dispose of this.#disposers) dispose();
    this.grid.destroy();
    this.#view.destroy();
  }

  #sink(): InputSink {
    const pressKey = (key: string): void => {
      const needsRoute = (): boolean => {
        const meaning = meaningOf(this.#state.field(caretField), key);
        return meaning.kind === "command" && (meaning.command.needsRoute ?? meaning.command.id === "repeat");
      };
      this.#jobs.push({ needsRoute, work: (edit) => press(edit, key) });
      this.#drain();
    };
    return {
      key: (name) => {
        const bound = COMMANDS.some(({ keys }) => keys.includes(name));
        if (name.startsWith("<Shift-Arrow") && this.#state.field(caretField).mode !== "block") {
          this.edit(block.startBlock);
          pressKey(name.replace("Shift-", ""));
        } else if (bound) pressKey(name);
        return bound;
      },
      text: (text) => {
        for (const glyph of text) pressKey(glyph === "\n" ? "<Enter>" : glyph);
      },
      paste: (text, replacesAll) =>
        this.edit((edit) => {
          if (replacesAll) block.selectAll(edit);
          if (text === "") return;
          // Text that was not copied here, and has several rows, may well be a whole program.
          const mayBeProgram =
            edit.caret.mode !== "block" && text !== edit.caret.register && /\n./.test(text) && this.text() !== "";
          block.paste(edit, text);
          if (mayBeProgram)
            notify("Pasted as a rectangle.", {
              name: "Replace the whole program",
              run: () => this.#sink().paste(text, true),
            });
        }),
      copy: (cut) => {
        this.edit((edit) => {
          if (!block.copyBlock(edit)) return;
          // The event itself fills the clipboard.
          edit.requests.length = 0;
          if (cut) block.blankBlock(edit);
          else block.leaveBlock(edit, block.blockOf(edit.caret));
        });
        return this.#state.field(caretField).register;
      },
      compose: (text) => {
        this.#held ??= this.#view.state;
        this.#composing = text;
        this.grid.invalidate();
        // Not at once: Korean begins the next syllable in the same breath.
        if (text === undefined) setTimeout(() => this.#release());
      },
    };
  }

  #release(): void {
    if (!this.#held || this.#composing !== undefined) return;
    this.#view.setState(this.#held);
    this.#held = undefined;
  }

  #drain(): void {
    if (this.#draining) return;
    this.#draining = true;
    try {
      while (this.#jobs[0] && (this.analyser.isCurrent || !this.#jobs[0].needsRoute())) {
        const edit = new Edit(this.#state, { ...preferences.peek(), analysis: this.analyser.latest.peek().analysis });
        this.#jobs.shift()?.work(edit);
        this.#dispatch(edit.transaction());
        for (const request of edit.requests) this.#carryOut(request);
      }
    } finally {
      this.#draining = false;
    }
  }

  #dispatch(spec: TransactionSpec): void {
    const before = this.#held;
    if (!before) {
      this.#view.dispatch(spec);
      return;
    }
    this.#held = before.update(spec).state;
    this.#changed(before);
  }

  #changed(before: EditorState): void {
    const state = this.#state;
    const [{ at }, was] = [state.field(caretField), before.field(caretField).at];
    const edited = state.doc !== before.doc;
    if (edited || at.x !== was.x || at.y !== was.y) this.grid.steer((camera) => camera.reveal(at.x, at.y));
    this.grid.invalidate();
    this.status.value = statusOf(state, this.analyser.latest.peek().analysis, preferences.peek().modeless);
    if (!edited) return;
    void this.analyser.request(state, this.#options.dialect.peek());
    untracked(this.#options.onChange);
  }

  #analysed(): void {
    const { doc, analysis } = this.analyser.latest.peek();
    const state = this.#state;
    if (doc === state.doc)
      this.#dispatch(
        setDiagnostics(state, analysis ? diagnosticsOf(doc, analysis, this.#options.language.layout) : []),
      );
    this.grid.invalidate();
    this.#drain();
  }

  #point(spot: Spot, extend: boolean): void {
    this.focus();
    // The debugger can look where no text can be, and a click there must not throw the view back.
    const { x, y } = this.grid.window.peek();
    if (this.grid.camera.free && (spot.x < 0 || spot.y < 0 || x > 1e6 || y > 1e6)) return;
    this.edit((edit) => {
      edit.update({ pending: "" });
      if (extend) block.startBlock(edit);
      if (extend) edit.moveTo(spot);
      else block.leaveBlock(edit, spot);
      if (edit.caret.mode === "insert") aim(edit);
    });
  }

  #carryOut(request: Request): void {
    if (request.kind === "copy")
      navigator.clipboard
        ?.writeText(request.text)
        .catch(() => notify("Copied for p only: the browser keeps the clipboard closed."));
    else if (request.kind === "action") this.#act(request.id, request.count);
    else {
      const offer = COMMANDS.find(({ id }) => id === request.offer);
      notify(request.text, offer && { name: offer.title, run: () => this.perform(offer.id) });
    }
  }

  #act(id: string, count: number): void {
    this.#release();
    if (!this.commands.some((command) => command.id === id)) {
      notify(`${this.#options.language.name} has no such command.`);
      return;
    }
    const view = this.#view;
    const { at } = this.#state.field(caretField);
    const repeatedly = (command: (view: EditorView) => boolean) => () => {
      for (let i = 0; i < count && command(view); i++);
    };
    const zoom = (factor: number) => () =>
      this.grid.steer((camera) => {
        camera.zoom(Math.round(camera.cell * factor + Math.sign(factor - 1) / 2));
        camera.reveal(at.x, at.y);
      });
    const actions: Record<string, () => void> = {
      undo: repeatedly(undo),
      redo: repeatedly(redo),
      "zoom-in": zoom(1.15),
      "zoom-out": zoom(1 / 1.15),
      fit: () => this.#fit(true),
      "next-problem": repeatedly(nextDiagnostic),
      fix: () => this.fix(at),
      problems: () => closeLintPanel(view) || openLintPanel(view),
      "insert-text": () => openDialog("insert-text"),
      "insert-number": () => openDialog("insert-number"),
      help: () => openDialog("keys"),
    };
    actions[id]?.();
  }

  #fit(always: boolean): void {
    const sheet = new Sheet(this.#state.doc, this.#options.language.layout);
    this.grid.fit(sheet.width, sheet.height, always);
  }

  #picture(): Picture {
    const { doc } = this.#state;
    const latest = this.analyser.latest.peek();
    return {
      language: this.#options.language,
      height: doc.lines,
      line: (y) => lineOf(doc, y),
      analysis: latest.analysis,
      analysedLine: (y) => lineOf(latest.doc, y),
    };
  }
}
