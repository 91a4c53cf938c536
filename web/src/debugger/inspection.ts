// What the debugger shows of the machine, asked for again whenever the run or the view moves.
import { batch, computed, effect, signal } from "@preact/signals";
import type { Area, Family } from "windrose-lang";
import type { Window } from "../grid/view.js";
import { run } from "../run/controller.js";
import type { Inspected } from "../worker/inspect.js";
import { editor } from "../workspace/workspace.js";
import { origin } from "./cells.js";

export interface Inspection extends Inspected {
  /** What `changes` and `positions` are placed in, in the text's coordinates. */
  readonly window: Window;
  readonly heatWidth: number;
}

export const inspection = signal<Inspection | undefined>(undefined);
export const family = signal<Family | undefined>(undefined);
/** The index of the first pointer that is listed. */
export const firstListed = signal(0);
/** The id of the pointer that the view keeps in sight. */
export const followed = signal<number | undefined>(undefined);
export const showsHeat = signal(false);

/** A run at full speed is looked at only this often, in milliseconds. */
const GLANCE = 200;
const MOST_HEAT_CELLS = 2 ** 18;

const heatArea = computed((): Area => {
  const lines = editor.value?.analyser.latest.value.analysis?.tones ?? [];
  const widest = editor.value?.grid ? lines.reduce((most, line) => Math.max(most, line.length), 1) : 1;
  const width = Math.min(widest, 1024);
  return { ...origin(), width, height: Math.min(lines.length, Math.floor(MOST_HEAT_CELLS / width)) };
});

let asking = false;
let stale = false;
/** The frontier that `family` was fetched at. An edit can change the family but not that, so it forgets this. */
let familyAt: number | undefined;

async function ask(): Promise<void> {
  const window = editor.peek()?.grid?.window.peek() ?? { x: 0n, y: 0n, width: 0, height: 0 };
  const racing = run.plan.peek() && run.outcome.peek()?.reason === "working" && !run.playing.peek();
  const heat = showsHeat.peek() && !racing ? heatArea.peek() : undefined;
  const wantsFamily = familyAt !== run.frontier.peek();
  familyAt = run.frontier.peek();
  const seen = await run.ask("inspect", {
    area: { ...window, x: window.x + BigInt(origin().x), y: window.y + BigInt(origin().y) },
    from: firstListed.peek(),
    followed: followed.peek(),
    recent: !racing,
    family: wantsFamily,
    heat,
  });
  if (!seen || !run.debugging.peek()) return;
  batch(() => {
    inspection.value = { ...seen, window, heatWidth: heat?.width ?? 0 };
    if (seen.family) family.value = seen.family;
  });
  stale ||= Boolean(racing) || (seen.heat !== undefined && seen.heat.tick !== seen.tick);
  for (const until = performance.now() + GLANCE; racing && run.plan.peek() && performance.now() < until; )
    await new Promise((resolve) => setTimeout(resolve, 20));
}

/** One question is out at a time, however fast things change. */
async function refresh(): Promise<void> {
  stale = true;
  if (asking) return;
  asking = true;
  while (stale && run.debugging.peek() && run.version.peek() !== undefined) {
    stale = false;
    await ask();
  }
  asking = false;
}

export function startInspecting(): void {
  editor.subscribe(() => {
    followed.value = undefined;
    firstListed.value = 0;
  });
  effect(() => {
    if (run.version.value === undefined || run.plan.value?.quiet || !run.debugging.value) familyAt = undefined;
    if (!run.debugging.value) inspection.value = family.value = undefined;
  });
  effect(() => {
    if (!run.debugging.value) return;
    [run.version.value, editor.value?.grid?.window.value, firstListed.value, followed.value, origin()];
    if (showsHeat.value) heatArea.value;
    queueMicrotask(refresh);
  });
}
