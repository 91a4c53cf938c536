// Cuts an output into pieces that the browser lays out one by one, and only when they are in view. A piece has a bounded
// cost (see layout.ts), and all but colour sequences take up room, so the work for a pane is bounded whatever is in it.
import type { Excerpt } from "windrose-lang";
import { decode, endOfCharacter, holdsReplacement } from "../program/bytes.js";
import { PLAIN, type Style, styleAfter } from "./colours.js";
import { COST, costOf, PIECE_COST } from "./layout.js";

/** The least that can be pointed at: a character with its accents, a colour sequence, or a byte of the hex view. */
export interface Unit {
  readonly text: string;
  /** A mark is drawn as its `label`, a sequence is not drawn, and a margin is the hex view's own text. */
  readonly kind: "text" | "mark" | "invalid" | "sequence" | "margin";
  /** Where its first byte is in the stream. */
  readonly offset: number;
  readonly startsLine: boolean;
  readonly label?: string | undefined;
  readonly style?: Style;
}

export interface Piece {
  /** Where its first byte is in the stream. */
  readonly from: number;
  readonly text: string;
  /** Two pieces with the same identity are drawn alike. */
  readonly identity: string;
  /** A guess at its height, for until it is drawn. */
  readonly lines: number;
  units(): Unit[];
}

const ACCENT = String.raw`[^\P{M}\p{DI}]`;
const JOINER = String.raw`[\p{M}\u200c\u200d\u{e0020}-\u{e007f}]`;
const BASE = String.raw`[^\p{Cc}\p{Cf}\p{DI}\p{M}\p{Zl}\p{Zp}\ufffd]`;
/**
 * What shows by itself, with up to eight code points that belong to it; more could not be told apart. Joiners and variation
 * selectors are part of other scripts and of emoji, but after ASCII they would only hide, unless they make a keycap.
 */
