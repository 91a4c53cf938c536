// The end of stdout or stderr, as a snapshot has it.
import type { Excerpt } from "windrose-lang";
import { decode } from "../program/bytes.js";

const NOTHING: Excerpt = { from: 0, bytes: new Uint8Array() };

/** At most the last `most` bytes. If they begin in the middle of a character, its remains are dropped. */
export function tailOf({ from, bytes } = NOTHING, most = Infinity): Excerpt {
  const start = Math.max(0, bytes.length - most);
  let cut = start;
  while (from + start > 0 && cut < start + 3 && ((bytes[cut] ?? 0) & 0xc0) === 0x80) cut++;
  return { from: from + cut, bytes: bytes.subarray(cut) };
}

export const textOf = (excerpt: Excerpt | undefined): string => decode(tailOf(excerpt).bytes);

/** The bytes in the whole stream. */
export const lengthOf = ({ from, bytes } = NOTHING): number => from + bytes.length;
