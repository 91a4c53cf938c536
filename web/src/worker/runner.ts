// The worker's side of a run.
import type { Breakpoint, Cell, Ending, Engine, Excerpt, Options, Outcome, Session } from "windrose-lang";
import { inspect, type Wanted } from "./inspect.js";

export type Move =
  | { readonly kind: "seek"; readonly tick: number }
  | { readonly kind: "forwards"; readonly ticks: number; readonly breakpoints: readonly Breakpoint[] }
  | { readonly kind: "backwards"; readonly breakpoints: readonly Breakpoint[] }
  | { readonly kind: "printer"; readonly offset: number }
  | { readonly kind: "writer"; readonly cell: Cell };

/** All that decides a run. */
export interface Recipe extends Options {
  readonly source: string;
  readonly seed: bigint;
  /** What the stdin box held at the start, as opposed to what was typed at prompts. */
  readonly box: string;
  input: string;
  inputEnded: boolean;
}

/** Where a run is after one turn. */
export interface Report {
  readonly outcome: Outcome;
  readonly tick: number;
  readonly frontier: number;
  readonly finished: boolean;
  readonly drew: boolean;
  /** The worker ran out of memory, and has to open the run again before another move. */
  readonly exhausted: boolean;
  readonly ending: Ending | undefined;
  readonly out: Excerpt;
  readonly err: Excerpt;
  readonly milliseconds: number;
}

/** A turn takes about this long, so that the page can show progress and stop the run. */
const TURN_MILLISECONDS = 25;
/** The debugger runs this far ahead when it opens, so that a short program's timeline is whole from the start. */
const LOOK_AHEAD = 10_000;

function start(engine: Engine, recipe: Recipe): Session {
  const session = engine.open(recipe.source, recipe);
  session.feed(recipe.input);
  if (recipe.inputEnded) session.endInput();
  return session;
}

/** It goes in short hops, and gives up where ticks turn dear or pointers multiply, so that opening never takes long. */
function scout(session: Session): void {
  const [hop, crowd] = [16, 64];
  for (let goal = hop; goal <= LOOK_AHEAD && session.describe({ count: 0 }).pointerCount < crowd; goal += hop) {
    session.resume(hop).work(0);
    if (session.tick < goal || session.finish().reason !== "arrived") break;
  }
  session.seek(0).finish();
}

export function runner(engine: Engine) {
  let session = engine.open("");
  let hasStepLimit = false;
  let breakpointsKey = "";
  let queue: Move[] = [];

  /** Returns an outcome if the move is over before it has begun. */
  function begin(move: Move): Outcome | undefined {
    if ("breakpoints" in move && JSON.stringify(move.breakpoints) !== breakpointsKey) {
      try {
        session.setBreakpoints(move.breakpoints);
      } catch (error) {
        if (error instanceof SyntaxError)
          return { reason: "not-found", message: `A breakpoint is wrong ${error.message}.` };
        throw error;
      }
      breakpointsKey = JSON.stringify(move.breakpoints);
    }
    if (move.kind === "seek") session.seek(move.tick);
    else if (move.kind === "backwards") session.resumeBackwards();
    else if (move.kind === "printer") session.seekPrinter(move.offset);
    else if (move.kind === "writer") session.seekWriter(move.cell);
    else {
      const lost = hasStepLimit ? "" : session.recent().lost;
      if (lost) return { reason: "lost", message: lost };
      session.resume(move.ticks);
    }
    return undefined;
  }

  /** A question that takes the last of the memory takes the run with it, which the page has to hear of. */
  function question<Args extends unknown[], Answer>(ask: (...args: Args) => Answer) {
    return (...args: Args): Answer => {
      const wasExhausted = session.exhausted;
      const answer = ask(...args);
      if (session.exhausted && !wasExhausted) throw new Error("the browser has no more memory to give");
      return answer;
    };
  }

  return {
    open(recipe: Recipe, lookAhead: boolean): void {
      const next = start(engine, recipe);
      session.close();
      [session, hasStepLimit, breakpointsKey] = [next, recipe.maxSteps !== undefined, ""];
      if (lookAhead) scout(session);
    },

    /** Makes `moves` one after another; with none, goes on with those under way. `shown` is the most output to send. */
    turn(moves: readonly Move[], shown: number): Report {
      const before = performance.now();
      const next = (move: Move | undefined): Outcome => (move && begin(move)) ?? session.work(TURN_MILLISECONDS);
      if (moves.length > 0) queue = moves.slice(1);
      let outcome = next(moves[0]);
      while (queue.length > 0 && outcome.reason !== "working" && outcome.reason !== "input")
        outcome = next(queue.shift());
      const milliseconds = performance.now() - before;
      const { tick, frontier, finished, ending, exhausted } = session;
      const [out, err] = [session.output(shown), session.errors(shown)];
      const { drew } = session.describe({ count: 0 });
      return { outcome, drew, exhausted, tick, frontier, finished, ending, out, err, milliseconds };
    },

    feed(input: string, last: boolean): void {
      session.feed(input);
      if (last) session.endInput();
    },

    /** The first `length` bytes of a stream, by running the program again. */
    transcribe(recipe: Recipe, stream: "stdout" | "stderr", length: number): Blob {
      const again = start(engine, recipe);
      const pieces: Uint8Array<ArrayBuffer>[] = [];
      for (let bytes = 0, stop = "budget"; bytes < length && stop === "budget"; ) {
        stop = again.advance(Infinity);
        const piece = { stdout: again.takeOutput(), stderr: again.takeErrors() }[stream].slice(0, length - bytes);
        if (piece.length > 0) pieces.push(piece);
        bytes += piece.length;
      }
      again.close();
      return new Blob(pieces);
    },

    inspect: question((wanted: Wanted) => inspect(session, wanted)),
    memory: question((...args: Parameters<Session["memory"]>) => session.memory(...args)),
    spell: question((...args: Parameters<Session["spell"]>) => session.spell(...args)),
    conditionError: (condition: string) => engine.conditionError(condition),
  };
}