const VISIBLE = new RegExp(String.raw`[\t\n]|[ -~](?:\ufe0f\u20e3|${ACCENT}{0,8})|${BASE}${JOINER}{0,8}`, "uy");
// biome-ignore lint/suspicious/noControlCharactersInRegex: a colour sequence begins with ESC
const SEQUENCE = /\x1b\[[\d:;]{0,64}m/y;

const CONTROLS =
  "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US".split(
    " ",
  );

const digits = (value: number, least: number): string => value.toString(16).toUpperCase().padStart(least, "0");
const nameOf = (code: number): string => CONTROLS[code] ?? (code === 0x7f ? "DEL" : `U+${digits(code, 4)}`);

/** A pane is about this many characters wide, and a mark this many. */
const [COLUMNS, MARK_COLUMNS] = [48, 4];

/** Where a unit begins, in the text and in the bytes, and the style that it has. */
interface Place {
  readonly index: number;
  readonly byte: number;
  readonly style: Style;
}

/** Steps through the text and its bytes together. It makes no objects, since it goes over a whole excerpt at each change. */
class Scanner {
  index: number;
  byte: number;
  style: Style;

  constructor(
    private readonly text: string,
    private readonly bytes: Uint8Array,
    start: Place,
  ) {
    ({ index: this.index, byte: this.byte, style: this.style } = start);
  }

  get place(): Place {
    return { index: this.index, byte: this.byte, style: this.style };
  }

  /** Moves past one unit. */
  next(): Unit["kind"] {
    const { text, index } = this;
    VISIBLE.lastIndex = SEQUENCE.lastIndex = index;
    const kind = VISIBLE.test(text) ? "text" : SEQUENCE.test(text) ? "sequence" : "mark";
    const end = kind === "text" ? VISIBLE.lastIndex : kind === "sequence" ? SEQUENCE.lastIndex : index + 1;
    const isInvalid = text[index] === "\ufffd" && !holdsReplacement(this.bytes, this.byte);
    if (kind === "sequence") this.style = styleAfter(this.style, text.slice(index + 2, end - 1));
    while (this.index < end) {
      this.index += (text.codePointAt(this.index) ?? 0) > 0xffff ? 2 : 1;
      this.byte = endOfCharacter(this.bytes, this.byte);
    }
    return isInvalid ? "invalid" : kind;
  }
}

function unitsOf(text: string, { from, bytes }: Excerpt, start: Place, end: number): Unit[] {
  const units: Unit[] = [];
  for (const scanner = new Scanner(text, bytes, start); scanner.index < end; ) {
    const { index, byte, style } = scanner;
    const kind = scanner.next();
    const label =
      kind === "invalid"
        ? Array.from(bytes.subarray(byte, scanner.byte), (each) => `\\x${digits(each, 2)}`).join("")
        : kind === "mark"
          ? nameOf(text.codePointAt(index) ?? 0)
          : undefined;
    const startsLine = index === start.index || text[index - 1] === "\n";
    units.push({ text: text.slice(index, scanner.index), kind, offset: from + byte, startsLine, label, style });
  }
  return units;
}

/** Where the piece from `start` ends: after a line if it can, else after a word, else after any unit. */
function endOfPiece(text: string, bytes: Uint8Array, start: Place): Place & { lines: number } {
  const scanner = new Scanner(text, bytes, start);
  let [cost, lines, columns] = [0, 0, 0];
  const here = () => ({ ...scanner.place, lines: lines + Math.ceil(columns / COLUMNS) });
  let afterLine: ReturnType<typeof here> | undefined;
  let afterWord: typeof afterLine;
  while (scanner.index < text.length) {
    if (cost >= PIECE_COST) return afterLine ?? afterWord ?? here();
    const { index } = scanner;
    const kind = scanner.next();
    if (kind !== "text") cost += COST.element;
    else for (let i = index; i < scanner.index; i++) cost += costOf(text.charCodeAt(i));
    columns += kind === "text" ? 1 : kind === "sequence" ? 0 : MARK_COLUMNS;
    if (text[index] === "\n") {
      [lines, columns] = [lines + Math.ceil(columns / COLUMNS), 0];
      afterLine = here();
    } else if (text[index] === " " && cost > PIECE_COST / 2) afterWord = here();
  }
  return here();
}

/** Their texts add up to the excerpt's. */
export function textPieces(excerpt: Excerpt): Piece[] {
  const { from, bytes } = excerpt;
  const whole = decode(bytes);
  const pieces: Piece[] = [];
  for (let next: Place = { index: 0, byte: 0, style: PLAIN }; next.index < whole.length; ) {
    const start = next;
    const end = endOfPiece(whole, bytes, start);
    const text = whole.slice(start.index, end.index);
    // Different bytes that are not UTF-8 give the same text.
    const content = text.includes("\ufffd") ? bytes.subarray(start.byte, end.byte).join() : text;
    pieces.push({
      from: from + start.byte,
      text,
      identity: JSON.stringify([from + start.byte, start.style]) + content,
      lines: Math.max(1, end.lines),
      units: () => unitsOf(whole, excerpt, start, end.index),
    });
    next = end;
  }
  return pieces;
}

/** Neighbouring units that are drawn alike, as one element each. The unit at `chosen` is by itself. */
export function spansOf(units: readonly Unit[], chosen?: number): [Unit, ...Unit[]][] {
  const spans: [Unit, ...Unit[]][] = [];
  for (const unit of units) {
    const span = spans.at(-1);
    const joins =
      span?.[0].kind === unit.kind &&
      unit.label === undefined &&
      (unit.kind === "sequence" || span[0].style === unit.style) &&
      (span[0].offset === chosen) === (unit.offset === chosen);
    if (joins) span.push(unit);
    else spans.push([unit]);
  }
  return spans;
}

/** The offset that an arrow key, Home or End leads to from `offset`; undefined for any other key. */
export function offsetAfterKey(pieces: readonly Piece[], offset: number | undefined, key: string): number | undefined {
  const unitsIn = (some: readonly Piece[]): Unit[] => some.flatMap((piece) => piece.units());
  const [first, last] = [() => pieces[0]?.from, () => unitsIn(pieces.slice(-1)).at(-1)?.offset];
  // Until something is chosen, the other keys are left to scroll.
  if (offset === undefined) return key === "ArrowLeft" ? last() : key === "ArrowRight" ? first() : undefined;
  if (key === "Home" || key === "End") return key === "Home" ? first() : last();
  if (!key.startsWith("Arrow")) return undefined;
  const at = pieces.findLastIndex(({ from }) => from <= offset);
  const stops = unitsIn(pieces.slice(Math.max(0, at - 1), at + 2))
    .filter(({ startsLine }) => startsLine || key === "ArrowLeft" || key === "ArrowRight")
    .map((unit) => unit.offset);
  const isBack = key === "ArrowLeft" || key === "ArrowUp";
  return (isBack ? stops.findLast((stop) => stop < offset) : stops.find((stop) => stop > offset)) ?? offset;
}
