// A run of one program, for the playground, the embed and the exports alike. It touches no DOM.
//
// All that is known of the run is one immutable `RunState`, so views cannot see half of a change. Methods and answers
// from the worker become events (see state.ts), and after each event one loop asks the worker for whatever the state now
// needs (see turns.ts). No method waits for the worker, so a visitor can always change their mind.
import { batch, computed, type ReadonlySignal, signal } from "@preact/signals";
import type { Cell } from "windrose-lang";
import { Cancelled, type EngineClient } from "../engine/client.js";
import type { View } from "../engine/inspect.js";
import type { Input, Move, ValuePlace } from "../engine/runner.js";
import type { Moment } from "../links/moment.js";
import { drawSeed, faultInSettings, type Program, runsAlike } from "../program/program.js";
import { coalesce } from "../ui/coalesce.js";
import { messageOf } from "../ui/notices.js";
import { Breakpoints } from "./breakpoints.js";
import type { Pace } from "./pace.js";
import {
  type Goal,
  intendedTick,
  NO_ANSWERS,
  nextState,
  READY,
  type RunEvent,
  type RunState,
  seekGoal,
} from "./state.js";
import { inputOf, loadOf, type TurnOptions, Turns } from "./turns.js";

export interface RunOptions extends TurnOptions {
  /** No other run may use it until this one is closed. */
  readonly engine: EngineClient;
  /** Without one, Play goes a tick at a time as fast as it can. */
  readonly pace?: Pace;
  /** For a run whose memory limit is so low that its worker is worth keeping however long it has run. */
  readonly keepsWorker?: boolean;
}

/** Why the run could not do as it was asked. */
export interface Failure {
  readonly cause: "options" | "engine";
  readonly reason: string;
}

export const describeFailure = ({ cause, reason }: Failure, tick: number): string =>
  cause === "options"
    ? `The program cannot run: ${reason}.`
    : `The engine failed at tick ${tick}: ${reason}. Nothing is lost: the next run or step starts a new one.`;

/**
 * A worker's memory never shrinks, so a run that is dropped after working for this long takes its worker with it. A
 * shorter run cannot have taken much, and its worker is kept because the next run then starts sooner.
 */
const LONG_RUN_MILLISECONDS = 100;

export class Run {
  readonly #state = signal(READY);
  readonly state: ReadonlySignal<RunState> = this.#state;
  readonly breakpoints = new Breakpoints();
  /** What the debugger wants to see. It is sent with every turn while the debugger is open. */
  readonly view = signal<View | undefined>(undefined);
  readonly failure = signal<Failure | undefined>(undefined);
  /** That of the last run. Only Run and `startOver` draw another, so the debugger opens on what the live run has shown. */
  readonly seed = signal(drawSeed());
  /** What a link has said of the run, for the next one that begins. */
  readonly #preset = signal<Pick<Moment, "answers" | "seed">>({});

