// Paints the run over the program: the cells that it has changed, and its pointers.
import { effect } from "@preact/signals";
import { editor } from "../app/workspace.js";
import type { Frame } from "../grid/frame.js";
import { POINTER_COLOURS } from "../grid/theme.js";
import { run } from "../run/controller.js";
import { inspection, origin } from "./inspection.js";

function paintChanges(frame: Frame): void {
  const { context, cell, theme } = frame;
  const { window, changes } = inspection.peek() ?? {};
  for (const { x, y, glyph, text, change } of changes ?? []) {
    const [px, py] = [frame.px((window?.x ?? 0n) + BigInt(x)), frame.py((window?.y ?? 0n) + BigInt(y))];
    context.fillStyle = theme.changes[change] ?? theme.written;
    context.fillRect(px + 1, py + 1, cell - 1, cell - 1);
    context.fillStyle = theme.ink;
    frame.useFont(glyph === undefined ? 0.42 : undefined);
    frame.glyph(glyph ?? (text.length > 4 ? `${text.slice(0, 3)}…` : text), px, py);
  }
}

function paintPointers(frame: Frame): void {
  const { context, cell, theme } = frame;
  for (const { id, at, heading } of inspection.peek()?.pointers ?? []) {
    const [x, y] = [BigInt(at.x) - BigInt(origin().x), BigInt(at.y) - BigInt(origin().y)];
    if (!frame.shows(x, y)) continue;
    const [px, py] = [frame.px(x), frame.py(y)];
    context.fillStyle = context.strokeStyle = theme.pointers[id % POINTER_COLOURS] ?? theme.accent;
    context.lineWidth = 3;
    context.beginPath();
    context.roundRect(px + 2, py + 2, cell - 3, cell - 3, cell / 5);
    context.stroke();
    frame.nose(px, py, heading);
  }
}

function markLines(): void {
  const pointers = (inspection.value?.pointers ?? []).map(({ at, facts }) => ({
    y: Number(at.y) - origin().y,
    note: facts.join(" · "),
  }));
  editor.value?.lines?.show({ pointers, breakpoints: [] });
  if (pointers[0]) editor.value?.lines?.reveal(pointers[0].y);
}

export function startOverlay(): void {
  effect(markLines);
  effect(() => {
    editor.value?.grid?.over.add(paintChanges).add(paintPointers);
  });
  effect(() => {
    const grid = editor.value?.grid;
    inspection.value;
    if (!grid) return;
    grid.camera.free = run.debugging.value;
    grid.camera.confine();
    grid.invalidate();
  });
}
