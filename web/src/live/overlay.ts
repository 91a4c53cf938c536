// Joins the live run to its editor: the run is told where the cursor is, and the editor what the run has found.
import { computed, effect } from "@preact/signals";
import type { Area } from "windrose-lang";
import { type Debugger, VISITS_A_PAGE } from "../debugger/debugger.js";
import type { Frame } from "../grid/frame.js";
import type { LiveRun } from "../run/live.js";
import { preferences } from "../storage/preferences.js";
import { paintArrivals, paintEmptyPops, paintMeetings } from "./paint.js";

/** The traced area grows in steps of this many cells, so that most keys do not change it and need no second trace. */
const AREA_STEP = 32;

const withRoom = ({ x, y, width, height }: Area): Area => {
  const grown = (size: number): number => (Math.floor(size / AREA_STEP) + 1) * AREA_STEP;
  return { x, y, width: grown(width), height: grown(height) };
};

/** Returns a function that detaches the live run again. */
export function attachLive(debug: Debugger, live: LiveRun): () => void {
  const { editor, cells, firstVisit, textArea } = debug;
  const { grid } = editor;
  // These two are JSON because signals compare by identity, and an equal cell or area must not count as a change.
  const chosen = computed(() => JSON.stringify(cells.chosen.value));
  const area = computed(() => JSON.stringify(withRoom(textArea.value)));
  const trace = computed(() => live.result.value?.trace);
  const paint = (frame: Frame): void => {
    const found = trace.peek();
    if (!found || !grid) return;
    paintEmptyPops(frame, cells, found);
    if (!preferences.peek().showsTicks) return;
    paintMeetings(frame, cells, found);
    paintArrivals(frame, cells, found, grid.framing);
  };
  grid?.over.add(paint);
  editor.exitTaken = (spot) => live.exitFrom(cells.inLanguage(spot));
  const stops = [
    chosen.subscribe(() => {
      firstVisit.value = 0;
    }),
    effect(() => {
      const visits = { cell: JSON.parse(chosen.value), from: firstVisit.value, count: VISITS_A_PAGE };
      live.view.value = { visits, area: JSON.parse(area.value) };
    }),
    trace.subscribe((found) => {
      debug.variables.value = found?.variables ?? [];
    }),
    // Painting takes a good part of a frame, and without the overlay most edits change no mark.
    computed(() =>
      preferences.value.showsTicks ? trace.value : JSON.stringify(trace.value?.emptyPops.map(({ x, y }) => [x, y])),
    ).subscribe(() => grid?.invalidate()),
  ];
  return () => {
    for (const stop of stops) stop();
    grid?.over.delete(paint);
    delete editor.exitTaken;
  };
}
