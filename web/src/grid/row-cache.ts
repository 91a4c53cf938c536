// Zoomed out, a hundred thousand cells can be in view, and painting them all takes far longer than a key should. But a key
// changes few rows, or none. So the glyphs and the route are each kept on a transparent canvas of their own, where only the
// rows that have changed are painted again, and every frame just copies those canvases.
import { type Context, Frame, type Rows } from "./frame.js";

/** All that a row's look depends on. The row is painted again when any of these values is not the same as before. */
export type RowKey = readonly unknown[];

const isSame = (a: RowKey | undefined, b: RowKey): boolean =>
  a?.length === b.length && b.every((value, i) => value === a[i]);

/** The stretches of rows whose keys differ. Those that lie close together are joined, since each has a cost of its own. */
export function changedRows(before: readonly RowKey[], after: readonly RowKey[]): Rows[] {
  const NEAR = 4;
  const stretches: { top: number; rows: number }[] = [];
  for (const [y, key] of after.entries()) {
    if (isSame(before[y], key)) continue;
    const last = stretches.at(-1);
    if (last && y - (last.top + last.rows) < NEAR) last.rows = y + 1 - last.top;
    else stretches.push({ top: y, rows: 1 });
  }
  return stretches;
}

export class RowCache {
  readonly #canvas = document.createElement("canvas");
  #view: RowKey = [];
  #keys: readonly RowKey[] = [];

  /** `keys` has one key for each of the frame's rows. `paint` must paint at least the rows that it is given. */
  draw(frame: Frame, keys: readonly RowKey[], paint: (frame: Frame, rows: Rows) => void): void {
    const { camera, theme } = frame;
    const canvas = this.#canvas;
    const context = canvas.getContext("2d") as Context;
    const scale = devicePixelRatio;
    const [width, height] = [Math.ceil(camera.width * scale), Math.ceil(camera.height * scale)];
    if (width === 0 || height === 0) return;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const view = [
      width,
      height,
      scale,
      theme,
      camera.cell,
      camera.x.first,
      camera.y.first,
      frame.px(camera.x.first),
      frame.py(camera.y.first),
    ];
    const edge = (row: number): number => Math.round(frame.py(camera.y.first + BigInt(row)) * scale);

    for (const { top, rows } of changedRows(isSame(this.#view, view) ? this.#keys : [], keys)) {
      // A row's paint can spill a little into its neighbours, so they are cleared too, and theirs are painted too.
      const [from, to] = [edge(top - 1), edge(top + rows + 1)];
      context.save();
      context.beginPath();
      context.rect(0, from, width, to - from);
      context.clip();
      context.clearRect(0, from, width, to - from);
      context.scale(scale, scale);
      const first = Math.max(0, top - 2);
      paint(new Frame(context, camera, theme), { top: frame.top + first, rows: top + rows + 2 - first });
      context.restore();
    }
    [this.#view, this.#keys] = [view, keys];

    // On whole device pixels, or the copy would be blurred.
    const { e: left, f: top } = frame.context.getTransform();
    frame.context.save();
    frame.context.resetTransform();
    frame.context.drawImage(canvas, Math.round(left), Math.round(top));
    frame.context.restore();
  }

  freePixels(): void {
    Object.assign(this.#canvas, { width: 0, height: 0 });
    this.#view = [];
  }
}
