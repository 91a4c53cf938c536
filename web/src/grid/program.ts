// Paints a program: grid lines, route, glyphs, labels.
import type { Analysis, Language, Tone } from "windrose-lang";
import { BLANK, firstCells, TAIL } from "../program/cells.js";
import { opcodeOf } from "../program/glyphs.js";
import { segmentsOf } from "../program/route.js";
import type { Frame, Rows } from "./frame.js";
import type { RowKey } from "./row-cache.js";

export interface Picture {
  readonly language: Language;
  readonly height: number;
  line(y: number): string;
  /** It may be of an older text, while the engine catches up. */
  readonly analysis: Analysis | undefined;
  /** Line `y` of the text that was analysed. */
  analysedLine(y: number): string;
}

/** Below this size a glyph cannot be read, and a dot is much quicker to draw. */
const SMALLEST_READABLE = 8;
const INVISIBLE = /[\p{C}\p{Z}\p{M}]/u;

export function paintGridLines(frame: Frame): void {
  const { context, camera, cell } = frame;
  if (cell < SMALLEST_READABLE) return;
  context.fillStyle = frame.theme.grid;
  for (let x = frame.px(camera.x.first); x < camera.width; x += cell)
    context.fillRect(Math.round(x), 0, 1, camera.height);
  for (let y = frame.py(camera.y.first); y < camera.height; y += cell)
    context.fillRect(0, Math.round(y), camera.width, 1);
}

/** Calls `line` with the ends, in pixels, of each segment of the route that is in view. */
export function traceRoute(
  frame: Frame,
  analysis: Analysis,
  line: (x0: number, y0: number, x1: number, y1: number) => void,
  { top, rows }: Rows = frame,
): void {
  const { left, columns, cell } = frame;
  for (const { x, y, dx, dy, stride, count } of segmentsOf(analysis)) {
    const [endX, endY] = [x + dx * stride * count, y + dy * stride * count];
    if (Math.max(x, endX) < left || Math.min(x, endX) > left + columns) continue;
    if (Math.max(y, endY) < top || Math.min(y, endY) > top + rows) continue;
    line(frame.px(x) + cell / 2, frame.py(y) + cell / 2, frame.px(endX) + cell / 2, frame.py(endY) + cell / 2);
  }
}

/** A thin line where the route stands for a glyph, and otherwise a band under the glyphs. */
export const routeStroke = ({ theme, cell }: Frame, { routeGlyph }: Language): { colour: string; width: number } => ({
  colour: routeGlyph ? theme.accent : theme.route,
  width: Math.max(1, cell * (routeGlyph ? 0.12 : 0.52)),
});

export function paintRoute(frame: Frame, { analysis, language }: Picture, rows: Rows = frame): void {
  if (!analysis) return;
  const { context } = frame;
  const { colour, width } = routeStroke(frame, language);
  context.strokeStyle = colour;
  context.lineWidth = width;
  context.lineCap = "round";
  // One stroke a segment: the colour is opaque, and a single path of many crossing segments is far slower to fill.
  traceRoute(
    frame,
    analysis,
    (x0, y0, x1, y1) => {
      context.beginPath();
      context.moveTo(x0, y0);
      context.lineTo(x1, y1);
      context.stroke();
    },
    rows,
  );
}

/** For each row in view, a hash of the segments that touch it. */
export function routeKeys({ top, rows }: Rows, { analysis }: Picture): RowKey[] {
  const hashes = new Int32Array(rows);
  for (const { x, y, dx, dy, stride, count } of analysis ? segmentsOf(analysis) : []) {
    const length = stride * count;
    let hash = 1;
    for (const value of [x, y, dx, dy, length]) hash = Math.imul(hash ^ (hash >>> 15) ^ value, 0x2c1b3c6d);
    const [first, last] = [Math.min(y, y + dy * length) - top, Math.max(y, y + dy * length) - top];
    for (let row = Math.max(0, first); row <= Math.min(rows - 1, last); row++) hashes[row] = (hashes[row] ?? 0) + hash;
  }
  return Array.from(hashes, (hash) => [hash]);
}

