// Pixels into a GIF. All frames share one palette, made from the theme so that flat colours are exact, and each holds only
// the pixels that differ from the frame before.
import { type Colour, GIFEncoder, nearestColorIndex } from "gifenc";
import type { Context } from "../grid/frame.js";
import type { Theme } from "../grid/theme.js";

const UNCHANGED = 255;
const KEEP_LAST_FRAME = 1;
/** How many steps lead from a background to an ink, for smooth edges. */
const SHADES = 5;

function paletteOf(theme: Theme, context: Context): Colour[] {
  const parse = (colour: string): Colour => {
    for (const coat of [theme.surface, colour]) {
      context.fillStyle = coat;
      context.fillRect(0, 0, 1, 1);
    }
    return [...context.getImageData(0, 0, 1, 1).data.subarray(0, 3)];
  };
  const blends = (paper: string, inks: readonly string[]): Colour[] => {
    const from = parse(paper);
    const blend = (to: Colour, share: number): Colour => from.map((v, i) => Math.round(v + ((to[i] ?? v) - v) * share));
    return inks.map(parse).flatMap((to) => Array.from({ length: SHADES }, (_, i) => blend(to, (i + 1) / SHADES)));
  };
  const inks = [...new Set([...Object.values(theme.tones), ...theme.pointers, theme.muted])];
  return [
    ...[theme.surface, theme.grid, theme.route].map(parse),
    ...Object.values(theme.changes).flatMap((paper) => [parse(paper), ...blends(paper, [theme.ink])]),
    ...blends(theme.surface, [theme.route, ...inks]),
    ...blends(theme.route, inks),
  ].slice(0, UNCHANGED);
}

export class GifWriter {
  readonly #encoder = GIFEncoder();
  readonly #palette: Colour[];
  readonly #nearest = new Map<number, number>();
  #last: Uint32Array | undefined;

  constructor(
    private readonly context: Context,
    theme: Theme,
  ) {
    this.#palette = paletteOf(theme, context);
  }

  /** Adds what the canvas shows now. */
  addFrame(milliseconds: number): void {
    const { width, height } = this.context.canvas;
    const { data } = this.context.getImageData(0, 0, width, height);
    const [pixels, last] = [new Uint32Array(data.buffer), this.#last];
    const indices = new Uint8Array(pixels.length).fill(UNCHANGED);
    for (let i = 0; i < pixels.length; i++) {
      const pixel = pixels[i] as number;
      if (pixel === last?.[i]) continue;
      const index = this.#nearest.get(pixel) ?? nearestColorIndex(this.#palette, [...data.subarray(4 * i, 4 * i + 3)]);
      this.#nearest.set(pixel, index);
      indices[i] = index;
    }
    this.#encoder.writeFrame(indices, width, height, {
      palette: last ? undefined : Array.from({ length: UNCHANGED + 1 }, (_, i) => this.#palette[i] ?? [0, 0, 0]),
      delay: milliseconds,
      transparent: last !== undefined,
      transparentIndex: UNCHANGED,
      dispose: KEEP_LAST_FRAME,
    });
    this.#last = pixels;
  }

  finish(): Uint8Array<ArrayBuffer> {
    this.#encoder.finish();
    return this.#encoder.bytes();
  }
}
