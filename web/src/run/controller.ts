// What a visitor can ask of a run.
import { batch, computed, effect, signal, untracked } from "@preact/signals";
import type { Cell } from "windrose-lang";
import type { Link } from "../links/link.js";
import { raiseAlert } from "../ui/notices.js";
import { Connection } from "../worker/connection.js";
import type { Move } from "../worker/runner.js";
import { editor, edits, snapshot } from "../workspace/workspace.js";
import { breakpoints } from "./breakpoints.js";
import { Driver, type Plan } from "./driver.js";
import { metronome } from "./pace.js";
import { type Given, isCurrent, newRecipe } from "./recipe.js";

const forwards = (ticks: number): Move => ({ kind: "forwards", ticks, breakpoints: breakpoints.peek() });

class Run extends Driver {
  /** What has been typed at this run's prompts. */
  readonly typed = signal("");
  readonly playing = computed(() => this.plan.value?.next !== undefined);

  /** Input that came with a link, and that the stdin box cannot express: empty, or still open. */
  #given: Given | undefined;
  /** The tick that edits go back to. Half-typed code may end sooner, and must not lose the place. */
  #place: number | undefined;

  constructor() {
    super();
    effect(() => {
      editor.value;
      this.#given = undefined;
      untracked(() => this.#reset());
    });
    effect(() => {
      if (edits.value === 0) return;
      this.#given = undefined;
      if (this.debugging.peek()) untracked(() => this.#replay());
    });
    breakpoints.subscribe(() => {
      const plan = this.plan.peek();
      if (plan?.move.kind === "forwards" && !plan.next && this.debugging.peek())
        this.follow({ move: forwards(Infinity) });
    });
  }

  /** An ordinary run, which ignores breakpoints. */
  async start(): Promise<void> {
    await editor.peek()?.settled();
    this.debugging.value = false;
    if (this.#begin()) this.follow({ move: { kind: "forwards", ticks: Infinity, breakpoints: [] } });
  }

  /** Opens the debugger, on the last run if the program is still the same. */
  async debug(): Promise<void> {
    if (!this.debugging.peek()) await this.#move(() => ({ kind: "seek", tick: this.tick.peek() }));
  }

  leave(): void {
    this.stop();
    this.debugging.value = false;
  }

  goTo(tick: number): Promise<void> {
    return this.#move(() => ({ kind: "seek", tick }));
  }

  step(): Promise<void> {
    if (!this.debugging.peek() && this.phase.peek() === "ended") this.replace(undefined);
    return this.#move(() => ({ kind: "seek", tick: this.#heading() + 1 }));
  }

  stepBack(): Promise<void> {
    return this.#move(() => ({ kind: "seek", tick: Math.max(0, this.#heading() - 1) }));
  }

  continue(): Promise<void> {
    if (!this.debugging.peek() && this.phase.peek() === "ended") this.replace(undefined);
    return this.#move(() => forwards(Infinity));
  }

  continueBackwards(): Promise<void> {
    return this.#move(() => ({ kind: "backwards", breakpoints: breakpoints.peek() }));
  }

  /** Plays from here, or from the start if there is no more to see; or pauses. */
  async play(): Promise<void> {
    if (this.playing.peek()) return this.stop();
    const due = metronome(() => this.playing.peek());
    const isOver = (): boolean => this.ending.peek() !== undefined || this.outcome.peek()?.reason === "lost";
    await this.#move(
      () => (isOver() ? { kind: "seek", tick: 0 } : forwards(1)),
      async () => forwards(await due()),
    );
  }

  /** Goes back to tick 0: of the same run, unless the input or the options have changed. */
  restart(): Promise<void> {
    if (!isCurrent(this.recipe)) this.debugging.value = false;
    return this.goTo(0);
  }

  whoPrinted(offset: number): Promise<void> {
    return this.#move(() => ({ kind: "printer", offset }));
  }

  whoWrote(cell: Cell): Promise<void> {
    return this.#move(() => ({ kind: "writer", cell }));
  }

  send(text: string, last: boolean): void {
    const { recipe } = this;
    if (!recipe || recipe.inputEnded) return;
    recipe.input += text;
    recipe.inputEnded = last;
    this.typed.value += text;
    this.feed(text, last);
  }

  /** The start of a stream. History keeps only so much of it, so another worker runs the program again. */
  async transcribe(stream: "stdout" | "stderr", length: number): Promise<Blob> {
    if (!this.recipe) return new Blob();
    const connection = new Connection();
    return connection.call("transcribe", this.recipe, stream, length).finally(() => connection.end());
  }

  /** What a link needs, besides the program, to show this very run. */
  moment(): Partial<Link> {
    const recipe = isCurrent(this.recipe) ? this.recipe : undefined;
    const input = recipe ?? this.#given;
    return {
      ...(input && (input.input !== "" || input.inputEnded) && { stdin: input.input, more: !input.inputEnded }),
      ...(recipe && this.drew && { seed: `${recipe.seed}` }),
      ...(this.debugging.peek() && { tick: this.tick.peek() }),
      breakpoints: breakpoints.peek(),
    };
  }

  /** Takes up what a link that has just been opened says about the run. */
  arrive({ stdin, more, tick, breakpoints: given = [] }: Link): void {
    if (stdin !== undefined && (more || stdin === "")) this.#given = { input: stdin, inputEnded: !more };
    if (more) this.typed.value = stdin ?? "";
    breakpoints.value = given;
    void this.#checkConditions();
    if (tick !== undefined) void this.goTo(tick);
  }

  /** Only the engine can tell whether a link's conditions make sense. */
  async #checkConditions(): Promise<void> {
    for (const { condition } of breakpoints.peek()) {
      const error = condition && (await this.ask("conditionError", condition));
      if (error)
        return raiseAlert(`A breakpoint in this link has a bad condition: ${error.slice(0, 120)}.`, { topic: "link" });
    }
  }

  /** The tick that it is at or on its way to, so that steps asked for in quick succession add up. */
  #heading(): number {
    const plan = this.plan.peek();
    const isSeeking = plan?.move.kind === "seek" && !plan.next && this.phase.peek() === "running";
    const tick = isSeeking && this.outcome.peek() === undefined ? plan.move.tick : this.tick.peek();
    return this.finished.peek() ? Math.min(tick, this.frontier.peek()) : tick;
  }