export function glyphKeys({ top, rows }: Rows, picture: Picture): RowKey[] {
  return Array.from({ length: rows }, (_, row) => {
    const y = top + row;
    return y < 0 || y >= picture.height ? [] : [picture.line(y), picture.analysedLine(y), picture.analysis?.tones[y]];
  });
}

/** Calls `visit` for each glyph to draw. One that was typed since the analysis takes its tone from the opcode table. */
export function forEachGlyph(
  frame: Frame,
  picture: Picture,
  visit: (glyph: string, x: number, y: number, tone: Tone) => void,
  { top, rows }: Rows = frame,
): void {
  const { language, analysis } = picture;
  const end = Math.max(0, frame.left + frame.columns);
  const cellsIn = (line: string): string[] => firstCells(line, end, language.layout);
  for (let y = Math.max(0, top); y < Math.min(picture.height, top + rows); y++) {
    const [line, analysedLine] = [picture.line(y), picture.analysedLine(y)];
    const cells = cellsIn(line);
    const analysed = line === analysedLine ? cells : cellsIn(analysedLine);
    for (let x = Math.max(0, frame.left); x < cells.length; x++) {
      const glyph = cells[x] ?? BLANK;
      if (glyph === BLANK) continue;
      const known = analysed[x] === glyph ? (analysis?.tones[y]?.[x] as Tone | undefined) : undefined;
      const tone = known ?? opcodeOf(language, glyph)?.tone ?? (language.glyphsAreOpcodes ? "p" : "c");
      // The drawn wire stands for its own glyph. Wire that is unreached, or too new to be analysed, is still spelt out.
      if (glyph !== language.routeGlyph || tone === "c") visit(glyph, x, y, tone);
    }
  }
}

/** What to show for a character: itself, or a stand-in if it would not be seen. */
export function faceOf(glyph: string): string {
  if (glyph === TAIL) return "…";
  if (glyph === "\t") return "⇥";
  return glyph > "~" || glyph < " " ? (INVISIBLE.test(glyph) ? "▯" : glyph) : glyph;
}

export function paintGlyphs(frame: Frame, picture: Picture, rows: Rows = frame): void {
  const { context, theme, cell } = frame;
  frame.useFont();
  // A tone at a time, since changing the colour costs more than painting a dot.
  const byTone = new Map<Tone, { glyph: string; x: number; y: number }[]>();
  const collect = (glyph: string, x: number, y: number, tone: Tone): void => {
    if (!byTone.has(tone)) byTone.set(tone, []);
    byTone.get(tone)?.push({ glyph, x, y });
  };
  forEachGlyph(frame, picture, collect, rows);
  for (const [tone, glyphs] of byTone) {
    context.fillStyle = theme.tones[tone] ?? theme.ink;
    for (const { glyph, x, y } of glyphs) {
      if (cell < SMALLEST_READABLE) context.fillRect(frame.px(x), frame.py(y), cell * 0.75, cell * 0.75);
      else frame.glyph(faceOf(glyph), frame.px(x), frame.py(y));
    }
  }
}

export function paintLabels(frame: Frame, { analysis }: Picture): void {
  const { context, theme, cell } = frame;
  if (cell < 2 * SMALLEST_READABLE - 4) return;
  // In small cells a label outgrows its cell sooner than become unreadable.
  const size = Math.max(cell, 20);
  frame.useFont((0.44 * size) / cell);
  for (const { x, y, text } of analysis?.labels ?? []) {
    if (!frame.shows(x, y)) continue;
    const width = Math.min(size * 2, Math.max(size * 0.7, context.measureText(text).width + size * 0.2));
    const [middle, top] = [frame.px(x) + cell / 2, frame.py(y) + cell / 2 - size * 0.32];
    context.beginPath();
    context.roundRect(middle - width / 2, top, width, size * 0.64, size * 0.2);
    context.fillStyle = theme.surface;
    context.strokeStyle = theme.accent;
    context.lineWidth = 1;
    context.fill();
    context.stroke();
    context.fillStyle = theme.ink;
    context.fillText(text, middle, top + size * 0.47, width - 2);
  }
}
