// Paints the run with the program: heat and trails under it; changed cells, pointers and breakpoints over it.
import type { Spot } from "windrose-lang";
import type { Inspection } from "../engine/inspect.js";
import { paintChanges } from "../grid/changes.js";
import type { Frame } from "../grid/frame.js";
import type { Cells } from "./cells.js";
import { type Debugger, speed } from "./debugger.js";

/** How many ticks a trail takes to fade away. */
const TRAIL_TICKS = 24;
const GLIDE_MILLISECONDS = 90;
const stillness = matchMedia("(prefers-reduced-motion: reduce)");

/** From 0 to 1. The root keeps an outer loop in sight beside its inner one. */
export const warmth = (count: number, most: number): number => Math.sqrt(count / most);
export const hottest = (counts: Float64Array): number => counts.reduce((most, count) => Math.max(most, count), 1);

export function paintHeat(frame: Frame, { run }: Debugger): void {
  const { heat, view } = run.inspection.peek() ?? {};
  const heatWidth = view?.heat?.width ?? 0;
  if (!heat) return;
  const { context, cell, left, top } = frame;
  const most = hottest(heat.counts);
  context.fillStyle = frame.theme.pointers[1] ?? frame.theme.warning;
  for (let y = Math.max(0, top); y < Math.min(heat.counts.length / heatWidth, top + frame.rows); y++) {
    for (let x = Math.max(0, left); x < Math.min(heatWidth, left + frame.columns); x++) {
      const count = heat.counts[y * heatWidth + x];
      if (!count) continue;
      context.globalAlpha = 0.08 + 0.4 * warmth(count, most);
      context.fillRect(frame.px(x) + 1, frame.py(y) + 1, cell - 1, cell - 1);
    }
  }
  context.globalAlpha = 1;
}

/** The corner of a cell in pixels. */
type Corner = Spot;

function* pointersInView(frame: Frame, cells: Cells, { positions, view }: Inspection) {
  const window = cells.inText(view.area);
  const [left, top] = [frame.px(window.x), frame.py(window.y)];
  for (let i = 0; i < positions.length; i += 5) {
    const [id = 0, x = 0, y = 0, dx = 0, dy = 0] = positions.subarray(i, i + 5);
    yield { id, x: left + x * frame.cell, y: top + y * frame.cell, heading: { dx, dy } };
  }
}

/** For each pointer, the cells that it has just run, oldest first. */
function trailsOf(frame: Frame, cells: Cells, { recent }: Inspection): Map<number, (Corner & { age: number })[]> {
  const trails = new Map<number, (Corner & { age: number })[]>();
  for (const { pointer, age, ...cell } of recent?.trail ?? []) {
    const { x, y } = cells.inText(cell);
    if (!trails.has(pointer)) trails.set(pointer, []);
    trails.get(pointer)?.push({ x: frame.px(x), y: frame.py(y), age });
  }
  return trails;
}

export function paintTrails(frame: Frame, { run, cells }: Debugger): void {
  const seen = run.inspection.peek();
  if (!seen || seen.heat || (stillness.matches && run.playing.peek())) return;
  const { context, cell } = frame;
  const trails = trailsOf(frame, cells, seen);
  for (const { id, x, y } of pointersInView(frame, cells, seen)) trails.get(id)?.push({ x, y, age: 0 });
  context.lineWidth = cell * 0.52;
  context.lineCap = "round";
  for (const [id, trail] of trails) {
    // Opaque, since see-through strokes would darken where they overlap.
    for (const [i, to] of trail.entries()) {
      const from = trail[i - 1] ?? to;
      const share = Math.round(6 + 30 * Math.max(0, 1 - to.age / TRAIL_TICKS));
      context.strokeStyle = `color-mix(in srgb, ${frame.colourOf(id)} ${share}%, ${frame.theme.route})`;
      context.beginPath();
      context.moveTo(from.x + cell / 2, from.y + cell / 2);
      context.lineTo(to.x + cell / 2, to.y + cell / 2);
      context.stroke();
    }
  }
}

export function paintChangesInView(frame: Frame, { run, cells }: Debugger): void {
  const seen = run.inspection.peek();
  if (!seen) return;
  const { x, y } = cells.inText(seen.view.area);
  paintChanges(frame, seen.changes, x, y);
}

let glide = { tick: 0, since: -Infinity };

/** How much of the last move is still to be shown, from 1 to 0. Only a slow Play glides. */
function glideLeft(tick: number, playing: boolean): number {
  const glides = tick === glide.tick + 1 && playing && speed.peek() <= 10 && !stillness.matches;
  if (tick !== glide.tick) glide = { tick, since: glides ? performance.now() : -Infinity };
  return Math.max(0, 1 - (performance.now() - glide.since) / GLIDE_MILLISECONDS);
}

/** Under the glyphs, a pointer's tint; over them, its outline and arrowhead. */
export function paintPointers(frame: Frame, { run, cells, editor }: Debugger, part: "tint" | "outline"): void {
  const seen = run.inspection.peek();
  if (!seen) return;
  const { context, cell } = frame;
  const left = glideLeft(run.tick.peek(), run.playing.peek());
  const trails = left > 0 ? trailsOf(frame, cells, seen) : undefined;
  if (trails) editor.grid?.invalidate();
  context.lineWidth = Math.max(1.5, cell / 12);
  for (const { id, heading, ...to } of pointersInView(frame, cells, seen)) {
    const last = trails?.get(id)?.at(-1);
    const from = last?.age === 0 ? last : to;
    const [px, py] = [to.x + (from.x - to.x) * left, to.y + (from.y - to.y) * left];
    context.fillStyle = context.strokeStyle = frame.colourOf(id);
    context.beginPath();
    context.roundRect(px + 2, py + 2, Math.max(1, cell - 3), Math.max(1, cell - 3), cell / 5);
    if (part === "tint") {
      context.fillStyle = `color-mix(in srgb, ${frame.colourOf(id)} 14%, ${frame.theme.surface})`;
      context.fill();
    } else {
      context.stroke();
      frame.arrowhead(px, py, heading);
    }
  }
}

/** A dot at the top right for a cell's breakpoint, a ring at the top left for a write's, and a frame on a picked cell. */
export function paintMarks(frame: Frame, { run, cells }: Debugger): void {
  const { context, cell, theme } = frame;
  const radius = Math.max(2.5, cell / 7);
  context.fillStyle = context.strokeStyle = theme.danger;
  context.lineWidth = 2;
  for (const breakpoint of run.breakpoints.all.peek()) {
    if (!("x" in breakpoint)) continue;
    const { x, y } = cells.inText(breakpoint);
    const isWrite = breakpoint.kind === "write";
    context.beginPath();
    context.arc(frame.px(x) + (isWrite ? radius : cell - radius), frame.py(y) + radius, radius, 0, 2 * Math.PI);
    if (isWrite) context.stroke();
    else context.fill();
  }
  const far = cells.picked.peek();
  if (!far) return;
  const { x, y } = cells.inText(far);
  context.strokeStyle = theme.ink;
  context.setLineDash([4, 3]);
  context.strokeRect(frame.px(x) + 1, frame.py(y) + 1, cell - 1, cell - 1);
  context.setLineDash([]);
}
