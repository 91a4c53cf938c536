import { concatenate } from "./bytes.js";
import type { Excerpt } from "./debug-types.js";
import type { RawSession, RawStream } from "./engine.js";

/** It has to fit in the reserve that the engine frees when an allocation fails. */
const SAVED_BYTES = 2 ** 17;

export function excerptOf(raw: RawSession, stream: RawStream, most: number): Excerpt {
  const bytes = raw.tail(stream, most);
  return { from: raw.length(stream) - bytes.length, bytes };
}

function saveStream(raw: RawSession | undefined, stream: RawStream): { untaken: Uint8Array; tail: Excerpt } {
  const saved = { untaken: raw?.take(stream) ?? new Uint8Array(), tail: { from: 0, bytes: new Uint8Array() } };
  try {
    return raw?.hasPresent() ? { ...saved, tail: excerptOf(raw, stream, SAVED_BYTES) } : saved;
  } catch {
    // Another session has had the reserve.
    return saved;
  }
}

/** What is left of a session that a failed allocation has cut short: its tick, and the ends of its streams. */
export class ExhaustedRun {
  readonly #streams;

  /** `message` ends its stderr. */
  constructor(
    raw: RawSession | undefined,
    readonly tick: number,
    message: Uint8Array,
  ) {
    const { untaken, tail } = saveStream(raw, 1);
    const errors = {
      untaken: concatenate([untaken, message]),
      tail: { from: tail.from, bytes: concatenate([tail.bytes, message]) },
    };
    this.#streams = [saveStream(raw, 0), errors] as const;
  }

  take(stream: RawStream): Uint8Array {
    const { untaken } = this.#streams[stream];
    this.#streams[stream].untaken = new Uint8Array();
    return untaken;
  }

  tail(stream: RawStream, most: number): Excerpt {
    const { from, bytes } = this.#streams[stream].tail;
    const skipped = Math.max(0, bytes.length - most);
    return { from: from + skipped, bytes: bytes.slice(skipped) };
  }
}
