// Joins an editor's edits along the route to the engine, to the live run and to the breakpoints.
import type { Debugger } from "../debugger/debugger.js";
import { NOT_LOADED } from "../editor/model/on-demand.js";
import { sameSpot } from "../program/geometry.js";
import type { LiveRun } from "../run/live.js";

/** It stays attached when the program is left, since keys that are still waiting may need it. */
export function attachRerouter(debug: Debugger, live: LiveRun): void {
  const { editor, cells, run } = debug;
  editor.rerouter = {
    reroute: (source, edit) =>
      import("../editing/reroute-request.js").then(
        ({ reroute }) => reroute(run, source, edit),
        () => NOT_LOADED,
      ),
    async nearMiss() {
      await live.settled();
      const { x, y } = cells.chosen.peek();
      const misses = live.result.peek()?.trace?.misses.toSorted((a, b) => a.by - b.by) ?? [];
      return misses.find((miss) => [miss, miss.with].some((cell) => cell?.x === x && cell.y === y)) ?? misses[0];
    },
    onCellsMoved: (follow) =>
      run.breakpoints.move((cell) => {
        const { x, y } = cells.inText(cell);
        const spot = { x: Number(x), y: Number(y) };
        const moved = follow(spot);
        // A cell far beyond the text would lose digits as a number.
        return sameSpot(moved, spot) ? cell : cells.inLanguage(moved);
      }),
  };
}
