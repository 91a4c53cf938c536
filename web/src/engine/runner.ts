// The worker's side of a run. The page drives it in turns: one request loads the program if need be, feeds it input,
// begins or continues a move, and is answered with a snapshot of all that the page shows. Since tick, output and
// pointers travel in one message, they always describe the same moment.
import type { Breakpoint, Cell, Ending, Engine, Excerpt, Options, Outcome, Session } from "windrose-lang";
import { toBytes } from "../program/bytes.js";
import { type Inspection, inspect, type View } from "./inspect.js";

/** A slot of a pointer's stack, from 0 at the top: as it is now, or `after` the pointer's next instruction. */
export interface ValuePlace {
  readonly pointer: number;
  readonly slot: number;
  readonly after?: boolean;
}

export type Move =
  | { readonly kind: "seek"; readonly tick: number }
  | {
      readonly kind: "forwards";
      readonly ticks: number;
      readonly breakpoints: readonly Breakpoint[];
      /** A breakpoint on the cell where it starts counts too. */
      readonly includePresent?: boolean;
    }
  | { readonly kind: "backwards"; readonly breakpoints: readonly Breakpoint[] }
  | { readonly kind: "printer"; readonly offset: number }
  | ({ readonly kind: "maker" } & ValuePlace)
  | { readonly kind: "writer"; readonly cell: Cell };

/** A program with the options of one run. */
export interface Load extends Options {
  readonly source: string;
}

/** More input, and whether it is the last. The text may hold any bytes: see program/bytes.ts. */
export interface Input {
  readonly text: string;
  readonly ended: boolean;
}

export interface TurnRequest {
  /** Replaces the run that the worker holds. */
  readonly load?: Load | undefined;
  readonly input?: Input | undefined;
  /** Moves to make one after another; "continue" to go on with those under way; or none, only to take a snapshot. */
  readonly moves: readonly Move[] | "continue";
  readonly view?: View | undefined;
  /** How much of the end of each stream to send. */
  readonly outputBytes: number;
  /** The frontier at which the page was last told the family of pointers, which changes only when that does. */
  readonly familyAt?: number | undefined;
}

/** One moment of a run. */
export interface Snapshot {
  readonly tick: number;
  /** The run has stopped for input, and some of the next tick's work shows already. */
  readonly midTick: boolean;
  /** The latest tick that has been reached, and whether the run ends there. */
  readonly frontier: number;
  readonly finished: boolean;
  /** A random choice has been made by the frontier, so the run cannot be told again without its seed. */
  readonly drew: boolean;
  /** The worker ran out of memory, and has to load the run again before another move. */
  readonly exhausted: boolean;
  readonly ending: Ending | undefined;
  readonly stdout: Excerpt;
  readonly stderr: Excerpt;
  /** The time spent on moves since the run was loaded. */
  readonly milliseconds: number;
  readonly inspection: Inspection | undefined;
}

/** Undefined if the move goes on and there is nothing new to show yet. `outcome` is undefined if there was no move. */
export type TurnAnswer = { readonly snapshot: Snapshot; readonly outcome: Outcome | undefined } | undefined;

/** A turn takes about this long, so that the page can show progress and stop the run. */
const TURN_MILLISECONDS = 25;
/** A long move that is being inspected takes a snapshot no more often than this, */
const SNAPSHOT_MILLISECONDS = 100;
/** and runs for at least this many times as long as its snapshots take. */
const WORK_PER_SNAPSHOT = 4;
const LOOK_AHEAD = { ticks: 10_000, ticksAtOnce: 16, pointers: 64 };

function feed(session: Session, { text, ended }: Input): void {
  session.feed(toBytes(text));
  if (ended) session.endInput();
}

export class Runner {
  #session: Session;
  #hasStepLimit = false;
  #breakpoints = "[]";
  #queue: Move[] = [];
  #midTick = false;
  #drew = false;
  #milliseconds = 0;
  #nextSnapshotAt = 0;

  constructor(private readonly engine: Engine) {
    this.#session = engine.open("");
  }

  turn(request: TurnRequest): TurnAnswer {
    const { load, input, moves, view } = request;
    if (load) this.#load(load);
    if (input) feed(this.#session, input);
    if (load && view?.family) this.#lookAhead();
    const outcome = moves === "continue" || moves.length > 0 ? this.#work(moves) : undefined;
    const quick = outcome?.reason === "working";
    if (quick && moves === "continue" && view && performance.now() < this.#nextSnapshotAt) return undefined;

    const before = performance.now();
    const snapshot = this.#snapshot(request, quick);
    const after = performance.now();
    this.#nextSnapshotAt = after + Math.max(SNAPSHOT_MILLISECONDS, WORK_PER_SNAPSHOT * (after - before));
    return { snapshot, outcome };
  }

  #load(load: Load): void {
    const next = this.engine.open(load.source, load);
    this.#session.close();
    this.#session = next;
    this.#hasStepLimit = load.maxSteps !== undefined;
    this.#breakpoints = "[]";
    this.#midTick = this.#drew = false;
    this.#milliseconds = 0;
  }

  /**
   * Runs ahead and comes back, so that a short program's timeline is whole as soon as the debugger opens. It gives up
   * where ticks become slow or pointers multiply, so that opening never takes long.
   */
  #lookAhead(): void {
    const session = this.#session;
    const { ticks, ticksAtOnce, pointers } = LOOK_AHEAD;
    for (let goal = ticksAtOnce; goal <= ticks; goal += ticksAtOnce) {
      if (session.describe({ count: 0 }).pointerCount >= pointers) break;
      session.resume(ticksAtOnce).work(0);
      if (session.tick < goal || session.finish().reason !== "arrived") break;
    }
    this.#drew = session.describe({ count: 0 }).drew;
    session.seek(0).finish();
  }

