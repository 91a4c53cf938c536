import { byteSize } from "../ui/format.js";
import { SOURCE_LIMIT } from "./program.js";

export function checkSize(bytes: number): void {
  if (bytes > SOURCE_LIMIT) throw new Error(`it is over the source limit of ${byteSize(SOURCE_LIMIT)}`);
}

/** A file's text: UTF-8, or UTF-16 with a BOM. Throws, with the place, if it is neither. */
export function decodeFile(bytes: Uint8Array): string {
  const bom = ((bytes[0] ?? 0) << 8) | (bytes[1] ?? 0);
  if (bom === 0xfffe && bytes[2] === 0 && bytes[3] === 0) throw new Error("it is UTF-32; save the file as UTF-8");
  const encoding = bom === 0xfffe ? "UTF-16LE" : bom === 0xfeff ? "UTF-16BE" : "UTF-8";
  const decode = (end: number, stream: boolean): string | undefined => {
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes.subarray(0, end), { stream });
    } catch {
      return undefined;
    }
  };
  const text = decode(bytes.length, false);
  if (text !== undefined) return text;

  // The decoder does not say where it failed, so search for the longest start that it accepts.
  let [good, bad] = [0, bytes.length + 1];
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    if (decode(middle, true) === undefined) bad = middle;
    else good = middle;
  }
  const lines = (decode(good, true) ?? "").split(/\r\n|\r|\n/);
  const place = `line ${lines.length}, column ${[...(lines.at(-1) ?? "")].length + 1}`;
  throw new Error(`${place} is not valid ${encoding}; save the file as UTF-8`);
}
