// What clicks, drags and touches do to the cursor and the block. grid/gestures.ts tells them apart.
import type { Signal } from "@preact/signals";
import type { Analysis, Spot } from "windrose-lang";
import type { Pointing } from "../../grid/gestures.js";
import type { GridView } from "../../grid/view.js";
import { contains, sameSpot } from "../../program/geometry.js";
import type { Command } from "../editor.js";
import * as block from "../model/block.js";
import type { Caret } from "../model/caret.js";
import type { Edit } from "../model/edit.js";
import { withRouteEdits } from "../model/on-demand.js";
import { followRoute } from "../model/typing.js";
import { isMendedByConnecting, problemAt } from "../problems.js";

/** How long the mouse must rest on another problem before that takes the place of one with a fix. */
const REST_MILLISECONDS = 400;

interface Target {
  readonly grid: GridView;
  readonly hovered: Signal<Spot | undefined>;
  readonly commands: readonly Command[];
  caret(): Caret;
  analysis(): Analysis | undefined;
  focus(): void;
  edit(work: (edit: Edit) => void, needsAnalysis?: boolean): void;
}

export function pointingAt(target: Target): Pointing & { drop(): void } {
  const { grid, hovered } = target;
  let resting: ReturnType<typeof setTimeout> | undefined;
  let holdsBlock = false;

  function hasFix(spot: Spot): boolean {
    const problem = problemAt(target.analysis(), spot);
    return Boolean(problem && (problem.fix || isMendedByConnecting(target.commands, target.analysis(), problem)));
  }

  function point(spot: Spot, work: (edit: Edit) => void): void {
    target.focus();
    // The debugger can look where no text can be, and a click there must not throw the view back.
    const { x, y } = grid.window.peek();
    if (grid.camera.free && (spot.x < 0 || spot.y < 0 || x > 1e6 || y > 1e6)) return;
    target.edit((edit) => {
      edit.update({ pending: "" });
      work(edit);
    });
  }

  const extend = (spot: Spot): void =>
    point(spot, (edit) => {
      block.startBlock(edit);
      edit.moveTo(spot);
    });

  const place = (spot: Spot): void =>
    point(spot, (edit) => {
      block.leaveBlock(edit, spot);
      if (edit.caret.mode === "insert") followRoute(edit);
    });

  return {
    place,
    extend,
    tap(spot) {
      // A block that has just been started has one corner, and a tap gives it the other.
      const { mode, at, anchor } = target.caret();
      if (mode === "block" && sameSpot(at, anchor) && !sameSpot(at, spot)) extend(spot);
      else place(spot);
    },
    grab(spot) {
      const caret = target.caret();
      const start = block.blockOf(caret);
      if (caret.mode !== "block" || !contains(start, spot)) return undefined;
      target.focus();
      holdsBlock = true;
      target.edit(block.grabBlock, true);
      return ({ x, y }) => {
        const corner = { x: start.x + x - spot.x, y: start.y + y - spot.y };
        // Only lifting the block needs the route, to know which of its cells are text.
        target.edit((edit) => block.dragBlock(edit, corner), !target.caret().floating);
      };
    },
    drop() {
      if (holdsBlock)
        target.edit((edit) => edit.caret.drag && withRouteEdits(edit, (edits, later) => edits.dropBlock(later)));
      holdsBlock = false;
    },
    hover(spot) {
      const last = hovered.peek();
      clearTimeout(resting);
      if (spot && last && sameSpot(spot, last)) return;
      // The button for a fix is at the foot of the editor, and the way there leads over other cells.
      if (!last || !hasFix(last)) hovered.value = spot;
      else if (spot && problemAt(target.analysis(), spot))
        resting = setTimeout(() => (hovered.value = spot), REST_MILLISECONDS);
    },
  };
}
