// Shows a run in its editor: on the grid's canvas, or in the margin and lines of a text.
import { computed, effect } from "@preact/signals";
import { markedBy } from "../drawing/run.js";
import type { LineView } from "../editor/editor.js";
import type { Frame } from "../grid/frame.js";
import type { Marked } from "../grid/spacing.js";
import type { GridView } from "../grid/view.js";
import { contains } from "../program/geometry.js";
import type { Debugger } from "./debugger.js";
import { keepInView } from "./keep-in-view.js";
import { hottest, paintChangesInView, paintHeat, paintMarks, paintPointers, paintTrails, warmth } from "./paint.js";

/** The editor's cursor does not go beyond this cell while the debugger is open. */
const NEAR = 1_000_000n;

type Undo = () => unknown;

function attachToGrid(debug: Debugger, grid: GridView): Undo[] {
  const { run, cells, editor } = debug;
  const layer = (layers: GridView["over"], paint: (frame: Frame) => void): Undo => {
    layers.add(paint);
    return () => layers.delete(paint);
  };
  const pick = (event: MouseEvent): void => {
    const cell = grid.camera.cellAt(...grid.pixelsOf(event));
    const isFar = [cell.x, cell.y].some((along) => along < 0n || along > NEAR);
    cells.picked.value = isFar && run.debugging.value ? cells.inLanguage(cell) : undefined;
  };
  editor.dom.addEventListener("click", pick);
  const markedByRun = computed(() => run.inspection.value && markedBy(run.inspection.value, cells.origin));
  const marked: Marked = (area) =>
    Boolean(markedByRun.peek()?.(area)) ||
    run.breakpoints.all.peek().some((each) => {
      const cell = "x" in each && cells.inText(each);
      return cell && contains(area, { x: Number(cell.x), y: Number(cell.y) });
    });
  grid.marked.add(marked);
  return [
    () => grid.marked.delete(marked),
    () => editor.dom.removeEventListener("click", pick),
    layer(grid.under, (frame) => {
      paintHeat(frame, debug);
      paintTrails(frame, debug);
      paintPointers(frame, debug, "tint");
    }),
    layer(grid.over, (frame) => {
      paintChangesInView(frame, debug);
      paintPointers(frame, debug, "outline");
      paintMarks(frame, debug);
    }),
    effect(() => {
      [run.inspection.value, run.breakpoints.all.value, cells.picked.value];
      grid.camera.free = run.debugging.value;
      grid.camera.confine();
      grid.invalidate();
    }),
  ];
}

function attachToLines({ run, cells }: Debugger, lines: LineView): Undo[] {
  const cellOf = (y: number) => cells.inLanguage({ x: 0, y });
  lines.onMarginClick = (y) => run.breakpoints.toggle({ kind: "cell", ...cellOf(y) });
  lines.onLinesMoved = (follow) => run.breakpoints.move((cell) => cellOf(follow(Number(cells.inText(cell).y))));
  const mark = (): void => {
    const { pointers = [], heat } = run.inspection.value ?? {};
    const most = heat ? hottest(heat.counts) : 1;
    const marks = {
      pointers: pointers.map(({ at, facts }) => ({ y: Number(cells.inText(at).y), note: facts.join(" · ") })),
      breakpoints: run.breakpoints.all.value.flatMap((each) =>
        each.kind === "cell" ? [Number(cells.inText(each).y)] : [],
      ),
      heat: Array.from(heat?.counts ?? [], (count) => (count === 0 ? 0 : warmth(count, most))),
    };
    // Not at once: this may have been set off by the editor's own update.
    queueMicrotask(() => lines.show(marks));
  };
  return [effect(mark)];
}

/** Returns a function that takes all of it off the editor again. */
export function attachOverlay(debug: Debugger): () => void {
  const { run, cells, editor } = debug;
  const cursor = computed(() => JSON.stringify([editor.status.value.cursor, run.debugging.value]));
  const undos = [
    debug.view.subscribe((view) => {
      run.view.value = view;
    }),
    cursor.subscribe(() => {
      cells.picked.value = undefined;
    }),
    ...(editor.grid ? attachToGrid(debug, editor.grid) : []),
    ...(editor.lines ? attachToLines(debug, editor.lines) : []),
    ...keepInView(debug),
  ];
  return () => {
    for (const undo of undos) undo();
  };
}
