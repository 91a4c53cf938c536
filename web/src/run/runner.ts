// The worker's side of a run.
import type { Ending, Engine, Options, Session, Stop } from "windrose-lang";

/** What one call to `advance` did. */
export interface Report {
  readonly stop: Stop;
  readonly tick: number;
  readonly ending: Ending | undefined;
  readonly out: Uint8Array[];
  readonly err: Uint8Array[];
  readonly milliseconds: number;
}

/** A call returns after about this long, or this much output, so that the page can show progress and stop the run. */
const TURN_MILLISECONDS = 25;
const TURN_BYTES = 1 << 19;

export function runner(engine: Engine) {
  let session = engine.open("");
  let slice = 1;
  return {
    open(source: string, options: Options): void {
      const next = engine.open(source, options);
      session.close();
      session = next;
      slice = 256;
    },

    /** Runs towards tick `goal`. */
    advance(goal: number): Report {
      const start = performance.now();
      const out: Uint8Array[] = [];
      const err: Uint8Array[] = [];
      for (let bytes = 0; ; ) {
        const before = performance.now();
        const stop = session.advance(Math.max(0, Math.min(slice, goal - session.tick)));
        const now = performance.now();
        slice = Math.max(1, Math.min(2 ** 26, now - before < 2 ? slice * 2 : slice >> 1));
        for (const [pieces, piece] of [
          [out, session.takeOutput()],
          [err, session.takeErrors()],
        ] as const) {
          if (piece.length > 0) pieces.push(piece);
          bytes += piece.length;
        }
        if (stop !== "budget" || session.tick >= goal || now - start > TURN_MILLISECONDS || bytes > TURN_BYTES) {
          return { stop, tick: session.tick, ending: session.ending, out, err, milliseconds: now - start };
        }
      }
    },

    feed: (input: string) => session.feed(input),
    endInput: () => session.endInput(),
    describe: (...args: Parameters<Session["describe"]>) => session.describe(...args),
    changes: (...args: Parameters<Session["changes"]>) => session.changes(...args),
  };
}
