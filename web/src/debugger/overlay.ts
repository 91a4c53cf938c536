// Ties the debugger to whichever editor is open.
import { computed, effect, untracked } from "@preact/signals";
import type { Editor } from "../editor/editor.js";
import { breakpoints, moveBreakpoints, toggleBreakpoint } from "../run/breakpoints.js";
import { run } from "../run/controller.js";
import { editor } from "../workspace/workspace.js";
import { inLanguage, inText, picked, reveal } from "./cells.js";
import { inspection, startInspecting } from "./inspection.js";
import { startDebuggerKeys } from "./keys.js";
import { hottest, paintChangesInView, paintHeat, paintMarks, paintPointers, paintTrails, warmth } from "./paint.js";

/** The editor's cursor does not go beyond this cell while the debugger is open. */
const NEAR = 1_000_000n;

function followLines(follow: (y: number) => number): void {
  if (breakpoints.value.length === 0) return;
  moveBreakpoints((cell) => inLanguage({ x: 0, y: follow(Number(inText(cell).y)) }));
}

function attach({ grid, lines, dom }: Editor): void {
  if (lines) lines.onMarginClick = (y) => toggleBreakpoint({ kind: "cell", ...inLanguage({ x: 0, y }) });
  if (lines) lines.onLinesMoved = followLines;
  if (!grid) return;
  grid.under
    .add(paintHeat)
    .add(paintTrails)
    .add((frame) => paintPointers(frame, "tint"));
  grid.over
    .add(paintChangesInView)
    .add((frame) => paintPointers(frame, "outline"))
    .add(paintMarks);
  dom.addEventListener("click", (event) => {
    const cell = grid.camera.cellAt(...grid.pixelsOf(event));
    const isFar = [cell.x, cell.y].some((along) => along < 0n || along > NEAR);
    picked.value = isFar && run.debugging.value ? inLanguage(cell) : undefined;
  });
}

function markLines(): void {
  const lines = editor.value?.lines;
  if (!lines) return;
  const { pointers = [], heat } = inspection.value ?? {};
  const most = heat ? hottest(heat.counts) : 1;
  const marks = {
    pointers: pointers.map(({ at, facts }) => ({ y: Number(inText(at).y), note: facts.join(" · ") })),
    breakpoints: breakpoints.value.flatMap((each) => (each.kind === "cell" ? [Number(inText(each).y)] : [])),
    heat: Array.from(heat?.counts ?? [], (count) => (count === 0 ? 0 : warmth(count, most))),
  };
  // Not at once: this may have been set off by the editor's own update.
  queueMicrotask(() => lines.show(marks));
}

/** Keeps in sight the pointer that is followed, and whatever the run has paused for. */
function steerView(): void {
  let shownTick: number | undefined;
  let shownAt: string | undefined;
  effect(() => {
    const seen = inspection.value;
    const at = editor.peek()?.lines ? seen?.pointers[0]?.at : seen?.followedAt;
    // Only when it has moved, so that a visitor can still look around while paused.
    const isNews = seen?.tick !== shownTick || JSON.stringify(at) !== shownAt;
    [shownTick, shownAt] = [seen?.tick, JSON.stringify(at)];
    if (at && isNews) untracked(() => reveal(at));
  });
  run.outcome.subscribe((outcome) => outcome?.event?.at && reveal(outcome.event.at));
}

export function startOverlay(): void {
  editor.subscribe((current) => current && attach(current));
  const cursor = computed(() => JSON.stringify([editor.value?.status.value.cursor, run.debugging.value]));
  cursor.subscribe(() => {
    picked.value = undefined;
  });
  effect(markLines);
  effect(() => {
    const grid = editor.value?.grid;
    [inspection.value, breakpoints.value, picked.value];
    if (!grid) return;
    grid.camera.free = run.debugging.value;
    grid.camera.confine();
    grid.invalidate();
  });
  steerView();
  startInspecting();
  startDebuggerKeys();
}