  /** Makes a move in the debugger, opening that first if need be. */
  async #move(choose: () => Move, next?: Plan["next"]): Promise<void> {
    await editor.peek()?.settled();
    if (!this.debugging.peek() && !isCurrent(this.recipe) && !this.#begin()) return;
    this.#place = undefined;
    batch(() => {
      this.debugging.value = true;
      this.follow({ move: choose(), ...(next && { next }) });
    });
  }

  #reset(): void {
    batch(() => {
      this.replace(undefined);
      this.typed.value = "";
      this.debugging.value = false;
      breakpoints.value = [];
    });
  }

  /** Sets up a new run of the open program, and says whether its options allow one. */
  #begin(): boolean {
    const recipe = newRecipe(this.#given);
    if (!recipe) return false;
    // What was typed at the sender's prompts belongs to one run, as the visitor's own answers do.
    if (!this.#given?.inputEnded) this.#given = undefined;
    this.#place = undefined;
    this.replace(recipe);
    this.typed.value = snapshot().stdin === "" ? recipe.input : "";
    return true;
  }

  /** The same run to the same tick, with the source as it is now. */
  #replay(): void {
    if (!this.recipe) return;
    this.#place ??= this.tick.peek();
    this.insist();
    this.recipe = { ...this.recipe, source: snapshot().source };
    this.follow({ move: { kind: "seek", tick: this.#place }, quiet: true });
  }
}

export const run = new Run();
