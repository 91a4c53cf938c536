// What a phone shows of one run, where there is no room for everything. A wide screen ignores all of it.
import { computed, signal } from "@preact/signals";
import { lengthOf } from "../run/excerpt.js";
import type { Run } from "../run/run.js";

/** Editing has the palette; stepping has the timeline and the pointers in its place. */
export type View = "editing" | "stepping";

/** The tabs of each view, of which the first is chosen at the start. styles/phone/panes.css says what each of them shows. */
export const TABS = {
  editing: ["stdout", "Cell", "Tests", "stdin", "stderr"],
  stepping: ["Pointers", "stdout", "stdin", "stderr", "Tools"],
} as const;

export type Pane = (typeof TABS)[View][number];

export class PhoneLayout {
  readonly view = signal<View>("editing");
  /** It lasts from a prompt until the run stops, so that the box keeps the focus between two prompts. */
  readonly #isAsking = signal(false);
  readonly #chosen = { editing: signal<Pane>(TABS.editing[0]), stepping: signal<Pane>(TABS.stepping[0]) };
  readonly pane = computed(() => (this.#isAsking.value ? "stdin" : this.#chosen[this.view.value].value));
  readonly hasErrors = computed(() => lengthOf(this.run.shown.value?.stderr) > 0);

  constructor(private readonly run: Run) {
    if (run.debugging.peek()) this.view.value = "stepping";
    if (run.program.peek().tests !== "") this.#chosen.editing.value = "Tests";
  }

  /** Follows the run, until the function that it returns is called. */
  follow(): () => void {
    const stops = [
      this.run.state.subscribe(({ debugging, phase, goal }) => {
        // Only a move that was asked for puts the palette away: not the replay after an edit, nor a Run that gets lost.
        if (!debugging) this.view.value = "editing";
        else if (goal && !goal.silent) this.view.value = "stepping";
        this.#isAsking.value = phase === "waiting" || (goal !== undefined && this.#isAsking.peek());
      }),
      this.hasErrors.subscribe((hasErrors) => {
        const chosen = this.#chosen.editing;
        if (hasErrors && !this.run.debugging.peek()) chosen.value = "stderr";
        else if (!hasErrors && chosen.value === "stderr") chosen.value = "stdout";
      }),
    ];
    return () => {
      for (const stop of stops) stop();
    };
  }

  choose(pane: Pane): void {
    // Another pane may be needed to answer a prompt, which then stays in view beside it.
    this.#isAsking.value = false;
    this.#chosen[this.view.peek()].value = pane;
  }

  /** Brings the palette back, and leaves the debugger at its tick. */
  edit(): void {
    this.run.stop();
    this.view.value = "editing";
  }
}
