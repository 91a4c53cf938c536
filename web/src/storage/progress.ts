// What the visitor has done of the tour.
import { StoredSettings } from "./record.js";

export interface Progress {
  /** The visitor has opened the tour, or turned it down. */
  readonly seen: boolean;
  /** Ids of lessons. */
  readonly passed: readonly string[];
  /** For each lesson, the id of the saved program that is the visitor's attempt. */
  readonly attempts: Readonly<Record<string, string>>;
}

export const progress = new StoredSettings<Progress>("windrose.tour", { seen: false, passed: [], attempts: {} });

/** Adds to what is stored. A lesson that has been passed stays passed. */
export function addProgress(more: Partial<Progress>): void {
  progress.update(({ seen, passed, attempts }) => ({
    seen: seen || more.seen === true,
    passed: [...new Set([...passed, ...(more.passed ?? [])])],
    attempts: { ...attempts, ...more.attempts },
  }));
}