  #work(moves: TurnRequest["moves"]): Outcome {
    const before = performance.now();
    const make = (move: Move | undefined): Outcome =>
      (move && this.#begin(move)) ?? this.#session.work(TURN_MILLISECONDS);
    if (moves !== "continue") this.#queue = [...moves];
    let outcome = make(moves === "continue" ? undefined : this.#queue.shift());
    while (this.#queue.length > 0 && outcome.reason !== "working" && outcome.reason !== "input")
      outcome = make(this.#queue.shift());
    this.#midTick = outcome.reason === "input";
    this.#milliseconds += performance.now() - before;
    return outcome;
  }

  /** Returns an outcome if the move is over before it has begun. */
  #begin(move: Move): Outcome | undefined {
    const session = this.#session;
    // Setting breakpoints forgets their counts of hits, which take a replay to find again.
    if ("breakpoints" in move && JSON.stringify(move.breakpoints) !== this.#breakpoints) {
      try {
        session.setBreakpoints(move.breakpoints);
      } catch (error) {
        if (!(error instanceof SyntaxError)) throw error;
        return { reason: "not-found", message: `A breakpoint is wrong ${error.message}.` };
      }
      this.#breakpoints = JSON.stringify(move.breakpoints);
    }
    if (move.kind === "seek") session.seek(move.tick);
    else if (move.kind === "backwards") session.resumeBackwards();
    else if (move.kind === "printer") session.seekPrinter(move.offset);
    else if (move.kind === "maker") session.seekMaker(move.pointer, move.slot, { after: move.after ?? false });
    else if (move.kind === "writer") session.seekWriter(move.cell);
    else {
      const lost = this.#hasStepLimit ? "" : session.recent().lost;
      if (lost) return { reason: "lost", message: lost };
      session.resume(move.ticks, { includePresent: move.includePresent ?? false });
    }
    return undefined;
  }

  #snapshot({ view, outputBytes, familyAt }: TurnRequest, quick: boolean): Snapshot {
    const session = this.#session;
    const wasExhausted = session.exhausted;
    const inspection = view && inspect(session, view, { quick, family: familyAt !== session.frontier });
    if (session.exhausted && !wasExhausted) throw new Error("the browser has no more memory to give");
    this.#drew ||= session.describe({ count: 0 }).drew;
    const { tick, frontier, finished, ending, exhausted } = session;
    return {
      tick,
      midTick: this.#midTick,
      frontier,
      finished,
      drew: this.#drew,
      exhausted,
      ending,
      stdout: session.output(outputBytes),
      stderr: session.errors(outputBytes),
      milliseconds: this.#milliseconds,
      inspection,
    };
  }
}

export interface TranscriptRequest {
  readonly load: Load;
  readonly input: Input;
  readonly stream: "stdout" | "stderr";
  readonly length: number;
}

/** The first `length` bytes of a stream. A session keeps only so much of it, so the program is run again. */
export function transcribe(engine: Engine, { load, input, stream, length }: TranscriptRequest): Blob {
  const session = engine.open(load.source, load);
  feed(session, input);
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  for (let bytes = 0, stop = "budget"; bytes < length && stop === "budget"; ) {
    stop = session.advance(Infinity);
    const piece = { stdout: session.takeOutput(), stderr: session.takeErrors() }[stream].slice(0, length - bytes);
    if (piece.length > 0) pieces.push(piece);
    bytes += piece.length;
  }
  session.close();
  return new Blob(pieces);
}

export interface MeasureRequest {
  readonly load: Load;
  readonly input: Input;
  /** The run goes no further than this. */
  readonly ticks: number;
}

/** The length of a run, and its metrics if its language has any. */
export function measure(engine: Engine, { load, input, ticks }: MeasureRequest) {
  const session = engine.open(load.source, load);
  feed(session, input);
  session.seek(ticks).finish();
  const hasMetrics = engine.languages.some(({ id, hasMetrics }) => id === load.language && hasMetrics);
  const result = { ticks: session.tick, ended: session.finished, metrics: hasMetrics ? session.metrics() : undefined };
  session.close();
  return result;
}
