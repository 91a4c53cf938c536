// The live run: the program as it is now, run unasked after every change, so that the page can show its output and what
// happens at each cell. It touches no DOM.
//
// It is an ordinary `Run` in a worker of its own, made anew at each change and sent towards a fixed tick. It takes its
// seed and its answers from the visitor's run, so a tick that it tells of is the same tick in the debugger.
import { computed, type ReadonlySignal, signal } from "@preact/signals";
import type { Area, Cell, Heading, Trace } from "windrose-lang";
import type { EngineClient } from "../engine/client.js";
import type { View } from "../engine/inspect.js";
import type { Snapshot } from "../engine/runner.js";
import type { Moment } from "../links/moment.js";
import { faultInSettings, type Program } from "../program/program.js";
import { coalesce } from "../ui/coalesce.js";
import { plural } from "../ui/format.js";
import { Run } from "./run.js";

const LIVE_TICKS = 100_000;
/** Where ticks are slow, as in a crowd of pointers, time runs out first. */
const LIVE_MILLISECONDS = 150;
/** With its checkpoints, its replays and the engine itself, the worker then stays within 64 MiB. */
const LIVE_MEMORY = 8 * 2 ** 20;
/** A longer source or input would take longer to send and load at each key than a live run may take in all. */
const MOST_CHARACTERS = 250_000;
/** With few cores, a long run slows the painting of a key. So after a long run, the next lets the page paint first. */
const PAINT_MILLISECONDS = 35;
const OUTPUT_BYTES = 8192;

/** What a live run is asked to run. Each change makes a new one, so an old result is told by comparing identities. */
interface Question {
  readonly program: Program;
  readonly moment: Moment;
}

export interface LiveResult {
  readonly question: Question;
  /** Why it went no further. "lost" is leaving the program for good, and "budget" is running out of ticks or time. */
  readonly stop: "ended" | "input" | "lost" | "budget" | "memory" | "failure";
  /** Undefined only after a failure. */
  readonly snapshot: Snapshot | undefined;
  readonly trace: (Trace & { readonly area: Area }) | undefined;
}

/** What the page wants to know of the live run. */
export interface LiveView {
  readonly visits: View["visits"];
  /** The cells to trace. */
  readonly area: Area;
}

function stopOf(run: Run): LiveResult["stop"] {
  const { phase, shown } = run.state.peek();
  if (!shown || run.failure.peek()) return "failure";
  if (shown.ending) return shown.ending.limit ? "memory" : "ended";
  if (phase === "waiting") return "input";
  return shown.inspection?.recent?.lost ? "lost" : "budget";
}

/** Why it went no further; empty if it ended well. */
export function stopInWords({ stop, snapshot }: LiveResult): string {
  const { tick = 0, ending } = snapshot ?? {};
  return {
    ended: ending?.exit ? `exit ${ending.exit}` : "",
    input: "stopped where it needs input",
    lost: "never ends: it leaves the program",
    budget: `stopped after ${plural(Math.min(tick, LIVE_TICKS), "tick")}`,
    memory: "stopped: it needs much memory",
    failure: "it could not be run",
  }[stop];
}

