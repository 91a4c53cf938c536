// All of the tour that a first visit loads: whether it is open, and what the visitor has done of it.
import { signal } from "@preact/signals";

const KEY = "windrose.tour";
const VERSION = 1;

interface Progress {
  /** The visitor has opened the tour, or turned it down. */
  readonly seen: boolean;
  /** Ids of lessons. */
  readonly passed: readonly string[];
  /** For each lesson, the id of the saved program that is the visitor's attempt. */
  readonly attempts: Readonly<Record<string, string>>;
}

function stored(): Progress {
  try {
    const { seen, passed, attempts } = JSON.parse(localStorage.getItem(KEY) ?? "");
    return { seen: seen === true, passed: [...passed], attempts: { ...attempts } };
  } catch {
    return { seen: false, passed: [], attempts: {} };
  }
}

export const progress = signal(stored());
export const touring = signal(false);

export function record(changes: Partial<Progress>): void {
  progress.value = { ...progress.peek(), ...changes };
  try {
    localStorage.setItem(KEY, JSON.stringify({ ...progress.peek(), version: VERSION }));
  } catch {
    // It lasts for this visit.
  }
}

export function startTour(): void {
  record({ seen: true });
  touring.value = true;
}
