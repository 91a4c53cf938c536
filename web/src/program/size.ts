// How large a source is, as golfers count it.
import { countCells } from "./cells.js";

export interface Size {
  /** In UTF-8, as the source is downloaded. */
  readonly bytes: number;
  /** These two are of the smallest box around all that is not blank, in characters. A `#!` line does not count. */
  readonly width: number;
  readonly height: number;
}

export function sizeOf(source: string): Size {
  const lines = source.split("\n").slice(source.startsWith("#!") ? 1 : 0);
  let [left, right, top, bottom] = [Infinity, 0, Infinity, 0];
  for (const [y, line] of lines.entries()) {
    const first = line.search(/\S/);
    if (first < 0) continue;
    left = Math.min(left, first);
    right = Math.max(right, countCells(line.trimEnd(), "grid"));
    top = Math.min(top, y);
    bottom = y + 1;
  }
  const { length } = new TextEncoder().encode(source);
  return { bytes: length, width: Math.max(0, right - left), height: Math.max(0, bottom - top) };
}
