// A drawing of a program outside the editor: for the gallery, the embed and the exports.
import type { Analysis, Area, Language, Spot } from "windrose-lang";
import type { Inspection } from "../engine/inspect.js";
import { Camera } from "../grid/camera.js";
import { type Context, Frame } from "../grid/frame.js";
import { type Picture, paintGlyphs, paintGridLines, paintLabels, SMALLEST_READABLE } from "../grid/program.js";
import { drawRoute } from "../grid/route.js";
import { leastProseSize, Spacing } from "../grid/spacing.js";
import { canvasPen } from "../grid/strokes.js";
import type { Theme } from "../grid/theme.js";
import { splitLines } from "../program/cells.js";
import { framingOf, TALLEST_WITH_NOTES } from "../program/framing.js";
import { Prose } from "../program/prose.js";
import { markedBy, paintRun } from "./run.js";

/** A column of ordinary text, as a share of a line's height: the advance of the font at its usual size. */
const TEXT_COLUMN = 0.374;
/** The size of prose, as a share of a cell. In small cells it is larger, if there is room. */
const PROSE_SIZE = 0.54;

/** Sets ordinary text in narrow columns. Painters centre a glyph in a square, so each square starts before its column. */
class TextFrame extends Frame {
  override px(x: number | bigint): number {
    return super.px(x) * TEXT_COLUMN - (this.cell * (1 - TEXT_COLUMN)) / 2;
  }
}

export class Drawing implements Picture {
  readonly #lines: readonly string[];
  readonly #prose: Prose | undefined;
  readonly isGrid: boolean;
  /** The width of a column, as a share of the height of a row. */
  readonly aspect: number;
  /** The cells that the picture covers, which `include` can add to. */
  top: number;
  columns: number;
  rows: number;

  constructor(
    readonly source: string,
    readonly language: Language,
    readonly analysis: Analysis | undefined,
  ) {
    const lines = splitLines(source.replace(/[\r\n]$/, ""));
    const text = { language, analysis, height: lines.length };
    const { top, rows, columns } = framingOf(new Prose({ ...text, line: (y) => lines[y] ?? "" }));
    // Notes outside the frame are left out altogether, or the margin would show a cut row of them.
    this.#lines = lines.slice(0, top + rows).fill("", 0, top);
    this.#prose = lines.length > TALLEST_WITH_NOTES ? undefined : new Prose(this);
    this.isGrid = language.layout !== "lines";
    this.aspect = this.isGrid ? 1 : TEXT_COLUMN;
    this.top = top;
    this.columns = Math.max(1, columns, Math.floor(new Spacing(this.#prose, PROSE_SIZE).widthOf(top, rows)));
    this.rows = Math.max(1, rows);
  }

  get height(): number {
    return this.#lines.length;
  }

  /** The language's coordinates for the first cell of the text. */
  get origin(): Spot {
    return this.analysis?.origin ?? { x: 0, y: 0 };
  }

  line(y: number): string {
    return this.#lines[y] ?? "";
  }

  analysedLine(y: number): string {
    return this.line(y);
  }

  include({ x, y }: Spot): void {
    this.columns = Math.max(this.columns, x + 1);
    const end = Math.max(this.top + this.rows, y + 1);
    this.top = Math.min(this.top, y);
    this.rows = end - this.top;
  }

  /** In pixels, with a margin of one row's height all round. */
  size(cell: number): { width: number; height: number } {
    return { width: Math.ceil((this.columns * this.aspect + 2) * cell), height: Math.ceil((this.rows + 2) * cell) };
  }

  /** The largest cell at which all of it fits. */
  cellToFit(width: number, height: number): number {
    return Math.floor(Math.min(width / (this.columns * this.aspect + 2), height / (this.rows + 2)));
  }

  /** A view of this many pixels: centred on the program, or from its start where it does not fit. */
  camera(cell: number, { width, height } = this.size(cell)): Camera {
    const camera = Object.assign(new Camera(), { cell, width: width / this.aspect, height, free: true });
    camera.x.align(0, Math.max(1 / this.aspect, (camera.width / cell - this.columns) / 2));
    camera.y.align(this.top, Math.max(1, (height / cell - this.rows) / 2));
    return camera;
  }

  /** What a camera sees, in the language's coordinates. */
  areaOf({ x, y, width, height, cell }: Camera): Area {
    return {
      x: x.first + BigInt(this.origin.x),
      y: y.first + BigInt(this.origin.y),
      width: Math.ceil(width / cell) + 1,
      height: Math.ceil(height / cell) + 1,
    };
  }

  frame(context: Context, camera: Camera, theme: Theme): Frame {
    return new (this.isGrid ? Frame : TextFrame)(context, camera, theme);
  }

  /** Where each cell is drawn. When glyphs are only dots, prose has no need of its own spacing. */
  spacing(cell: number, run?: Inspection): Spacing {
    if (!this.#prose || cell < SMALLEST_READABLE) return new Spacing();
    const larger = Math.max(PROSE_SIZE, leastProseSize(cell));
    const fits = new Spacing(this.#prose, larger).widthOf(this.top, this.rows) <= this.columns + 1;
    return new Spacing(this.#prose, fits ? larger : PROSE_SIZE, run && markedBy(run, this.origin));
  }

  paint(context: Context, camera: Camera, theme: Theme, run?: Inspection): void {
    const frame = this.frame(context, camera, theme);
    const spacing = this.spacing(camera.cell, run);
    context.fillStyle = theme.surface;
    context.fillRect(0, 0, camera.width, camera.height);
    if (!this.isGrid) {
      context.fillStyle = theme.route;
      for (const { at } of run?.pointers ?? [])
        context.fillRect(0, frame.py(Number(at.y) - this.origin.y), camera.width, frame.cell);
      paintGlyphs(frame, this, spacing);
      return;
    }
    paintGridLines(frame);
    drawRoute(frame, this, canvasPen(frame));
    paintGlyphs(frame, this, spacing);
    paintLabels(frame, this);
    if (run) paintRun(frame, run, this.origin);
  }
}

/** Sizes a canvas in the page to its box, and returns a context that counts in CSS pixels. */
export function contextOf(canvas: HTMLCanvasElement): Context {
  canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
  canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
  const context = canvas.getContext("2d") as Context;
  context.scale(devicePixelRatio, devicePixelRatio);
  return context;
}