  // Parts of the state, so that a view is redrawn only when the part that it shows has changed.
  readonly phase = computed(() => this.#state.value.phase);
  readonly debugging = computed(() => this.#state.value.debugging);
  readonly playing = computed(() => this.#state.value.goal?.playing === true);
  readonly shown = computed(() => this.#state.value.shown);
  readonly tick = computed(() => this.shown.value?.tick ?? 0);
  readonly ending = computed(() => this.shown.value?.ending);
  readonly outcome = computed(() => this.#state.value.outcome);
  readonly inspection = computed(() => (this.debugging.value ? this.shown.value?.inspection : undefined));
  readonly answers = computed(() =>
    this.#isCurrent.value ? this.#state.value.answers : (this.#preset.value.answers ?? NO_ANSWERS),
  );
  /** What is shown is not a moment of a run of the program as it is now, and views have to say so. */
  readonly outdated = computed(() => {
    const { phase, subject, shown, goal } = this.#state.value;
    if (phase === "ready") return false;
    return !this.#isCurrent.value || (shown !== undefined && (shown.subject !== subject || (shown.midTick && !goal)));
  });
  readonly #isCurrent = computed(() => {
    const { subject } = this.#state.value;
    return subject !== undefined && runsAlike(subject.program, this.program.value);
  });

  readonly #turns: Turns;
  readonly #drive = coalesce(() => this.#takeTurn());
  readonly #subscriptions: (() => void)[];
  #wantsSnapshot = false;
  #keepsPreset = false;

  constructor(
    readonly program: ReadonlySignal<Program>,
    private readonly options: RunOptions,
  ) {
    this.#turns = new Turns(options.engine, options);
    options.engine.onFailure = (reason) => this.#failed(reason);
    let last = program.peek();
    this.#subscriptions = [
      program.subscribe((next) => {
        if (!runsAlike(last, next)) this.#edited(next);
        last = next;
      }),
      this.view.subscribe(() => this.#viewChanged()),
      this.breakpoints.all.subscribe(() => {
        const { goal, debugging } = this.#state.peek();
        if (debugging && goal?.move?.kind === "forwards" && !goal.playing) this.continue();
      }),
    ];
  }

  /** A new ordinary run, which ignores breakpoints. */
  start(): void {
    const goal: Goal = { move: { kind: "forwards", ticks: Infinity, breakpoints: [] }, from: 0 };
    batch(() => this.#begin(true) && this.#pursue(goal, false));
  }

  /** Opens the debugger, on the last run if the program is still the same. */
  debug(): void {
    if (!this.debugging.peek()) this.#move((tick) => seekGoal(tick));
  }

  leave(): void {
    this.#dispatch({ kind: "leave" });
    this.#interrupt();
  }

  stop(): void {
    this.#dispatch({ kind: "stop" });
    this.#interrupt();
  }

  goTo(tick: number): void {
    this.#move(() => seekGoal(tick));
  }

  step(): void {
    this.#move((tick) => seekGoal(tick + 1), this.#isOver());
  }

  stepBack(): void {
    this.#move((tick) => seekGoal(Math.max(0, tick - 1)));
  }

  continue(): void {
    this.#move((from, isNew) => ({ move: this.#forwards(Infinity, isNew), from }), this.#isOver());
  }

  continueBackwards(): void {
    this.#move((from) => ({ move: { kind: "backwards", breakpoints: this.breakpoints.all.peek() }, from }));
  }

  /** Plays from here, or from the start if there is no more to see; or pauses. */
  play(): void {
    if (this.playing.peek()) this.stop();
    else
      this.#move((from, isNew) => {
        const rewinds = this.ending.peek() !== undefined || this.outcome.peek()?.reason === "lost";
        return { ...(rewinds ? seekGoal(0) : { move: this.#forwards(1, isNew), from }), playing: true };
      });
  }

  /** Goes to tick 0 of a new run, which asks for its input again and draws another seed. */
  startOver(): void {
    batch(() => this.#begin(true) && this.#pursue(seekGoal(0), true));
  }

  // These three ask about the present tick, or about the tick `at`, as the live run's panes do.

  whoPrinted(offset: number, at?: number): void {
    this.#move((tick) => ({ move: { kind: "printer", offset }, from: at ?? tick }));
  }

  whoWrote(cell: Cell, at?: number): void {
    this.#move((tick) => ({ move: { kind: "writer", cell }, from: at ?? tick }));
  }

  whatMade(value: ValuePlace, at?: number): void {
    this.#move((tick) => ({ move: { kind: "maker", ...value }, from: at ?? tick }));
  }

  /** Gives the run what has been typed at its prompt. */
  answer(input: Input): void {
    if (this.phase.peek() === "waiting") this.failure.value = undefined;
    this.#dispatch({ kind: "answer", input });
  }

  /** Resolves once the worker has nothing left to do: the run has paused, ended, failed or asked for input. */
  settled(): Promise<void> {
    return this.#drive();
  }

  /** What a link needs, besides the program, to show this very run. It reads signals, so an effect can follow it. */
  moment(): Moment {
    const state = this.#state.value;
    const { phase, debugging, subject, shown, answers } = state;
    if (!subject || !this.#isCurrent.value) return this.#preset.value;
    const isMidRun = debugging || phase === "paused" || phase === "waiting";
    return {
      answers,
      seed: shown?.drew ? `${subject.seed}` : undefined,
      tick: isMidRun ? intendedTick(state) : undefined,
      breakpoints: debugging ? this.breakpoints.all.value : undefined,
    };
  }

  /**
   * Takes up what a link says about the run. Its answers and seed serve one run, as a visitor's own do. But in somebody
   * else's link, an empty input that has ended is the program's own input, and `keepsEmptyInput` keeps it for every run.
   */
  restore({ answers, seed, tick, breakpoints = [] }: Moment, { keepsEmptyInput = false } = {}): void {
    this.#keepsPreset = keepsEmptyInput && answers?.text === "" && answers.ended;
    batch(() => {
      this.#preset.value = { answers, seed };
      if (seed) this.seed.value = seed;
      this.breakpoints.all.value = breakpoints;
      if (tick !== undefined) this.#move(() => seekGoal(tick), true);
    });
  }

  /** The first `length` bytes of a stream of the run that is shown. `engine` is busy until it has them. */
  async transcribe(engine: EngineClient, stream: "stdout" | "stderr", length: number): Promise<Blob> {
    const { shown, answers } = this.#state.peek();
    if (!shown) return new Blob();
    const { subject } = shown;
    const [load, input] = [loadOf(subject, this.options.maxMemory), inputOf(subject, answers)];
    return engine.request("transcribe", { language: subject.program.language, load, input, stream, length });
  }

  close(): void {
    for (const unsubscribe of this.#subscriptions) unsubscribe();
    this.#release();
    this.#state.value = READY;
  }

  #dispatch(event: RunEvent): void {
    const before = this.#state.peek();
    const after = nextState(before, event);
    this.#state.value = after;
    if (after.debugging && !before.debugging) this.#wantsSnapshot = true;
    if (after.goal && !after.goal.move && after.goal !== before.goal) void this.#playNextFrame(after.goal);
    void this.#drive();
  }

  #forwards(ticks: number, includePresent = false): Move {
    return { kind: "forwards", ticks, breakpoints: this.breakpoints.all.peek(), includePresent };
  }

  /** After an ordinary run has ended, a move forwards begins another. */
  #isOver(): boolean {
    return !this.debugging.peek() && this.phase.peek() === "ended";
  }

  /** Makes a move in the debugger, in a new run if `anew` or if there is none of the program as it is now. */
  #move(choose: (tick: number, isNew: boolean) => Goal, anew = false): void {
    const isNew = anew || !this.#isCurrent.peek();
    batch(() => {
      if (!isNew || this.#begin(false)) this.#pursue(choose(intendedTick(this.#state.peek()), isNew), true);
    });
  }

  #pursue(goal: Goal, debugging: boolean): void {
    this.failure.value = undefined;
    this.#dispatch({ kind: "move", goal, debugging });
  }

  /** Sets up a new run, and says whether the program's options allow one. */
  #begin(drawsSeed: boolean): boolean {
    const program = this.program.peek();
    const fault = faultInSettings(program);
    if (fault) {
      this.failure.value = { cause: "options", reason: fault };
      return false;
    }
    const { answers = NO_ANSWERS, seed } = this.#preset.peek();
    this.#preset.value = this.#keepsPreset ? { answers } : {};
    if (drawsSeed && !seed) this.seed.value = drawSeed();
    this.#release();
    this.#dispatch({ kind: "start", subject: { program, seed: BigInt(program.seed || this.seed.peek()) }, answers });
    return true;
  }

  #edited(program: Program): void {
    const { subject } = this.#state.peek();
    const isValid = faultInSettings(program) === undefined;
    this.#preset.value = {};
    if (isValid) this.failure.value = undefined;
    if (!subject) return;
    this.#release();
    this.#dispatch({
      kind: "edit",
      subject: isValid ? { program, seed: BigInt(program.seed || this.seed.peek()) } : undefined,
    });
  }

