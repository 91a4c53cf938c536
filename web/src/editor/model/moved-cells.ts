// Tells, in a transaction, where an edit along the route has moved the cells. Undo and redo tell of the opposite move.
import { invertedEffects } from "@codemirror/commands";
import { StateEffect } from "@codemirror/state";
import type { Shift, Spot } from "windrose-lang";
import { along, contains, sameSpot } from "../../program/geometry.js";

export interface CellMove {
  forward(cell: Spot): Spot;
  back(cell: Spot): Spot;
}

export const NO_MOVE: CellMove = { forward: (cell) => cell, back: (cell) => cell };
export const reversed = ({ forward, back }: CellMove): CellMove => ({ forward: back, back: forward });

export function moveOf(shifts: readonly Shift[]): CellMove {
  const forward = (cell: Spot): Spot => along(cell, shifts.find((shift) => contains(shift, cell)) ?? { dx: 0, dy: 0 });
  const back = (cell: Spot): Spot =>
    shifts.map((shift) => along(cell, shift, -1)).find((old) => sameSpot(forward(old), cell)) ?? cell;
  return { forward, back };
}

export const cellsMoved = StateEffect.define<CellMove>();

export const undoesMoves = invertedEffects.of(({ effects }) =>
  effects.flatMap((effect) => (effect.is(cellsMoved) ? [cellsMoved.of(reversed(effect.value))] : [])).reverse(),
);
