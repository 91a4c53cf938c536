// The end of stdout or stderr, as a snapshot has it, turned into text.
import type { Excerpt } from "windrose-lang";

const NOTHING: Excerpt = { from: 0, bytes: new Uint8Array() };
const decode = (bytes: Uint8Array): string => new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);

/** An excerpt may have been cut in the middle of a character, whose remains are dropped. */
export function fromWholeCharacter({ from, bytes } = NOTHING): Excerpt {
  let cut = 0;
  while (from > 0 && cut < 3 && ((bytes[cut] ?? 0) & 0xc0) === 0x80) cut++;
  return { from: from + cut, bytes: bytes.subarray(cut) };
}

export const textOf = (excerpt: Excerpt | undefined): string => decode(fromWholeCharacter(excerpt).bytes);

/** The bytes in the whole stream. */
export const lengthOf = ({ from, bytes } = NOTHING): number => from + bytes.length;

/** The offset in the stream of the character at `index` of the text. Bytes that are not UTF-8 rule out counting. */
export function offsetOf(excerpt: Excerpt | undefined, index: number): number {
  const { from, bytes } = fromWholeCharacter(excerpt);
  let [low, high] = [0, bytes.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (decode(bytes.subarray(0, middle + 1)).length > index) high = middle;
    else low = middle + 1;
  }
  return from + low;
}