  #viewChanged(): void {
    const { debugging, subject, shown, goal } = this.#state.peek();
    if (!debugging || !subject) return;
    // If Stop has had to end the worker, only a replay can show more of the run. One that failed would only fail again.
    const isLost = shown && !goal && !shown.exhausted && !this.#turns.holds(subject);
    if (isLost && !this.outdated.peek() && !this.failure.peek())
      this.#pursue({ ...seekGoal(shown.tick), silent: true }, true);
    else this.#askForSnapshot();
  }

  /** What the worker is doing is no longer wanted, but the run that it holds is. */
  #interrupt(): void {
    void this.options.engine.endIfStuck();
    this.#askForSnapshot();
  }

  /** The run that the worker holds is no longer wanted. */
  #release(): void {
    const { shown } = this.#state.peek();
    const { engine, keepsWorker } = this.options;
    if (!keepsWorker && shown && shown.milliseconds > LONG_RUN_MILLISECONDS && this.#turns.holds(shown.subject))
      engine.end();
    else void engine.endIfStuck();
  }

  #askForSnapshot(): void {
    this.#wantsSnapshot = true;
    void this.#drive();
  }

  async #playNextFrame(waiting: Goal): Promise<void> {
    const isWanted = (): boolean => this.#state.peek().goal === waiting;
    let ticks = 0;
    while (ticks === 0 && isWanted()) ticks = (await this.options.pace?.()) ?? 1;
    if (isWanted()) this.#pursue({ ...waiting, move: this.#forwards(ticks) }, true);
  }

  async #takeTurn(): Promise<void> {
    const asked = this.#state.peek();
    const { subject } = asked;
    const isMoving = asked.phase === "running" && asked.goal?.move !== undefined;
    if (!subject || !(isMoving || (this.#wantsSnapshot && this.#turns.holds(subject)))) return;
    this.#wantsSnapshot = false;
    try {
      const answer = await this.#turns.take(subject, asked, asked.debugging ? this.view.peek() : undefined);
      const heat = answer?.snapshot.inspection?.heat;
      if (heat && heat.tick !== answer.snapshot.tick) this.#wantsSnapshot = true;
      if (answer) this.#dispatch({ kind: "snapshot", asked, ...answer });
    } catch (error) {
      if (!(error instanceof Cancelled)) this.#failed(error);
    }
    void this.#drive();
  }

  #failed(reason: unknown): void {
    if (this.phase.peek() === "ready") return;
    batch(() => {
      this.#dispatch({ kind: "failure" });
      this.failure.value = { cause: "engine", reason: messageOf(reason) };
    });
  }
}
