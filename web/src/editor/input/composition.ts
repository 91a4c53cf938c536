// Input methods, dead keys and Android's keyboards, all of which build up a text before they hand it over.
//
// The browser writes such a composition into the text by inserting, and cannot be stopped. So while one lasts, CodeMirror's
// own state is ignored: the true state is held here, and the canvas shows the unfinished text at the cursor. When the
// composition ends, its result is typed into the true state, which then replaces CodeMirror's.
import type { EditorState, Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { keysToRewrite, NO_WORD, type Word } from "../model/rewrite.js";

// On Android, CodeMirror would otherwise take text through an API that sends none of the events below.
Object.assign(EditorView, { EDIT_CONTEXT: false });

/** Outside a composition, the browser's own edits are dropped, since they would insert where the grid overwrites. */
export const dropBrowserEdits = EditorView.inputHandler.of((view) => !view.compositionStarted);

interface Listener {
  press(key: string): void;
  /** The unfinished text has changed. */
  repaint(): void;
}

interface Composing {
  text: string;
  /** What the grid already has of it. Undefined until the browser has said which text the composition replaces. */
  written: Word | undefined;
}

export class Composition {
  readonly #view: EditorView;
  readonly #listener: Listener;
  #held: EditorState | undefined;
  #composing: Composing | undefined;
  /** The key that started this composition, or is about to start one, was a command. */
  #cancelled = false;
  /** The text of a composition that was cut short, which some input methods still hand over afterwards. */
  #echo: string | undefined;

  constructor(view: EditorView, listener: Listener) {
    this.#view = view;
    this.#listener = listener;
    const on = <Type extends keyof HTMLElementEventMap>(
      type: Type,
      handle: (event: HTMLElementEventMap[Type]) => void,
    ) => view.contentDOM.addEventListener(type, handle, { capture: true });
    on("compositionstart", ({ data }) => this.#start(data));
    on("compositionupdate", ({ data }) => this.#update(data));
    on("compositionend", ({ data }) => this.#end(data));
    on("beforeinput", (event) => {
      if (this.#composing && event.inputType === "insertCompositionText")
        this.#composing.written ??= this.#wordIn(event.getTargetRanges()[0]);
    });
    on("keyup", () => {
      if (!this.#composing) this.#cancelled = false;
    });
  }

  /** The editor's true state. */
  get state(): EditorState {
    return this.#held ?? this.#view.state;
  }

  /** Whether the true state is held here, so that the view's updates are only the browser's unfinished text. */
  get holdsState(): boolean {
    return this.#held !== undefined;
  }

  /** What has been composed and is not yet in the grid. */
  get preview(): string {
    const { text = "", written = NO_WORD } = this.#cancelled ? {} : (this.#composing ?? {});
    return keysToRewrite(written, text)
      .filter((key) => key !== "<Backspace>")
      .join("");
  }

  /** Applies a transaction to the true state, wherever that is now. */
  dispatch(transaction: Transaction): void {
    if (this.#held) this.#held = transaction.state;
    else this.#view.dispatch(transaction);
  }

  /** Types what has been composed so far, so that something else can come after it. */
  commit(): void {
    if (this.#composing) this.#interrupt(this.#composing);
    this.#restore();
  }

  /** Drops what the input method makes of the key that is being pressed. */
  cancel(): void {
    this.#cancelled = true;
    this.#interruptSoon();
  }

  keyPressed(): void {
    this.#echo = undefined;
    if (!this.#composing) this.#cancelled = false;
  }

  /** Whether this text is only the late result of a composition that was cut short or cancelled. Ask once for each text. */
  isEcho(text: string): boolean {
    const isEcho = text === this.#echo || this.#cancelled;
    this.#echo = undefined;
    return isEcho;
  }

  #start(selected: string): void {
    this.#held ??= this.#view.state;
    this.#composing = { text: selected, written: selected ? { before: selected, after: "" } : undefined };
  }

  #update(text: string): void {
    if (!this.#composing) return;
    this.#composing.text = text;
    this.#listener.repaint();
    if (this.#cancelled) this.#interruptSoon();
  }

  #end(text: string): void {
    const composing = this.#composing;
    if (!composing) return;
    // An Android keyboard takes up the word at the cursor, and may let it go again without writing anything.
    const { doc, selection } = this.state;
    const isUntouched = !composing.written && doc.lineAt(selection.main.head).text.includes(text);
    composing.text = isUntouched ? "" : text;
    this.#write(composing);
    this.#composing = undefined;
    this.#cancelled = false;
    this.#listener.repaint();
    // Not at once: in Korean, the key that ends one syllable starts the next.
    setTimeout(() => this.#restore());
  }

  #write(composing: Composing): void {
    const { text, written = NO_WORD } = composing;
    composing.written = { before: text.slice(0, text.length - written.after.length), after: written.after };
    if (!this.#cancelled) for (const key of keysToRewrite(written, text)) this.#listener.press(key);
  }

  /** Not from within the input method's own event, after which it would carry on. */
  #interruptSoon(): void {
    setTimeout(() => {
      if (this.#cancelled) this.commit();
    });
  }

  #interrupt(composing: Composing): void {
    const { text } = composing;
    // A page can end a composition only by taking the focus away.
    if (this.#view.hasFocus) {
      this.#view.contentDOM.blur();
      this.#view.contentDOM.focus({ preventScroll: true });
    }
    if (this.#composing === composing) this.#end(text);
    this.#echo = text;
  }

  #restore(): void {
    if (!this.#held || this.#composing) return;
    this.#view.setState(this.#held);
    this.#held = undefined;
  }

  #wordIn(range: StaticRange | undefined): Word {
    if (!range || range.collapsed) return NO_WORD;
    const view = this.#view;
    const from = view.posAtDOM(range.startContainer, range.startOffset);
    const to = view.posAtDOM(range.endContainer, range.endOffset);
    const cursor = Math.max(from, Math.min(to, view.state.selection.main.head));
    return { before: view.state.sliceDoc(from, cursor), after: view.state.sliceDoc(cursor, to) };
  }
}
