// What the visitor has done of the puzzles.
import { StoredSettings } from "./record.js";

export interface Score {
  readonly bytes: number;
  readonly area: number;
  readonly ticks: number;
}

/** Both are by the puzzle's id. */
export interface PuzzleProgress {
  /** Each measure is the least of any solution's, so the three may come from different ones. */
  readonly best: Readonly<Record<string, Score>>;
  /** The id of the saved program that is the visitor's attempt. */
  readonly attempts: Readonly<Record<string, string>>;
}

export const puzzleProgress = new StoredSettings<PuzzleProgress>("windrose.puzzles", { best: {}, attempts: {} });

export const MEASURES = ["bytes", "area", "ticks"] as const;

export const isScore = (value: unknown): value is Score =>
  MEASURES.every((measure) => Number.isFinite(Object(value)[measure]));

const leastOf = (a: Score, b = a): Score => ({
  bytes: Math.min(a.bytes, b.bytes),
  area: Math.min(a.area, b.area),
  ticks: Math.min(a.ticks, b.ticks),
});

/** Adds to what is stored. A best score never gets worse. */
export function addPuzzleProgress(more: Partial<PuzzleProgress>): void {
  puzzleProgress.update(({ best, attempts }) => {
    const scores = Object.entries(more.best ?? {}).filter(([, score]) => isScore(score));
    const better = scores.map(([id, score]) => [id, leastOf(score, isScore(best[id]) ? best[id] : undefined)]);
    return { best: { ...best, ...Object.fromEntries(better) }, attempts: { ...attempts, ...more.attempts } };
  });
}
