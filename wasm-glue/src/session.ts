import { toBytes } from "./bytes.js";
import type { RawSession } from "./engine.js";
import type { ChangedCell, Description, Ending } from "./types.js";

// In the order of the engine's Stop.
const STOPS = ["budget", "watched", "input", "ended"] as const;

/** Why a session stopped advancing. */
export type Stop = (typeof STOPS)[number];

/** A run to step and inspect. It holds WebAssembly memory until `close`. */
export class Session {
  readonly #raw: RawSession;
  /** The seed in use, whether given or drawn. */
  readonly seed: bigint;

  constructor(raw: RawSession, seed: bigint) {
    this.#raw = raw;
    this.seed = seed;
  }

  get tick(): number {
    return this.#raw.tick();
  }

  /** Undefined while the program is running. */
  get ending(): Ending | undefined {
    return JSON.parse(this.#raw.ending()) ?? undefined;
  }

  /** Runs at most `ticks` ticks: fewer, with "budget" all the same, after much work or output. */
  advance(ticks = 1): Stop {
    if (!Number.isSafeInteger(ticks) || ticks < 0) throw new RangeError(`ticks must be a whole number, not ${ticks}`);
    return STOPS[this.#raw.advance(ticks)] as Stop;
  }

  feed(input: string | Uint8Array): void {
    this.#raw.feed(toBytes("stdin", input));
  }

  endInput(): void {
    this.#raw.endInput();
  }

  /** What has gone to stdout since the last call. */
  takeOutput(): Uint8Array {
    return this.#raw.takeOutput();
  }

  /** What has gone to stderr since the last call. */
  takeErrors(): Uint8Array {
    return this.#raw.takeErrors();
  }

  /** `count` pointers from the one at index `from`, each with `slots` slots of its memory. */
  describe({ from = 0, count = 64, slots = 16 } = {}): Description {
    return JSON.parse(this.#raw.describe(from, count, slots));
  }

  /** The cells of a rectangle that differ from the source. */
  changes(x: bigint | number, y: bigint | number, width: number, height: number): ChangedCell[] {
    return JSON.parse(this.#raw.changes(`${BigInt(x)}`, `${BigInt(y)}`, width, height));
  }

  close(): void {
    this.#raw.delete();
  }
}
