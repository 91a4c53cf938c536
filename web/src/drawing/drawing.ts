// A drawing of a program outside the editor: for the gallery, the embed and the exports.
import type { Analysis, Area, Language, Spot } from "windrose-lang";
import type { Inspection } from "../engine/inspect.js";
import { Camera } from "../grid/camera.js";
import { type Context, Frame } from "../grid/frame.js";
import { type Picture, paintGlyphs, paintGridLines, paintLabels, paintRoute } from "../grid/program.js";
import type { Theme } from "../grid/theme.js";
import { countCells, splitLines } from "../program/cells.js";
import { paintRun } from "./run.js";

/** A column of ordinary text, as a share of a line's height: the advance of the font at its usual size. */
const TEXT_COLUMN = 0.374;

/** Sets ordinary text in narrow columns. Painters centre a glyph in a square, so each square starts before its column. */
class TextFrame extends Frame {
  override px(x: number | bigint): number {
    return super.px(x) * TEXT_COLUMN - (this.cell * (1 - TEXT_COLUMN)) / 2;
  }
}

export class Drawing implements Picture {
  readonly #lines: readonly string[];
  readonly isGrid: boolean;
  /** The width of a column, as a share of the height of a row. */
  readonly aspect: number;
  /** The cells that the picture covers, which `include` can add to. */
  columns: number;
  rows: number;

  constructor(
    readonly source: string,
    readonly language: Language,
    readonly analysis: Analysis | undefined,
  ) {
    this.#lines = splitLines(source.replace(/[\r\n]$/, ""));
    this.isGrid = language.layout !== "lines";
    this.aspect = this.isGrid ? 1 : TEXT_COLUMN;
    this.columns = this.#lines.reduce((widest, line) => Math.max(widest, countCells(line, language.layout)), 1);
    this.rows = this.#lines.length;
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
    this.rows = Math.max(this.rows, y + 1);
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
    camera.y.align(0, Math.max(1, (height / cell - this.rows) / 2));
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

  paint(context: Context, camera: Camera, theme: Theme, run?: Inspection): void {
    const frame = this.frame(context, camera, theme);
    context.fillStyle = theme.surface;
    context.fillRect(0, 0, camera.width, camera.height);
    if (!this.isGrid) {
      context.fillStyle = theme.route;
      for (const { at } of run?.pointers ?? [])
        context.fillRect(0, frame.py(Number(at.y) - this.origin.y), camera.width, frame.cell);
      paintGlyphs(frame, this);
      return;
    }
    paintGridLines(frame);
    paintRoute(frame, this);
    paintGlyphs(frame, this);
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
