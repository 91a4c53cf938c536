// Paints a program: grid lines, glyphs, prose and labels. The route has a file of its own.
import type { Tone } from "windrose-lang";
import { BLANK, firstCells, TAIL } from "../program/cells.js";
import { opcodeOf } from "../program/glyphs.js";
import type { AnalysedText } from "../program/prose.js";
import type { Frame, Rows } from "./frame.js";
import type { RowKey } from "./row-cache.js";
import { shapeOf } from "./shapes.js";
import type { Spacing } from "./spacing.js";
import { canvasPen } from "./strokes.js";

/** What is painted: the text as it is now, and the latest analysis, which may be of an earlier text. */
export interface Picture extends AnalysedText {
  /** Line `y` of the text that was analysed. */
  analysedLine(y: number): string;
}

/** Below this size a glyph cannot be read, and a dot is much quicker to draw. */
export const SMALLEST_READABLE = 8;
/** So few cells, as on a card of the gallery, are quick to draw as glyphs however small they are. */
const FEW_CELLS = 2000;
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

/** What the glyphs of each row depend on, so that a `RowCache` can tell which rows to paint again. */
export function glyphRowKeys({ top, rows }: Rows, picture: Picture, spacing: Spacing): RowKey[] {
  return Array.from({ length: rows }, (_, row) => {
    const y = top + row;
    if (y < 0 || y >= picture.height) return [];
    const passages = spacing.passagesIn(y).flatMap(({ from, to }) => [from, to]);
    return [picture.line(y), picture.analysedLine(y), picture.analysis?.tones[y], ...passages];
  });
}

/** Calls `visit` for each glyph to draw on its cell. One typed since the analysis takes its tone from the opcode table. */
export function forEachGlyph(
  frame: Frame,
  picture: Picture,
  spacing: Spacing,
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
    const passages = spacing.passagesIn(y);
    for (let x = Math.max(0, frame.left); x < cells.length; x++) {
      const glyph = cells[x] ?? BLANK;
      if (glyph === BLANK || passages.some(({ from, to }) => x >= from && x < to)) continue;
      const known = analysed[x] === glyph ? (analysis?.tones[y]?.[x] as Tone | undefined) : undefined;
      const tone = known ?? opcodeOf(language, glyph)?.tone ?? (language.glyphsAreOpcodes ? "p" : "c");
      // The drawn wire stands for its own glyph. Wire that is unreached, or too new to be analysed, is still spelt out.
      if (glyph !== language.routeGlyph || tone === "c") visit(glyph, x, y, tone);
    }
  }
}

/** Calls `visit` for each character of prose, blanks included, with the middle of its baseline and its width, in pixels. */
export function forEachLetter(
  frame: Frame,
  spacing: Spacing,
  visit: (letter: string, y: number, place: { px: number; py: number; width: number }) => void,
  { top, rows }: Rows = frame,
): void {
  for (let row = 0; row < rows; row++) {
    const y = top + row;
    const py = frame.py(y) + frame.cell * (0.5 + spacing.size * 0.34);
    for (const passage of spacing.passagesIn(y)) {
      const [first, last] = [passage.cells.findIndex(isInked), passage.cells.findLastIndex(isInked)];
      for (let i = first; i <= last; i++) {
        const [left, right] = [frame.px(spacing.edge(passage, i)), frame.px(spacing.edge(passage, i + 1))];
        if (right === left || right < 0 || left > frame.camera.width) continue;
        const letter = passage.cells[i] ?? BLANK;
        visit(letter === BLANK ? BLANK : faceOf(letter), y, { px: (left + right) / 2, py, width: right - left });
      }
    }
  }
}

const isInked = (glyph: string): boolean => glyph !== BLANK;

/** What to show for a character: itself, or a stand-in if it would not be seen. */
export function faceOf(glyph: string): string {
  if (glyph === TAIL) return "…";
  if (glyph === "\t") return "⇥";
  return glyph > "~" || glyph < " " ? (INVISIBLE.test(glyph) ? "▯" : glyph) : glyph;
}

export function paintGlyphs(frame: Frame, picture: Picture, spacing: Spacing, rows: Rows = frame): void {
  const { context, theme, cell } = frame;
  frame.useFont();
  // A tone at a time, since changing the colour costs more than painting a dot.
  const byTone = new Map<Tone, { glyph: string; x: number; y: number }[]>();
  const collect = (glyph: string, x: number, y: number, tone: Tone): void => {
    if (!byTone.has(tone)) byTone.set(tone, []);
    byTone.get(tone)?.push({ glyph, x, y });
  };
  forEachGlyph(frame, picture, spacing, collect, rows);
  const asDots = cell < SMALLEST_READABLE && frame.columns * frame.rows > FEW_CELLS;
  const [pen, { isDetailed }] = [canvasPen(frame), frame];
  for (const [tone, glyphs] of byTone) {
    const colour = theme.tones[tone] ?? theme.ink;
    context.fillStyle = colour;
    for (const { glyph, x, y } of glyphs) {
      const shape = isDetailed && shapeOf(picture.language, glyph, tone, { x, y });
      if (shape) for (const { width, points } of shape) pen(colour, width, points);
      else if (asDots) context.fillRect(frame.px(x), frame.py(y), cell * 0.75, cell * 0.75);
      else frame.glyph(faceOf(glyph), frame.px(x), frame.py(y));
    }
  }
  frame.useFont(spacing.size);
  context.fillStyle = theme.tones.c ?? theme.muted;
  forEachLetter(frame, spacing, (letter, _, { px, py, width }) => context.fillText(letter, px, py, width * 1.1), rows);
}

export function paintLabels(frame: Frame, { analysis }: Picture): void {
  const { context, theme, cell } = frame;
  if (cell < 2 * SMALLEST_READABLE - 4) return;
  // A label stays large enough to read, even if it then outgrows a small cell.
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
