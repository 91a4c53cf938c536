import type { Heading } from "windrose-lang";
import type { Camera } from "./camera.js";
import type { Theme } from "./theme.js";

export type Context = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

/** Some rows of the text, which a Frame also is. */
export interface Rows {
  readonly top: number;
  readonly rows: number;
}

/** The size of a glyph's font, as a share of the cell. */
export const GLYPH_SIZE = 0.62;
const SMALLEST_DETAILED_CELL = 10;
const MOST_DETAILED_CELLS = 250_000;

/** One painting of the cells in view. The context's origin is the top-left corner of the view. */
export class Frame {
  readonly cell: number;
  /** The first cell in view, rounded if it is far beyond any text. */
  readonly left: number;
  readonly top: number;
  readonly columns: number;
  readonly rows: number;
  readonly #offsetX: number;
  readonly #offsetY: number;

  constructor(
    readonly context: Context,
    readonly camera: Camera,
    readonly theme: Theme,
  ) {
    this.cell = camera.cell;
    this.left = Number(camera.x.first);
    this.top = Number(camera.y.first);
    this.columns = Math.ceil(camera.width / camera.cell) + 1;
    this.rows = Math.ceil(camera.height / camera.cell) + 1;
    this.#offsetX = Math.round(camera.x.hidden * camera.cell);
    this.#offsetY = Math.round(camera.y.hidden * camera.cell);
  }

  /** Whether fine marks are drawn. In small cells they could not be seen, and in very many they would be slow. */
  get isDetailed(): boolean {
    return this.cell >= SMALLEST_DETAILED_CELL && this.columns * this.rows <= MOST_DETAILED_CELLS;
  }

  /** The left edge of a column. */
  px(x: number | bigint): number {
    return (typeof x === "number" ? x - this.left : Number(x - this.camera.x.first)) * this.cell - this.#offsetX;
  }

  /** The top edge of a row. */
  py(y: number | bigint): number {
    return (typeof y === "number" ? y - this.top : Number(y - this.camera.y.first)) * this.cell - this.#offsetY;
  }

  shows(x: number | bigint, y: number | bigint): boolean {
    const [px, py] = [this.px(x), this.py(y)];
    return px > -this.cell && py > -this.cell && px < this.camera.width && py < this.camera.height;
  }

  colourOf(pointerId: number): string {
    return this.theme.pointers[pointerId % this.theme.pointers.length] ?? this.theme.accent;
  }

  /** Sets the font, to a share of the cell's size. */
  useFont(scale = GLYPH_SIZE): void {
    this.context.font = `${this.cell * scale}px ${this.theme.font}`;
    this.context.textAlign = "center";
    this.context.textBaseline = "alphabetic";
  }

  /** Draws a glyph in the cell whose corner is (px, py), squeezed if it is too wide. Call `useFont` first. */
  glyph(glyph: string, px: number, py: number): void {
    this.context.fillText(glyph, px + this.cell / 2, py + this.cell * 0.71, this.cell * 0.94);
  }

  /** Fills a small triangle that points out of the cell whose corner is (px, py). */
  arrowhead(px: number, py: number, { dx, dy }: Heading): void {
    const { context, cell } = this;
    if (dx === 0 && dy === 0) return;
    const edge = cell * (dx !== 0 && dy !== 0 ? 0.56 : 0.47);
    context.save();
    context.translate(px + cell / 2, py + cell / 2);
    context.rotate(Math.atan2(dy, dx));
    context.beginPath();
    context.moveTo(edge, -cell * 0.2);
    context.lineTo(edge + cell * 0.24, 0);
    context.lineTo(edge, cell * 0.2);
    context.fill();
    context.restore();
  }
}

/** Paints part of a frame. */
export type Layer = (frame: Frame) => void;
