import { signal } from "@preact/signals";
import type { Spot } from "windrose-lang";
import { type Framing, framingOf, TALLEST_WITH_NOTES } from "../program/framing.js";
import { Prose } from "../program/prose.js";
import { Camera } from "./camera.js";
import { Frame, type Layer } from "./frame.js";
import { glyphRowKeys, type Picture, paintGlyphs, paintGridLines, paintLabels, SMALLEST_READABLE } from "./program.js";
import { drawRoute, routeRowKeys } from "./route.js";
import { RowCache, type RowKey } from "./row-cache.js";
import { paintRulers, RULER_HEIGHT, rulerWidth } from "./rulers.js";
import { cellForProse, type Marked, proseSize, Spacing } from "./spacing.js";
import { canvasPen } from "./strokes.js";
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
  /** A layer that can mark cells off the route says here which, so that any prose there goes back onto its squares. */
  readonly marked = new Set<Marked>();
  readonly window = signal<Window>({ x: 0n, y: 0n, width: 0, height: 0 });
  /** The cell under a mouse button or a finger that is down. The view then follows that, and not the cursor. */
  dragging: Spot | undefined;
  readonly #picture: () => Picture;
  readonly #buttons: () => Element | null | undefined;
  readonly #sizes = new ResizeObserver(() => this.paint());
  readonly #scheme = matchMedia("(prefers-color-scheme: dark)");
  readonly #glyphs = new RowCache();
  readonly #route = new RowCache();
  /** Hashing a large route is worth doing only once for each analysis and view. */
  #hashed: { analysis: Picture["analysis"]; top: number; keys: RowKey[] } | undefined;
  #found: { picture: Picture; prose: Prose; framing?: Framing } | undefined;
  #theme = readTheme();
  #rulerWidth = 0;
  #frameRequest = 0;
  /** Stays in force, through resizes, until the camera is moved some other way. */
  #fitting: (() => void) | undefined;

  /**
   * `picture` gives the same object until the text or its analysis changes. `buttons` finds what lies over the canvas's
   * bottom right corner.
   */
  constructor(picture: () => Picture, buttons: () => Element | null | undefined) {
    this.#buttons = buttons;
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

  /** What has been found out about the present picture. */
  get #present(): { picture: Picture; prose: Prose; framing?: Framing } {
    const picture = this.#picture();
    if (this.#found?.picture !== picture) this.#found = { picture, prose: new Prose(picture) };
    return this.#found;
  }

  /** The part of the text that is code. */
  get framing(): Framing {
    const present = this.#present;
    present.framing ??= framingOf(present.prose, Math.min(present.picture.height, TALLEST_WITH_NOTES));
    return present.framing;
  }

  /** Where each cell is drawn. When glyphs are only dots, prose has no need of its own spacing. */
  get spacing(): Spacing {
    const { cell } = this.camera;
    if (cell < SMALLEST_READABLE) return new Spacing();
    return new Spacing(this.#present.prose, proseSize(cell), (cells) => [...this.marked].some((has) => has(cells)));
  }

  /** The square in which a cell is drawn. */
  #squareOf(spot: Spot): Spot {
    return { x: Math.floor(this.spacing.boxOf(spot).x), y: spot.y };
  }

  /** Asks for a painting at the next animation frame. Any number of calls before then bring one. */
  invalidate(): void {
    this.#frameRequest ||= requestAnimationFrame(() => this.paint());
  }

  /** Moves the camera, and repaints. */
  moveCamera(move: (camera: Camera) => void): void {
    this.#fitting = undefined;
    this.#measure();
    move(this.camera);
    this.invalidate();
  }

  reveal(spot: Spot): void {
    // The text can change before the grid is shown, when it has no size to scroll by.
    if (!this.canvas.isConnected) return;
    const { x, y } = this.#squareOf(this.dragging ?? spot);
    this.moveCamera((camera) => {
      // Scrolling a cell that is held would put another under the pointer, so the view waits until it leaves.
      const [across, down] = [camera.x.distanceTo(x) * camera.cell, camera.y.distanceTo(y) * camera.cell];
      const isInView = Math.min(across, down) > -camera.cell && across < camera.width && down < camera.height;
      if (!this.dragging || !isInView) camera.reveal(x, y);
    });
  }

  /** Zooms by at least a pixel for each cell, and keeps one cell in view. */
  zoomBy(factor: number, spot: Spot): void {
    this.moveCamera((camera) => {
      camera.zoom(Math.round(camera.cell * factor + Math.sign(factor - 1) / 2));
      const { x, y } = this.#squareOf(spot);
      camera.reveal(x, y);
    });
  }

  /** Zooms so that the code is in view, and none of it under the buttons. Unless `always`, glyphs stay readable. */
  fit(always: boolean): void {
    this.#fitting = () => {
      const [{ camera }, present] = [this, this.#present];
      const { top, rows, columns } = this.framing;
      if (always) camera.fit(columns, rows);
      else camera.fitReadably(columns, rows);
      camera.cell = cellForProse(present.prose, top, camera);
      // Notes above the code stay in view if there is room for them.
      if ((top + rows + 2) * camera.cell > camera.height) camera.y.align(top, 0);
    };
    this.invalidate();
  }

  /** Where a pointer event is, in the camera's pixels. */
  pixelsOf({ clientX, clientY }: { clientX: number; clientY: number }): [number, number] {
    const { left, top } = this.canvas.getBoundingClientRect();
    return [clientX - left - this.#rulerWidth, clientY - top - RULER_HEIGHT];
  }

  spotOf(event: { clientX: number; clientY: number }): Spot {
    const { camera } = this;
    const [px, py] = this.pixelsOf(event);
    const { y } = camera.spotAt(px, py);
    return { x: this.spacing.columnAt(px / camera.cell - camera.x.distanceTo(0), y), y };
  }

  #measure(): void {
    const { camera, canvas } = this;
    // Off the page the camera keeps its last size, so that the view is the same when it comes back.
    if (canvas.clientWidth === 0) return;
    camera.height = Math.max(0, canvas.clientHeight - RULER_HEIGHT);
    this.#rulerWidth = rulerWidth(camera.y.first, camera.height / camera.cell);
    camera.width = Math.max(0, canvas.clientWidth - this.#rulerWidth);
    const [{ right, bottom }, buttons] = [canvas.getBoundingClientRect(), this.#buttons()?.getBoundingClientRect()];
    camera.covered = buttons?.width
      ? { width: Math.max(0, right - buttons.left), height: Math.max(0, bottom - buttons.top) }
      : { width: 0, height: 0 };
  }

  paint(): void {
    cancelAnimationFrame(this.#frameRequest);
    this.#frameRequest = 0;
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
    const [{ picture }, { spacing }] = [this.#present, this];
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
    if (!picture.language.routeGlyph) this.#drawRoute(frame, picture);
    for (const layer of this.under) layer(frame);
    if (picture.language.routeGlyph) this.#drawRoute(frame, picture);
    this.#glyphs.draw(frame, glyphRowKeys(frame, picture, spacing), (cached, rows) =>
      paintGlyphs(cached, picture, spacing, rows),
    );
    paintLabels(frame, picture);
    for (const layer of this.over) layer(frame);
    context.restore();

    const next = { x: camera.x.first, y: camera.y.first, width: frame.columns, height: frame.rows };
    const last = this.window.peek();
    if (next.x !== last.x || next.y !== last.y || next.width !== last.width || next.height !== last.height) {
      this.window.value = next;
    }
  }

  #drawRoute(frame: Frame, picture: Picture): void {
    const { analysis } = picture;
    let hashed = this.#hashed;
    if (!hashed || hashed.analysis !== analysis || hashed.top !== frame.top || hashed.keys.length !== frame.rows)
      hashed = { analysis, top: frame.top, keys: routeRowKeys(frame, picture) };
    this.#hashed = hashed;
    // Chevrons are drawn only on blanks, and so depend on the text too.
    const withText = (key: RowKey, row: number): RowKey => {
      const y = frame.top + row;
      return y < 0 || y >= picture.height ? key : [...key, picture.line(y), analysis?.tones[y]];
    };
    const keys = frame.isDetailed ? hashed.keys.map(withText) : hashed.keys;
    this.#route.draw(frame, keys, (cached, rows) => drawRoute(cached, picture, canvasPen(cached), rows));
  }

  /** A canvas holds its pixels for as long as it has a size, even off the page. */
  #freePixels(): void {
    Object.assign(this.canvas, { width: 0, height: 0 });
    this.#glyphs.freePixels();
    this.#route.freePixels();
  }

  destroy(): void {
    this.#freePixels();
    cancelAnimationFrame(this.#frameRequest);
    this.#sizes.disconnect();
    this.#scheme.removeEventListener("change", this.#retheme);
    document.fonts.removeEventListener("loadingdone", this.#retheme);
  }
}
