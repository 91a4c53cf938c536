// Carries moves to the worker, a turn at a time, and shows where the run is. It keeps the recipe and the tick, so that
// it can rebuild the run by replay whenever the worker has had to be ended.
import { batch, signal } from "@preact/signals";
import type { Ending, Outcome } from "windrose-lang";
import { messageOf, raiseAlert } from "../ui/notices.js";
import { Connection } from "../worker/connection.js";
import type { Move, Recipe, Report } from "./runner.js";
import { SHOWN_BYTES, Stream } from "./stream.js";

export type Phase = "idle" | "running" | "waiting" | "paused" | "ended";

/** What the run has been told to do. */
export interface Plan {
  /** The first move. */
  readonly move: Move;
  /** Gives another whenever the last has arrived. */
  readonly next?: () => Promise<Move>;
  /** It pauses where it would have asked for input. */
  readonly quiet?: boolean;
}

/** Stop asks first, and ends the worker if it has not answered in this long. */
const PATIENCE = 150;

export class Driver {
  readonly phase = signal<Phase>("idle");
  readonly debugging = signal(false);
  readonly tick = signal(0);
  /** The latest tick that has been reached, and whether the run ends there. */
  readonly frontier = signal(0);
  readonly finished = signal(false);
  readonly ending = signal<Ending | undefined>(undefined);
  /** Of the last turn. */
  readonly outcome = signal<Outcome | undefined>(undefined);
  /** Undefined unless it is running or waiting. */
  readonly plan = signal<Plan | undefined>(undefined);
  readonly milliseconds = signal(0);
  readonly stdout = new Stream();
  readonly stderr = new Stream();
  /** Counts the changes to the machine in the worker; undefined while there is none. */
  readonly version = signal<number | undefined>(undefined);

  protected recipe: Recipe | undefined;
  /** The run has made a random choice, so it cannot be told again without its seed. */
  protected drew = false;
  #connection: Connection | undefined;
  #loaded: Recipe | undefined;
  /** The move that the worker has yet to hear of. */
  #unsent: Move | undefined;
  #driving = false;
  #calling = false;
  #answers = 0;

  get connection(): Connection {
    this.#connection ??= new Connection();
    return this.#connection;
  }

  stop(): void {
    if (!this.plan.peek()) return;
    this.#rest("paused");
    this.insist();
  }

  protected follow(plan: Plan): void {
    if (!this.recipe) return;
    this.#unsent = plan.move;
    batch(() => {
      this.plan.value = plan;
      this.outcome.value = undefined;
      this.phase.value = "running";
    });
    void this.#drive();
  }

  protected feed(text: string, last: boolean): void {
    // A worker that fails here fails its next turn too, which reports it.
    if (this.#loaded === this.recipe) this.connection.call("feed", text, last).catch(() => {});
    if (this.phase.peek() !== "waiting") return;
    this.phase.value = "running";
    void this.#drive();
  }

  /** Puts a run in place of the last, at tick 0. */
  protected replace(recipe: Recipe | undefined): void {
    this.insist();
    this.recipe = recipe;
    this.drew = false;
    batch(() => {
      this.#rest("idle");
      this.stdout.clear();
      this.stderr.clear();
      this.tick.value = this.frontier.value = this.milliseconds.value = 0;
      this.finished.value = false;
      this.ending.value = this.outcome.value = this.version.value = undefined;
    });
  }

  /** Ends the worker unless the turn that is out comes back soon. */
  protected insist(): void {
    const answers = this.#answers;
    if (this.#calling) setTimeout(() => this.#calling && this.#answers === answers && this.#dropWorker(), PATIENCE);
  }

  #rest(phase: Phase): void {
    this.#unsent = undefined;
    batch(() => {
      this.plan.value = undefined;
      this.phase.value = phase;
    });
  }

  #dropWorker(): void {
    const connection = this.#connection;
    this.#connection = this.#loaded = undefined;
    this.version.value = undefined;
    connection?.end();
  }

  async #drive(): Promise<void> {
    if (this.#driving) return;
    this.#driving = true;
    while (this.recipe && this.phase.peek() === "running") {
      const { connection } = this;
      try {
        await this.#takeTurn(this.recipe, connection);
      } catch (error) {
        if (connection !== this.#connection) continue;
        this.#dropWorker();
        this.#rest("paused");
        raiseAlert(
          `The engine failed at tick ${this.tick.peek()}: ${messageOf(error)}. The next run starts a new one; nothing is lost.`,
        );
      }
    }
    this.#driving = false;
  }

  async #takeTurn(recipe: Recipe, connection: Connection): Promise<void> {
    const isNew = this.#loaded !== recipe;
    if (isNew) {
      const opening = connection.call("open", recipe, this.debugging.peek());
      this.#loaded = recipe;
      await opening;
    }
    const plan = this.plan.peek();
    if (recipe !== this.recipe) return;
    if (isNew && !plan) {
      // Stopped while the worker was being rebuilt: the page keeps its tick, and the next move replays to there.
      this.#loaded = undefined;
      return;
    }
    const moves = this.#unsent ? [this.#unsent] : [];
    if (isNew && moves[0]?.kind !== "seek") moves.unshift({ kind: "seek", tick: this.tick.peek() });
    this.#unsent = undefined;
    this.#calling = true;
    const report = await connection.call("turn", moves, SHOWN_BYTES).finally(() => {
      this.#calling = false;
      this.#answers++;
    });
    if (recipe !== this.recipe) return;
    const goesOn = plan !== undefined && plan === this.plan.peek();
    batch(() => {
      this.#show(report);
      if (goesOn) this.#conclude(plan, report);
      else if (report.ending && !this.plan.peek()) this.phase.value = "ended";
    });
    if (!goesOn || !plan.next || report.outcome.reason !== "arrived") return;
    const move = await plan.next();
    if (plan === this.plan.peek()) this.#unsent = move;
  }

  #show(report: Report): void {
    this.drew ||= report.drew;
    this.stdout.show(report.out);
    this.stderr.show(report.err);
    this.tick.value = report.tick;
    this.frontier.value = report.frontier;
    this.finished.value = report.finished;
    this.ending.value = report.ending;
    if (!this.debugging.peek()) this.milliseconds.value += report.milliseconds;
    this.version.value = this.#answers;
  }

  #conclude(plan: Plan, { outcome, ending }: Report): void {
    const { reason } = outcome;
    this.outcome.value = outcome;
    if (reason === "lost") this.debugging.value = true;
    if (reason === "input" && !plan.quiet) this.phase.value = "waiting";
    else if (reason !== "working" && !(reason === "arrived" && plan.next)) this.#rest(ending ? "ended" : "paused");
  }
}
