// The one way into the grid editor's model, for keys, buttons, the palette and the mouse alike.
//
// Some commands need the analysis: `i` takes the route's direction, and a flip must know where the strings are. The
// analysis comes from a worker, a little after each edit. Such a command waits for it, and everything after it waits in
// turn, so that fast typing has the same result as slow typing. In the same way, the keys after a branch wait to hear which
// exit the run takes, and those after an edit along the route wait for the engine to make it.
import type { Heading, Opcode } from "windrose-lang";
import { headingOf } from "../../program/glyphs.js";
import { branchTyped, takeExit } from "./branches.js";
import { caretField, languageFacet, type TypedKey, typesIntoRoute } from "./caret.js";
import { commandsFor } from "./commands.js";
import { Edit, type Host } from "./edit.js";
import { mayBeInert } from "./inert.js";
import { expectsGlyph, type KeyContext, meaningOf, perform, press } from "./keys.js";
import { routeEdits, typeIntoRoute } from "./on-demand.js";
import { layGlyph, needsHeading } from "./typing.js";

interface Job {
  /** Asked when the job's turn has come, since the answer depends on the mode by then. */
  needsAnalysis(): boolean;
  work(edit: Edit): void;
}

export class InputQueue {
  readonly #host: Host;
  readonly #jobs: Job[] = [];
  #running = false;
  #flushing = false;
  /** All jobs are waiting for the answer to an edit's question. */
  #awaitsAnswer = false;
  /** The branch whose exit all jobs are waiting for. */
  #awaitedBranch: TypedKey | undefined;

  constructor(host: Host) {
    this.#host = host;
  }

  get #context(): KeyContext {
    const [state, environment] = [this.#host.state(), this.#host.environment()];
    return { language: state.facet(languageFacet), caret: state.field(caretField), environment };
  }

  /** Whether the next character will go into the grid; undefined while earlier keys, which may change the mode, wait. */
  get expectsGlyph(): boolean | undefined {
    return this.#jobs.length > 0 ? undefined : expectsGlyph(this.#context);
  }

  /** Whether a named key is a command in the present mode. */
  binds(key: string): boolean {
    return meaningOf(this.#context, key).kind !== "unbound";
  }

  /** `asCommand` is what the key stands for if it turns out not to be a glyph, as ш stands for i on a Russian keyboard. */
  press(key: string, asCommand = key): void {
    const meant = (): string => (key === asCommand || expectsGlyph(this.#context) ? key : asCommand);
    this.#add({
      needsAnalysis: () => {
        const meaning = meaningOf(this.#context, meant());
        if (typesIntoRoute(this.#context.caret)) return true;
        if (meaning.kind !== "command") return meaning.kind === "glyph" && mayBeInert(this.#host.state(), key);
        const { needsAnalysis, types } = meaning.command;
        return Boolean(needsAnalysis || (types && mayBeInert(this.#host.state(), "")));
      },
      work: (edit) => press(edit, meant()),
    });
  }

  /** Presses a key for each character of a text that the browser has delivered. */
  type(text: string): void {
    for (const glyph of text) this.press(glyph === "\n" ? "<Enter>" : glyph);
  }

  perform(id: string): void {
    const command = commandsFor(this.#context.language).find((each) => each.id === id);
    if (!command) return;
    this.edit((edit) => perform(edit, command), command.needsAnalysis || command.types);
  }

  /** A palette key. */
  insert(glyph: string, opcode?: Opcode): void {
    this.#add({
      needsAnalysis: () =>
        needsHeading(this.#context.caret) ||
        typesIntoRoute(this.#context.caret) ||
        mayBeInert(this.#host.state(), glyph),
      work(edit) {
        edit.update({ pending: "" });
        if (typesIntoRoute(edit.caret)) typeIntoRoute(edit, glyph);
        else layGlyph(edit, glyph, edit.language.glyphsAreOpcodes ? undefined : headingOf(opcode));
      },
    });
  }

  edit(work: (edit: Edit) => void, needsAnalysis = false): void {
    this.#add({ work, needsAnalysis: () => needsAnalysis });
  }

  /**
   * Does all that is waiting now, with whatever analysis there is, and without asking the run about branches. Only an edit
   * along the route cannot be hurried, so the jobs behind one are done when it has been made.
   */
  flush(): void {
    this.#awaitedBranch = undefined;
    this.#flushing = true;
    this.resume();
  }

  /** Does jobs in order, each as one Edit and one transaction, until one has to wait. Call it when an analysis arrives. */
  resume(): void {
    // A transaction's listeners may add jobs, which the loop that is already running will reach.
    if (this.#running) return;
    this.#running = true;
    const host = this.#host;
    try {
      while (
        this.#jobs[0] &&
        !this.#awaitedBranch &&
        !this.#awaitsAnswer &&
        (this.#flushing || host.isAnalysed() || !this.#jobs[0].needsAnalysis())
      ) {
        const edit = new Edit(host.state(), host.environment());
        // What the status line said of the last key does not apply to this one.
        edit.explain("");
        this.#jobs.shift()?.work(edit);
        routeEdits?.warnOfHeldText(edit);
        host.dispatch(edit.before.update(edit.transaction()));
        for (const effect of edit.effects) effect(host);
        const branch = branchTyped(edit);
        if (branch && !this.#flushing) this.#awaitExit(branch);
        if (edit.question) this.#ask(edit.question);
        else if (this.#jobs.length === 0 && routeEdits?.needsPreview(new Edit(host.state(), host.environment())))
          this.#jobs.push({ needsAnalysis: () => true, work: routeEdits.previewConnection });
      }
    } finally {
      this.#running = false;
      this.#flushing = false;
    }
  }

  #ask(question: NonNullable<Edit["question"]>): void {
    this.#awaitsAnswer = true;
    question(this.#host, (work) => {
      this.#awaitsAnswer = false;
      this.#jobs.unshift({ needsAnalysis: () => false, work });
      this.resume();
    });
  }

  #awaitExit(branch: TypedKey): void {
    const answer = this.#host.exitTaken(branch.cursor.at);
    if (!answer) return;
    this.#awaitedBranch = branch;
    const goOn = (exit?: Heading): void => {
      if (this.#awaitedBranch !== branch) return;
      this.#awaitedBranch = undefined;
      if (exit) this.#jobs.unshift({ needsAnalysis: () => false, work: (edit) => takeExit(edit, branch, exit) });
      this.resume();
    };
    answer.then(goOn, () => goOn());
  }

  #add(job: Job): void {
    this.#jobs.push(job);
    this.resume();
  }
}
