// What the visitor has chosen to look at in one run. Together those choices are the run's `view`, which the worker
// answers along with every move.
import { computed, signal } from "@preact/signals";
import type { Area, Point, Pointer } from "windrose-lang";
import type { Editor } from "../editor/editor.js";
import type { View } from "../engine/inspect.js";
import type { Run } from "../run/run.js";
import { Cells } from "./cells.js";

/** How fast Play goes, in ticks a second. The choice lasts for the visit. */
export const SPEEDS = [1, 3, 10, 30, 100, 1000, 100_000, Infinity];
export const speed = signal(10);

export const POINTERS_A_PAGE = 100;
export const VISITS_A_PAGE = 12;
const SLOTS_A_POINTER = 12;
const MOST_HEAT_CELLS = 2 ** 18;

export class Debugger {
  readonly cells: Cells;
  /** The index of the first pointer that is listed. */
  readonly firstListed = signal(0);
  /** The id of the pointer that the grid keeps in sight. */
  readonly followed = signal<number | undefined>(undefined);
  /** The index of the first visit that the Cell pane lists. */
  readonly firstVisit = signal(0);
  /** The cells that the live run has found to be used as variables. */
  readonly variables = signal<readonly Point[]>([]);
  readonly showsHeat = signal(false);
  /** The pointer whose memory is open in a dialog, and the part of that memory that the dialog wants. */
  readonly opened = signal<Pointer | undefined>(undefined);
  readonly memory = signal<View["memory"]>(undefined);
  readonly family = computed(() => this.run.inspection.value?.family);

  /** The cells of the text, as far as runs of them are counted. */
  readonly textArea = computed((): Area => {
    const lines = this.editor.analyser.latest.value.analysis?.tones ?? [];
    const widest = this.editor.grid ? lines.reduce((most, line) => Math.max(most, line.length), 1) : 1;
    const width = Math.min(widest, 1024);
    return { ...this.cells.origin, width, height: Math.min(lines.length, Math.floor(MOST_HEAT_CELLS / width)) };
  });

  readonly view = computed((): View => {
    const window = this.editor.grid?.window.value ?? { x: 0n, y: 0n, width: 0, height: 0 };
    return {
      area: { ...window, ...this.cells.inLanguage(window) },
      pointers: { from: this.firstListed.value, count: POINTERS_A_PAGE, slots: SLOTS_A_POINTER },
      followed: this.followed.value,
      recent: true,
      family: true,
      variables: this.variables.value,
      heat: this.showsHeat.value ? this.textArea.value : undefined,
      memory: this.memory.value,
    };
  });

  constructor(
    readonly run: Run,
    readonly editor: Editor,
  ) {
    this.cells = new Cells(editor);
  }
}
