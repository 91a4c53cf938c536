// The worker's side of a run that is only watched: in the embed, or for an animation.
import type { Area, ChangedCell, Ending, Engine, Options, Pointer, Session } from "windrose-lang";

/** One moment of a run. */
export interface Scene {
  readonly tick: number;
  /** "working" until the tick that was asked for is reached. */
  readonly state: "working" | "arrived" | "input";
  readonly ending: Ending | undefined;
  readonly pointers: readonly Pointer[];
  /** `changes` are placed from its corner. */
  readonly area: Area;
  readonly changes: readonly ChangedCell[];
  /** The ends of the two streams. */
  readonly stdout: string;
  readonly stderr: string;
  /** The worker ran out of memory, and the run has to be staged again. */
  readonly exhausted: boolean;
}

const TAIL_BYTES = 4096;
const MOST_POINTERS = 256;
const TRIAL_SIDE = 128;

export function performer(engine: Engine) {
  let session: Session | undefined;
  const text = ({ bytes }: { bytes: Uint8Array }): string => new TextDecoder().decode(bytes);
  return {
    stage(source: string, options: Options): void {
      session?.close();
      session = engine.open(source, options);
    },

    prompt(input: string, last: boolean): void {
      session?.feed(input);
      if (last) session?.endInput();
    },

    /** Moves towards a tick for a moment, so that the caller can change its mind. */
    scene(tick: number, area: Area): Scene {
      if (!session) throw new Error("no program is staged");
      const { reason } = session.seek(tick).work();
      return {
        tick: session.tick,
        state: reason === "working" || reason === "input" ? reason : "arrived",
        ending: session.ending,
        pointers: session.describe({ count: MOST_POINTERS, slots: 0 }).pointers,
        area,
        changes: session.changes(area.x, area.y, area.width, area.height),
        stdout: text(session.output(TAIL_BYTES)),
        stderr: text(session.errors(TAIL_BYTES)),
        exhausted: session.exhausted,
      };
    },

    /** A whole run, with its splits, merges and halts, and the glyphs that it ran. Give it a step limit. */
    trial(source: string, options: Options) {
      const run = engine.open(source, { stdin: "", ...options });
      try {
        run.seek(Number.MAX_SAFE_INTEGER).finish();
        const { counts } = run.heat({ x: 0, y: 0, width: TRIAL_SIDE, height: TRIAL_SIDE });
        const ran = (line: string, y: number): string[] =>
          [...line].filter((_, x) => x < TRIAL_SIDE && counts[y * TRIAL_SIDE + x]);
        return {
          stdout: text(run.output()),
          ending: run.ending as Ending,
          events: run.family().events,
          glyphs: source.split("\n").flatMap(ran),
        };
      } finally {
        run.close();
      }
    },
  };
}

export type Trial = ReturnType<ReturnType<typeof performer>["trial"]>;
