// Finds the prose in a grid, which is drawn at ordinary spacing and left out when the code is framed.
//
// No route reaches prose, but neither does it reach code that is still being laid out, so their look tells them apart:
// - A phrase is a stretch of a row that ends at two blanks, at the route, or at a word that the route touches.
// - A phrase is prose if, outside quotes, it has a word: two different letters in a row, not both opcodes.
// - Rows of prose with no route on them form a paragraph, which is set from its left margin, so that indents and tables
//   stay aligned. It takes in underlines, and any figures or opcodes that stand among its words. Code that stands beside
//   it, or on a row of its own, stays on its cells.
import type { Analysis, Language } from "windrose-lang";
import { BLANK, cellsOf, TAIL } from "./cells.js";
import { opcodeOf } from "./glyphs.js";
import { segmentsIn, stepsIn } from "./route.js";

export interface AnalysedText {
  readonly language: Language;
  readonly height: number;
  line(y: number): string;
  /** It may be of an older text, while the engine catches up. */
  readonly analysis: Analysis | undefined;
}

/** Cells of one row, from `from` up to but not including `to`. */
interface Stretch {
  readonly from: number;
  readonly to: number;
}

/** A stretch of prose. It includes its indent, and up to two blanks after it, where the cursor is while more is typed. */
export interface Passage extends Stretch {
  readonly cells: readonly string[];
  /** Where each cell starts, and lastly where the passage ends, in columns of ordinary text from its start. */
  readonly edges: readonly number[];
}

interface Phrase extends Stretch {
  /** "signs" has no word, but is not code either, as in "(3, 0)". */
  readonly kind: "words" | "signs" | "code";
}

interface Row {
  readonly cells: readonly string[];
  /** 1 for each cell that the route lands on or flies over. */
  readonly route: Uint8Array;
  readonly phrases: readonly Phrase[];
}

/** Rows are examined this many at a time, as they come into view, so that a key costs the same in a text of any size. */
const BATCH = 64;
/** A longer row is taken for code or data. */
const LONGEST_ROW = 512;
const LETTER_PAIRS = /(\p{L})(?=(?!\1)(\p{L}))/gu;
const UNDERLINE = /^[-=_ ]*[-=_]{3}[-=_ ]*$/;
const WIDE =
  /[\p{sc=Hangul}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{Emoji_Presentation}\u3000-\u303f\u30fc\uff01-\uff60]/u;
/** A wide character is as broad as the font is high, and a column is three fifths of that. */
const WIDE_COLUMNS = 5 / 3;

function outsideQuotes(text: string, { opcodes }: Language): string {
  const quote = opcodes.find(({ quotes }) => quotes)?.glyphs[0];
  if (!quote) return text;
  const parts = text.split(quote);
  // A quote that is never closed may be a string that is half typed, or a sign for inches. It hides only one word.
  const rest = parts.length % 2 === 0 ? (parts.at(-1) ?? "").replace(/^\S*/, "") : "";
  return [...parts.filter((_, i) => i % 2 === 0), rest].join(BLANK);
}

function kindOf(phrase: string, language: Language): Phrase["kind"] {
  const isCode = (glyph = BLANK): boolean =>
    glyph === BLANK || glyph === language.routeGlyph || Boolean(opcodeOf(language, glyph));
  const text = outsideQuotes(phrase, language);
  for (const [, first, second] of text.matchAll(LETTER_PAIRS)) if (!isCode(first) || !isCode(second)) return "words";
  // The sign that starts a comment goes with its words.
  if (opcodeOf(language, phrase)?.tone === "c") return "signs";
  // A single letter may be part of a string that is laid out in a column.
  return [...phrase].length === 1 || [...text].every((glyph) => isCode(glyph)) ? "code" : "signs";
}

function phrasesOf(cells: readonly string[], route: Uint8Array, language: Language): Phrase[] {
  const stretches: { from: number; to: number }[] = [];
  for (let from = 0, to = 0; from < cells.length; from = to + 1) {
    to = cells.indexOf(BLANK, from);
    if (to < 0) to = cells.length;
    if (to === from || route.subarray(from, to).includes(1)) continue;
    const last = stretches.at(-1);
    if (last?.to === from - 1 && !route[last.to]) last.to = to;
    else stretches.push({ from, to });
  }
  return stretches.map(({ from, to }) => ({ from, to, kind: kindOf(cells.slice(from, to).join(""), language) }));
}

