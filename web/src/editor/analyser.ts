import { type EditorState, Text } from "@codemirror/state";
import { signal } from "@preact/signals";
import type { Analysis, Language } from "windrose-lang";
import { textEngine } from "../engine/browser.js";
import { coalesce } from "../ui/coalesce.js";
import { messageOf } from "../ui/notices.js";
import { sourceField } from "./source.js";

export interface Analysed {
  /** CodeMirror's text as it was when the analysis was asked for. */
  readonly doc: Text;
  readonly dialect: string;
  /** Undefined before the first answer, or if the engine gave none. */
  readonly analysis: Analysis | undefined;
  /** Why it gave none. The editor works all the same. */
  readonly failure?: string;
}

/** Keeps the engine's analysis up with a text. One request is out at a time, so fast typing skips versions. */
export class Analyser {
  readonly latest = signal<Analysed>({ doc: Text.empty, dialect: "", analysis: undefined });
  #wanted = this.latest.peek();
  #source = "";
  /** Resolves once the latest text has been analysed. */
  readonly #catchUp = coalesce(() => this.#analyse());

  constructor(private readonly language: Language) {}

  get isCurrent(): boolean {
    const { doc, dialect } = this.latest.peek();
    return doc === this.#wanted.doc && dialect === this.#wanted.dialect;
  }

  get hasAnswered(): boolean {
    return this.latest.peek().dialect !== "";
  }

  request(state: EditorState, dialect: string): Promise<void> {
    this.#wanted = { doc: state.doc, dialect, analysis: undefined };
    this.#source = state.field(sourceField);
    return this.#catchUp();
  }

  async #analyse(): Promise<void> {
    if (this.isCurrent) return;
    const asked = this.#wanted;
    const request = { source: this.#source, language: this.language.id, dialect: asked.dialect };
    const answer = await textEngine.request("analyse", request).then(
      (analysis) => ({ analysis }),
      (error) => ({ failure: `The program could not be analysed: ${messageOf(error)}. The next edit tries again.` }),
    );
    this.latest.value = { ...asked, ...answer };
  }
}
