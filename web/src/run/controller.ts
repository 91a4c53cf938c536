// The page's side of a run. It keeps the source, the seed, the input and the tick, so that it can rebuild the run by
// replay whenever the worker has had to be ended.
import { batch, effect, signal, untracked } from "@preact/signals";
import type { Ending } from "windrose-lang";
import { dialect, editor, edits, language, snapshot } from "../app/workspace.js";
import type { Link } from "../links/link.js";
import { isWord, WORD } from "../programs/program.js";
import { messageOf, raiseAlert } from "../ui/notices.js";
import { Connection } from "../worker/connection.js";
import { Stream } from "./stream.js";

export type Phase = "idle" | "running" | "waiting" | "paused" | "ended";

/** Stop asks first, and ends the worker if it has not answered in this long. */
const PATIENCE = 150;

interface Recipe {
  readonly source: string;
  readonly language: string;
  readonly dialect: string;
  readonly seed: bigint;
  readonly maxSteps: bigint | undefined;
  input: string;
  inputEnded: boolean;
}

class Run {
  readonly phase = signal<Phase>("idle");
  readonly debugging = signal(false);
  readonly tick = signal(0);
  readonly ending = signal<Ending | undefined>(undefined);
  readonly milliseconds = signal(0);
  readonly stdout = new Stream();
  readonly stderr = new Stream();
  /** What has been typed at this run's prompts. */
  readonly typed = signal("");
  /** Counts the changes to the machine in the worker; undefined while there is none. */
  readonly version = signal<number | undefined>(undefined);

  #connection: Connection | undefined;
  #recipe: Recipe | undefined;
  #loaded: Recipe | undefined;
  /** Input that came with a link, and that the stdin box cannot express: empty, or still open. */
  #given: Pick<Recipe, "input" | "inputEnded"> | undefined;
  #goal = 0;
  #driving = false;
  #answers = 0;

