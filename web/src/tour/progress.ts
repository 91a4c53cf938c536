// All of the tour that a first visit loads: whether it is open, and what the visitor has done of it.
import { signal } from "@preact/signals";
import { Memo } from "../storage/record.js";

interface Progress {
  /** The visitor has opened the tour, or turned it down. */
  readonly seen: boolean;
  /** Ids of lessons. */
  readonly passed: readonly string[];
  /** For each lesson, the id of the saved program that is the visitor's attempt. */
  readonly attempts: Readonly<Record<string, string>>;
}

const memo = new Memo<Progress>("windrose.tour", { seen: false, passed: [], attempts: {} });

export const progress = signal(memo.read());
export const touring = signal(false);

export function record(changes: Partial<Progress>): void {
  progress.value = { ...progress.peek(), ...changes };
  memo.write(changes);
}

export function startTour(): void {
  record({ seen: true });
  touring.value = true;
}
