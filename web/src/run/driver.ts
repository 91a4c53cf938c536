// Carries moves to the worker, a turn at a time, and shows where the run is. It keeps the recipe and the tick, so that
// it can rebuild the run by replay whenever the worker has had to be ended.
import { batch, signal } from "@preact/signals";
import type { Ending, Outcome } from "windrose-lang";
import { messageOf, raiseAlert, withdrawAlert } from "../ui/notices.js";
import { type Answer, Connection } from "../worker/connection.js";
import type { Move, Recipe, Report } from "../worker/runner.js";
import type { Service } from "../worker/worker.js";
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
  #turns = 0;
  /** Input has been sent after the last turn was, so that turn may ask for what is already on its way. */
  #fed = false;

  /** Calls the run's worker. If that fails, the visitor is told here, and the answer is undefined. */
  async ask<Name extends keyof Service>(
    name: Name,
    ...args: Parameters<Service[Name]>
  ): Promise<Answer<Name> | undefined> {
    const connection = this.#connection ?? this.#connect();
    try {
      return await connection.call(name, ...args);
    } catch (error) {
      this.#failed(connection, error);
      return undefined;
    }
  }

  stop(): void {
    if (!this.plan.peek()) return;
    this.#rest("paused");
    if (this.#driving) this.insist();
  }

  protected follow(plan: Plan): void {
    if (!this.recipe) return;
    withdrawAlert("engine");
    this.#unsent = plan.move;
    batch(() => {
      this.plan.value = plan;
      this.outcome.value = undefined;
      this.phase.value = "running";
    });
    void this.#drive();
  }

  protected feed(text: string, last: boolean): void {
    this.#fed = true;
    if (this.#loaded === this.recipe) void this.ask("feed", text, last);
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

  /** Ends the worker unless what it is doing is over soon. */
  protected insist(): void {
    void this.#connection?.ifStuck(() => this.#dropWorker());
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
    this.#unsent ??= this.plan.peek()?.move;
    this.version.value = undefined;
    connection?.end();
  }

  #connect(): Connection {
    const connection: Connection = new Connection((reason) => this.#failed(connection, reason));
    this.#connection = connection;
    return connection;
  }

  /** One that was dropped on purpose has not failed. */
  #failed(connection: Connection, error: unknown): void {
    if (connection !== this.#connection) return;
    this.#dropWorker();
    if (this.plan.peek()) this.#rest("paused");
    const cause = `The engine failed at tick ${this.tick.peek()}: ${messageOf(error)}.`;
    raiseAlert(`${cause} Nothing is lost: the next run or step starts a new one.`, { topic: "engine" });
  }

  async #drive(): Promise<void> {
    if (this.#driving) return;
    this.#driving = true;
    while (this.recipe && this.phase.peek() === "running") await this.#takeTurn(this.recipe);
    this.#driving = false;
  }

  async #takeTurn(recipe: Recipe): Promise<void> {
    const isNew = this.#loaded !== recipe;
    if (isNew) {
      this.#loaded = recipe;
      await this.ask("open", recipe, this.debugging.peek());
    }
    const plan = this.plan.peek();
    if (recipe !== this.recipe || recipe !== this.#loaded) return;
    if (isNew && !plan) {
      // Stopped while the worker was being rebuilt: the page keeps its tick, and the next move replays to there.
      this.#loaded = undefined;
      return;
    }
    const moves = this.#unsent ? [this.#unsent] : [];
    if (isNew && moves[0]?.kind !== "seek") moves.unshift({ kind: "seek", tick: this.tick.peek() });
    this.#unsent = undefined;
    this.#fed = false;
    const report = await this.ask("turn", moves, SHOWN_BYTES);
    if (!report || recipe !== this.recipe) return;
    if (report.exhausted) this.#loaded = undefined;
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
    this.version.value = ++this.#turns;
  }

  #conclude(plan: Plan, { outcome, ending }: Report): void {
    const { reason } = outcome;
    this.outcome.value = outcome;
    if (reason === "input" && this.#fed) return;
    if (reason === "lost") this.debugging.value = true;
    if (reason === "input" && !plan.quiet) this.phase.value = "waiting";
    else if (reason !== "working" && !(reason === "arrived" && plan.next)) this.#rest(ending ? "ended" : "paused");
  }
}