export class LiveRun {
  readonly #latest = signal<LiveResult | undefined>(undefined);
  /** Set by live/overlay.ts. Nothing is run until it has been. */
  readonly view = signal<LiveView | undefined>(undefined);
  /** Why there is no live run, if there is none. */
  readonly obstacle = computed((): "off" | "size" | "options" | undefined => {
    const program = this.run.program.value;
    if (!this.enabled.value) return "off";
    if (program.source.length + program.stdin.length > MOST_CHARACTERS) return "size";
    return faultInSettings(program) ? "options" : undefined;
  });
  readonly #question = computed((): Question | undefined => {
    const { program, answers, seed } = this.run;
    if (this.obstacle.value) return undefined;
    return { program: program.value, moment: { answers: answers.value, seed: seed.value, tick: LIVE_TICKS } };
  });
  /** After a change, the last result stays for the moment that the next one takes. */
  readonly result = computed(() => this.#question.value && this.#latest.value);
  readonly outdated = computed(() => this.result.value?.question !== this.#question.value);
  /** The panes show the live run, because the visitor has no run of their own of the program as it is now. */
  readonly isShown = computed(() => {
    const { phase, outdated, debugging } = this.run;
    return !this.obstacle.value && (phase.value === "ready" || (outdated.value && !debugging.value));
  });

  /** The run of the present question, once it has begun. */
  #attempt: { readonly question: Question; readonly run: Run } | undefined;
  #exitFrom: Cell | undefined;
  #isClosed = false;
  readonly #update = coalesce(() => this.#catchUp());
  readonly #subscriptions: (() => void)[];

  /** `run` is the visitor's. `engine` must not be that run's. */
  constructor(
    private readonly run: Run,
    private readonly engine: EngineClient,
    private readonly enabled: ReadonlySignal<boolean>,
  ) {
    this.#subscriptions = [
      this.#question.subscribe((question) => {
        this.#cancel();
        if (question) void this.#update();
        else engine.end();
      }),
      this.view.subscribe(() => void this.#update()),
    ];
  }

  /** Resolves once the result is that of the program and the view as they are now. */
  settled(): Promise<void> {
    return this.#update();
  }

  /** The heading with which the run first leaves a cell, if it does. */
  async exitFrom(cell: Cell): Promise<Heading | undefined> {
    this.#exitFrom = cell;
    await this.#update();
    this.#exitFrom = undefined;
    return this.result.peek()?.snapshot?.inspection?.exit;
  }

  close(): void {
    this.#isClosed = true;
    for (const unsubscribe of this.#subscriptions) unsubscribe();
    this.#cancel();
  }

  #cancel(): void {
    this.#attempt?.run.close();
    this.#attempt = undefined;
  }

  #begin(question: Question): Run {
    const options = { engine: this.engine, outputBytes: OUTPUT_BYTES, maxMemory: LIVE_MEMORY, keepsWorker: true };
    const run = new Run(signal(question.program), options);
    // A link's moment is a tick to go to, so restoring one is what starts the run.
    run.restore(question.moment);
    run.state.subscribe(({ phase, shown }) => {
      if (phase === "running" && shown && shown.milliseconds > LIVE_MILLISECONDS && !shown.midTick) run.stop();
    });
    return run;
  }

  async #catchUp(): Promise<void> {
    const wasLong = ["budget", "memory"].includes(this.#latest.peek()?.stop ?? "");
    if (wasLong && !this.#attempt) await new Promise((resolve) => setTimeout(resolve, PAINT_MILLISECONDS));
    const [question, view, last] = [this.#question.peek(), this.view.peek(), this.#latest.peek()];
    if (!question || !view || this.#isClosed) return;
    this.#attempt ??= { question, run: this.#begin(question) };
    const attempt = this.#attempt;
    const { run } = attempt;
    const { area, visits } = view;
    // Moving the cursor asks for other visits, but the trace stays as it is.
    const hasTrace = last?.question === question && JSON.stringify(last.trace?.area) === JSON.stringify(area);
    run.view.value = {
      recent: true,
      visits,
      exitFrom: this.#exitFrom,
      ...(hasTrace ? { variables: last.trace?.variables ?? [] } : { trace: area }),
    };
    await run.settled();
    if (attempt !== this.#attempt) return;
    const snapshot = run.shown.peek();
    const traced = snapshot?.inspection?.trace;
    const trace = hasTrace ? last.trace : traced && { ...traced, area };
    this.#latest.value = { question, stop: stopOf(run), snapshot, trace };
    // After a failure the worker has lost the run, so the next question about it has to begin it again.
    if (run.failure.peek()) this.#cancel();
  }
}
