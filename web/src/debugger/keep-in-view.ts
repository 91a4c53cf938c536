// Moves the editor's view, so that what the visitor is watching stays in sight.
import { effect, untracked } from "@preact/signals";
import type { Cell } from "windrose-lang";
import type { EditorStatus } from "../editor/editor.js";
import type { Inspection } from "../engine/inspect.js";
import { sameSpot } from "../program/geometry.js";
import type { Debugger } from "./debugger.js";

type Undo = () => unknown;

/** What a move should leave in sight: any pointer, and for choice one that already is; or where the last one ended. */
function cellToShow({ cells }: Debugger, { pointers, pointerCount, positions, recent }: Inspection): Cell | undefined {
  const inSight = pointers.find(({ at }) => cells.isInSight(at));
  // Only a page of the pointers is listed, and one of the others may be in view.
  if (!inSight && pointerCount > pointers.length && positions.length > 0) return undefined;
  return (inSight ?? pointers[0])?.at ?? recent?.events.at(-1)?.at;
}

/** After each move, brings into sight whatever the run has paused for, or the pointer that is followed, or any pointer. */
function followRun(debug: Debugger): Undo {
  const { run, cells, editor } = debug;
  let last: string | undefined;
  return effect(() => {
    const [seen, { goal, outcome, phase, replayTick }] = [run.inspection.value, run.state.value];
    const followed = editor.lines ? seen?.pointers[0]?.at : seen?.followedAt;
    const isUnderWay = phase === "running" && !goal?.playing;
    if (!seen) last = undefined;
    if (!seen || (isUnderWay && !followed)) return;
    // Only when the run has moved, so that a visitor can still look around while paused.
    const now = JSON.stringify([run.tick.value, followed, outcome?.event?.at]);
    if (now === last) return;
    const isFirst = last === undefined;
    last = now;
    untracked(() => {
      const isLookingElsewhere = goal?.playing && !isFirst && (!cells.watched || cells.picked.value);
      const isEditing = replayTick !== undefined;
      const cell =
        outcome?.event?.at ?? followed ?? (isLookingElsewhere || isEditing ? undefined : cellToShow(debug, seen));
      if (cell) cells.reveal(cell);
      // The pointer has moved on from the cell that made or printed the value, so that cell is marked and shown in Cell.
      if (outcome?.reason === "found" && outcome.event?.kind !== "write") cells.picked.value = outcome.event?.at;
    });
  });
}

/** On a phone the editor shrinks as notes and panes come and go. That must not hide what was last brought into sight. */
function followSize({ cells, editor }: Debugger): Undo[] {
  const sizes = new ResizeObserver(() => {
    editor.grid?.paint();
    if (cells.watched) cells.reveal(cells.watched);
  });
  sizes.observe(editor.dom);
  const listening = new AbortController();
  // A visitor who moves the view by hand has chosen what to look at.
  for (const type of ["pointerdown", "wheel"])
    editor.dom.addEventListener(type, () => (cells.watched = undefined), { passive: true, signal: listening.signal });
  let last = editor.status.peek().cursor;
  const watchCursor = ({ cursor }: EditorStatus): void => {
    if (!sameSpot(cursor, last)) cells.watched = cells.inLanguage(cursor);
    last = cursor;
  };
  return [() => sizes.disconnect(), () => listening.abort(), editor.status.subscribe(watchCursor)];
}

/** A pointer can lead the view far from the text, and when the debugger closes there is nothing to see there. */
function returnToText({ run, cells, editor }: Debugger): Undo {
  let wasDebugging = false;
  return run.debugging.subscribe((debugging) => {
    const camera = editor.grid?.camera;
    if (camera && wasDebugging && !debugging) {
      const rows = editor.analyser.latest.peek().analysis?.tones ?? [];
      const showsText = rows.some((row, y) => y >= camera.y.first && row.length > Math.max(0, Number(camera.x.first)));
      if (!showsText) cells.reveal(cells.inLanguage(editor.status.peek().cursor));
    }
    wasDebugging = debugging;
  });
}

export const keepInView = (debug: Debugger): Undo[] => [followRun(debug), returnToText(debug), ...followSize(debug)];