  constructor() {
    effect(() => {
      editor.value;
      this.#given = undefined;
      untracked(() => this.#reset());
    });
    effect(() => {
      if (edits.value > 0 && this.debugging.peek()) untracked(() => this.#restartAt(this.tick.peek()));
    });
  }

  get connection(): Connection {
    this.#connection ??= new Connection();
    return this.#connection;
  }

  async start(): Promise<void> {
    await editor.peek()?.settled();
    this.debugging.value = false;
    if (this.#begin()) this.#runTo(Infinity);
  }

  /** Opens the debugger, on the last run if the program is still the same. */
  async debug(): Promise<void> {
    await editor.peek()?.settled();
    if (this.debugging.peek()) return;
    if (!this.#isCurrent() && !this.#begin()) return;
    this.debugging.value = true;
    this.#runTo(this.tick.peek());
  }

  leave(): void {
    this.stop();
    this.debugging.value = false;
  }

  async step(): Promise<void> {
    if (!this.debugging.peek() && this.phase.peek() === "ended") this.#recipe = undefined;
    await this.debug();
    // Steps asked for in quick succession add up.
    if (this.#recipe) this.#runTo(this.#driving && this.#goal < Infinity ? this.#goal + 1 : this.tick.peek() + 1);
  }

  async continue(): Promise<void> {
    await this.debug();
    if (this.#recipe) this.#runTo(Infinity);
  }

  async restart(): Promise<void> {
    await this.debug();
    this.#restartAt(0);
  }

  stop(): void {
    if (this.phase.peek() !== "running" && this.phase.peek() !== "waiting") return;
    this.#goal = this.tick.peek();
    this.phase.value = "paused";
    this.#insist();
  }

  send(text: string, last: boolean): void {
    const recipe = this.#recipe;
    if (!recipe || recipe.inputEnded) return;
    recipe.input += text;
    recipe.inputEnded = last;
    this.typed.value += text;
    if (this.#loaded === recipe) void this.#feed(text, last).catch(() => {});
    if (this.phase.peek() === "waiting") this.#runTo(this.#goal);
  }

  /** What a link needs, besides the program, to show this very run. */
  moment(): Partial<Link> {
    const recipe = this.#isCurrent() ? this.#recipe : undefined;
    const input = recipe ?? this.#given;
    const debugging = this.debugging.peek();
    const random = language.peek().opcodes.filter(({ exits }) => exits.length > 2);
    const usesSeed = random.some(({ glyphs }) => glyphs.some((glyph) => recipe?.source.includes(glyph)));
    return {
      ...(input && (input.input !== "" || input.inputEnded) && { stdin: input.input, more: !input.inputEnded }),
      ...(recipe && usesSeed && { seed: `${recipe.seed}` }),
      ...(debugging && { tick: this.tick.peek() }),
    };
  }

  /** Takes up what a link that has just been opened says about the run. */
  arrive({ stdin, more, tick }: Link): void {
    if (stdin !== undefined && (more || stdin === "")) this.#given = { input: stdin, inputEnded: !more };
    if (tick === undefined || !this.#begin()) return;
    this.debugging.value = true;
    this.#runTo(tick);
  }

  #isCurrent(): boolean {
    const [recipe, program] = [this.#recipe, snapshot()];
    if (recipe?.source !== program.source || recipe.dialect !== dialect.peek()) return false;
    const sameInput = program.stdin === "" || program.stdin === recipe.input;
    return (
      sameInput && `${recipe.maxSteps ?? ""}` === program.maxSteps && [`${recipe.seed}`, ""].includes(program.seed)
    );
  }

  #reset(): void {
    this.#insist();
    this.#recipe = undefined;
    batch(() => {
      this.#clear();
      this.typed.value = "";
      this.phase.value = "idle";
      this.debugging.value = false;
      this.version.value = undefined;
    });
  }

  #clear(): void {
    this.stdout.clear();
    this.stderr.clear();
    this.tick.value = 0;
    this.milliseconds.value = 0;
    this.ending.value = undefined;
  }

  /** Sets up a new run of the open program, and says whether its options allow one. */
  #begin(): boolean {
    const { source, stdin, seed, maxSteps } = snapshot();
    const bad = Object.entries({ seed, "step limit": maxSteps }).find(([, value]) => value !== "" && !isWord(value));
    if (bad) {
      raiseAlert(`The ${bad[0]} in Options is '${bad[1]}', but must be ${WORD}.`);
      return false;
    }
    this.#insist();
    this.#recipe = {
      source,
      language: language.peek().id,
      dialect: dialect.peek(),
      seed: BigInt(seed || crypto.getRandomValues(new Uint32Array(1)).join()),
      maxSteps: maxSteps === "" ? undefined : BigInt(maxSteps),
      ...((stdin === "" && this.#given) || { input: stdin, inputEnded: stdin !== "" }),
    };
    batch(() => this.#clear());
    this.typed.value = stdin === "" ? this.#recipe.input : "";
    return true;
  }

  /** The same run again, with the source as it is now. */
  #restartAt(tick: number): void {
    if (!this.#recipe) return;
    this.#insist();
    this.#recipe = { ...this.#recipe, source: snapshot().source };
    this.#runTo(tick);
  }

  /** Ends the worker unless the call that is out comes back soon. */
  #insist(): void {
    const answers = this.#answers;
    if (!this.#driving || this.#loaded === undefined) return;
    setTimeout(() => this.#driving && this.#answers === answers && this.#dropWorker(), PATIENCE);
  }

  #dropWorker(): void {
    const connection = this.#connection;
    this.#connection = this.#loaded = undefined;
    this.version.value = undefined;
    connection?.end();
  }

  async #feed(text: string, last: boolean): Promise<void> {
    await Promise.all([this.connection.call("feed", text), last && this.connection.call("endInput")]);
  }

  #runTo(goal: number): void {
    this.#goal = goal;
    this.phase.value = "running";
    if (!this.#driving) void this.#drive();
  }

  async #drive(): Promise<void> {
    this.#driving = true;
    while (this.#recipe && this.phase.peek() === "running") {
      const [recipe, connection] = [this.#recipe, this.connection];
      try {
        await this.#takeTurn(recipe, connection);
      } catch (error) {
        if (connection !== this.#connection) continue;
        this.#dropWorker();
        this.phase.value = "paused";
        raiseAlert(
          `The engine failed at tick ${this.tick.peek()}: ${messageOf(error)}. The next run starts a new one; nothing is lost.`,
        );
      }
      this.#answers++;
    }
    this.#driving = false;
  }

  async #takeTurn(recipe: Recipe, connection: Connection): Promise<void> {
    if (this.#loaded !== recipe) {
      const { source, seed, maxSteps } = recipe;
      this.#loaded = undefined;
      await connection.call("open", source, { language: recipe.language, dialect: recipe.dialect, seed, maxSteps });
      this.#loaded = recipe;
      batch(() => this.#clear());
      await this.#feed(recipe.input, recipe.inputEnded);
    }
    const goal = this.#goal;
    const report = await connection.call("advance", goal);
    if (recipe !== this.#recipe) return;
    batch(() => {
      this.stdout.append(report.out);
      this.stderr.append(report.err);
      this.tick.value = report.tick;
      this.ending.value = report.ending;
      this.milliseconds.value += report.milliseconds;
      this.version.value = this.#answers;
      if (report.ending) this.phase.value = "ended";
      else if (this.phase.peek() !== "running") return;
      else if (report.stop === "input") this.phase.value = "waiting";
      else if (report.tick >= this.#goal) this.phase.value = "paused";
    });
  }
}

export const run = new Run();
