// Bytes in hexadecimal: as the rows of an output's hex view, and as the text of the stdin box.
import type { Excerpt } from "windrose-lang";
import type { Piece, Unit } from "./pieces.js";

const ROW_BYTES = 8;
const PIECE_BYTES = 64 * ROW_BYTES;

const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));
const ASCII = HEX.map((_, byte) => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : "·"));

/** Gives `put` the parts of each row in turn, as in "000008  61 00 62                 a·b". */
function writeRows(
  { from, bytes }: Excerpt,
  start: number,
  put: (text: string, kind: Unit["kind"], offset: number) => void,
): void {
  const end = from + bytes.length;
  for (let row = start; row < Math.min(end, start + PIECE_BYTES); row += ROW_BYTES) {
    const [first, last] = [Math.max(from, row), Math.min(end, row + ROW_BYTES) - 1];
    put(`${row.toString(16).padStart(6, "0")} ${"   ".repeat(first - row)}`, "margin", first);
    for (let at = first; at <= last; at++) put(` ${HEX[bytes[at - from] ?? 0]}`, "text", at);
    put(" ".repeat(2 + 3 * (row + ROW_BYTES - 1 - last) + first - row), "margin", last);
    for (let at = first; at <= last; at++) put(ASCII[bytes[at - from] ?? 0] ?? "", "text", at);
    put("\n", "margin", last);
  }
}

export function hexPieces(excerpt: Excerpt): Piece[] {
  const { from, bytes } = excerpt;
  const end = from + bytes.length;
  const pieces: Piece[] = [];
  for (let start = from - (from % ROW_BYTES); Math.max(from, start) < end; start += PIECE_BYTES) {
    let text = "";
    writeRows(excerpt, start, (part) => (text += part));
    const units = (): Unit[] => {
      const all: Unit[] = [];
      writeRows(excerpt, start, (part, kind, offset) =>
        all.push({ text: part, kind, offset, startsLine: offset % ROW_BYTES === 0 }),
      );
      return all;
    };
    const lines = Math.ceil(Math.min(PIECE_BYTES, end - start) / ROW_BYTES);
    pieces.push({ from: Math.max(from, start), text, identity: text, lines, units });
  }
  return pieces;
}

export const toHex = (bytes: Uint8Array): string => Array.from(bytes, (byte) => HEX[byte]).join(" ");

/** Reads "61 0d 0a", "610D0A", "0x61, 0xd" or "\x61\x0d". Anything else gives a sentence that says what is wrong. */
export function fromHex(text: string): Uint8Array | string {
  const bytes: number[] = [];
  for (const group of text.split(/[\s,]+|[0\\]x/i)) {
    const [stray] = /[^\da-f]/iu.exec(group) ?? [];
    if (stray) return `'${stray}', after byte ${bytes.length + (group.indexOf(stray) >> 1)}, is not a hex digit.`;
    if (group.length > 1 && group.length % 2 === 1)
      return `Byte ${bytes.length + (group.length + 1) / 2} needs a second digit.`;
    for (let i = 0; i < group.length; i += 2) bytes.push(Number.parseInt(group.slice(i, i + 2), 16));
  }
  return Uint8Array.from(bytes);
}