function passageOf({ cells, route }: Row, { from, to: end }: Stretch): Passage {
  let to = end;
  while (to < end + 2 && (cells[to] ?? BLANK) === BLANK && !route[to]) to++;
  const own = Array.from({ length: to - from }, (_, i) => cells[from + i] ?? BLANK);
  let edge = 0;
  const edges = own.map((glyph) => {
    if (glyph !== TAIL) edge += glyph > "~" && WIDE.test(glyph) ? WIDE_COLUMNS : 1;
    return edge;
  });
  return { from, to, cells: own, edges: [0, ...edges] };
}

/** On a row with code that runs, each comment starts on its own first cell. */
function commentsOf(row: Row): Passage[] {
  const comments: { from: number; to: number }[] = [];
  for (const [i, { from, to, kind }] of row.phrases.entries()) {
    const last = comments.at(-1);
    const goesOn = last && last.to === row.phrases[i - 1]?.to && !row.route.subarray(last.to, from).includes(1);
    if (goesOn && kind !== "code") last.to = to;
    else if (kind === "words") comments.push({ from, to });
  }
  return comments.map((comment) => passageOf(row, comment));
}

const isUnderline = ({ cells }: Row): boolean => UNDERLINE.test(cells.join(""));
const isInParagraph = (row: Row): boolean =>
  !row.route.includes(1) && (row.phrases.some(({ kind }) => kind !== "code") || isUnderline(row));

const spanOf = (stretches: readonly Stretch[]): Stretch =>
  stretches.reduce((a, b) => ({ from: Math.min(a.from, b.from), to: Math.max(a.to, b.to) }));
const within = ({ from, to }: Stretch, phrases: readonly Phrase[]): Phrase[] =>
  phrases.filter((phrase) => phrase.from < to && phrase.to > from);

function paragraphOf(rows: readonly Row[]): Passage[][] {
  const phrases = rows.flatMap((row) => row.phrases);
  if (!phrases.some(({ kind }) => kind === "words")) return rows.map(() => []);
  const text = rows.flatMap((row) =>
    isUnderline(row) ? row.phrases : row.phrases.filter(({ kind }) => kind !== "code"),
  );
  // A row of figures that starts among the words widens the paragraph for the rows about it.
  const span = spanOf(within(spanOf(text), phrases));
  const margin = spanOf(within(span, phrases)).from;
  return rows.map((row) => {
    const own = spanOf(within(span, row.phrases));
    const codeBefore = row.phrases.findLast(({ to }) => to <= own.from);
    return [passageOf(row, { from: Math.max(margin, codeBefore?.to ?? 0), to: own.to })];
  });
}

function rowsOf(lines: readonly string[], top: number, { language, analysis }: AnalysedText): Row[] {
  const area = { x: 0, y: top, width: LONGEST_ROW, height: lines.length };
  const covered = new Uint8Array(area.width * area.height);
  for (const segment of analysis ? segmentsIn(analysis, area) : []) {
    const { x, y, dx, dy } = segment;
    const [first, last] = stepsIn(segment, area);
    for (let step = first; step <= last; step++) covered[(y + dy * step - top) * area.width + x + dx * step] = 1;
  }
  return lines.map((line, i) => {
    const all = cellsOf(line, language.layout);
    const cells = all.length > LONGEST_ROW ? [] : all;
    const route = covered.subarray(i * area.width, (i + 1) * area.width);
    return { cells, route, phrases: phrasesOf(cells, route, language) };
  });
}

function passagesOfBatch(text: AnalysedText, top: number): Passage[][] {
  const lines = Array.from({ length: Math.min(BATCH, text.height - top) }, (_, i) => text.line(top + i)).map((line) =>
    line.length > LONGEST_ROW ? "" : line,
  );
  if (lines.every((line) => line.search(LETTER_PAIRS) < 0)) return [];
  const passages: Passage[][] = [];
  const paragraph: Row[] = [];
  for (const row of rowsOf(lines, top, text)) {
    if (isInParagraph(row)) paragraph.push(row);
    else passages.push(...paragraphOf(paragraph.splice(0)), commentsOf(row));
  }
  return [...passages, ...paragraphOf(paragraph)];
}

/** The prose of one version of a text. */
export class Prose {
  readonly #batches = new Map<number, Passage[][]>();

  constructor(readonly text: AnalysedText) {}

  passagesIn(y: number): readonly Passage[] {
    if (y < 0 || y >= this.text.height || this.text.language.layout === "lines") return [];
    const top = y - (y % BATCH);
    const batch = this.#batches.get(top) ?? passagesOfBatch(this.text, top);
    this.#batches.set(top, batch);
    return batch[y - top] ?? [];
  }
}
