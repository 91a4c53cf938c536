import { signal } from "@preact/signals";
import type { Spot } from "windrose-lang";
import { Camera, DEFAULT_CELL, MIN_CELL } from "./camera.js";
import { Frame, type Layer } from "./frame.js";
import { type Picture, paintGlyphs, paintGridLines, paintLabels, paintRoute } from "./program.js";
import { paintRulers, RULER_HEIGHT, rulerWidth } from "./rulers.js";
import { readTheme } from "./theme.js";

/** The cells in view, in the text's coordinates. */
export interface Window {
  readonly x: bigint;
  readonly y: bigint;
  readonly width: number;
  readonly height: number;
}

/** A program on a canvas. Only the cells in view are drawn, so its size does not matter. */
export class GridView {
  readonly canvas = document.createElement("canvas");
  readonly camera = new Camera();
  /** Painted between the route and the glyphs, and over the glyphs; each in the order added. */
  readonly under = new Set<Layer>();
  readonly over = new Set<Layer>();
  readonly window = signal<Window>({ x: 0n, y: 0n, width: 0, height: 0 });
  readonly #picture: () => Picture;
  readonly #sizes = new ResizeObserver(() => this.paint());
  readonly #scheme = matchMedia("(prefers-color-scheme: dark)");
  #theme = readTheme();
  #rulerWidth = 0;
  #request = 0;
  /** Stays in force, through resizes, until the camera is moved some other way. */
  #fitting: (() => void) | undefined;

  constructor(picture: () => Picture) {
    this.#picture = picture;
    this.canvas.className = "grid-canvas";
    this.canvas.ariaHidden = "true";
    this.#sizes.observe(this.canvas);
    this.#scheme.addEventListener("change", this.#retheme);
    document.fonts.addEventListener("loadingdone", this.#retheme);
  }

  readonly #retheme = (): void => {
    this.#theme = readTheme();
    this.invalidate();
  };

  invalidate(): void {
    this.#request ||= requestAnimationFrame(() => this.paint());
  }

  /** Moves the camera, and repaints. */
  steer(move: (camera: Camera) => void): void {
    this.#fitting = undefined;
    this.#measure();
    move(this.camera);
    this.invalidate();
  }

  /** Zooms so that this many cells are in view. Unless `always`, glyphs stay readable, and the rest has to be scrolled to. */
  fit(columns: number, rows: number, always: boolean): void {
    const most = columns * rows === 0 ? DEFAULT_CELL : 36;
    this.#fitting = () => this.camera.fit(columns, rows, always ? MIN_CELL : 16, most);
    this.invalidate();
  }

  /** Where a pointer event is, in the camera's pixels. */
  pixelsOf({ clientX, clientY }: { clientX: number; clientY: number }): [number, number] {
    const { left, top } = this.canvas.getBoundingClientRect();
    return [clientX - left - this.#rulerWidth, clientY - top - RULER_HEIGHT];
  }

  spotOf(event: { clientX: number; clientY: number }): Spot {
    return this.camera.spotAt(...this.pixelsOf(event));
  }

  #measure(): void {
    const { camera, canvas } = this;
    // Off the page the camera keeps its last size, so that the view is the same when it comes back.
    if (canvas.clientWidth === 0) return;
    camera.height = Math.max(0, canvas.clientHeight - RULER_HEIGHT);
    this.#rulerWidth = rulerWidth(camera.y.first, camera.height / camera.cell);
    camera.width = Math.max(0, canvas.clientWidth - this.#rulerWidth);
  }

  paint(): void {
    cancelAnimationFrame(this.#request);
    this.#request = 0;
    if (this.canvas.clientWidth === 0) {
      this.#freePixels();
      return;
    }
    this.#measure();
    this.#fitting?.();
    const { camera, canvas } = this;
    const context = canvas.getContext("2d", { alpha: false });
    if (!context || camera.width === 0) return;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((size) =>
      Math.round(size * devicePixelRatio),
    );
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });

    const frame = new Frame(context, camera, this.#theme);
    const picture = this.#picture();
    context.resetTransform();
    context.fillStyle = this.#theme.surface;
    context.fillRect(0, 0, canvas.width, canvas.height);
    context.scale(devicePixelRatio, devicePixelRatio);
    context.translate(this.#rulerWidth, RULER_HEIGHT);
    paintRulers(frame, picture.analysis?.origin ?? { x: 0, y: 0 }, this.#rulerWidth);
    context.save();
    context.beginPath();
    context.rect(0, 0, camera.width, camera.height);
    context.clip();
    paintGridLines(frame);
    // A wire stands for its glyphs, and so lies above the layers as they do.
    if (!picture.language.wire) paintRoute(frame, picture);
    for (const layer of this.under) layer(frame);
    if (picture.language.wire) paintRoute(frame, picture);
    paintGlyphs(frame, picture);
    paintLabels(frame, picture);
    for (const layer of this.over) layer(frame);
    context.restore();

    const next = { x: camera.x.first, y: camera.y.first, width: frame.columns, height: frame.rows };
    const last = this.window.peek();
    if (next.x !== last.x || next.y !== last.y || next.width !== last.width || next.height !== last.height) {
      this.window.value = next;
    }
  }

  /** A canvas holds its pixels for as long as it has a size, even off the page. */
  #freePixels(): void {
    Object.assign(this.canvas, { width: 0, height: 0 });
  }

  destroy(): void {
    this.#freePixels();
    cancelAnimationFrame(this.#request);
    this.#sizes.disconnect();
    this.#scheme.removeEventListener("change", this.#retheme);
    document.fonts.removeEventListener("loadingdone", this.#retheme);
  }
}
