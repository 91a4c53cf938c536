// What the debugger shows of the machine, asked for again whenever the run or the view moves.
import { effect, signal } from "@preact/signals";
import type { ChangedCell, Description, Spot } from "windrose-lang";
import { editor } from "../app/workspace.js";
import type { Window } from "../grid/view.js";
import { run } from "../run/controller.js";

export interface Inspection extends Description {
  readonly window: Window;
  readonly changes: readonly ChangedCell[];
}

export const inspection = signal<Inspection | undefined>(undefined);

/** The language's coordinates for the first cell of the text. */
export const origin = (): Spot => editor.value?.analyser.latest.value.analysis?.origin ?? { x: 0, y: 0 };

let latest = 0;

effect(() => {
  const request = ++latest;
  if (!run.debugging.value || run.version.value === undefined) {
    inspection.value = undefined;
    return;
  }
  const window = editor.value?.grid?.window.value ?? { x: 0n, y: 0n, width: 0, height: 0 };
  const { x, y } = origin();
  Promise.all([
    run.connection.call("describe"),
    run.connection.call("changes", window.x + BigInt(x), window.y + BigInt(y), window.width, window.height),
  ]).then(
    ([description, changes]) => {
      if (request === latest) inspection.value = { ...description, window, changes };
    },
    // The run itself reports a worker that has died.
    () => {},
  );
});
