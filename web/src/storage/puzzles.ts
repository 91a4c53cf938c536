// What the visitor has done of the puzzles.
import { StoredSettings } from "./record.js";

export interface Score {
  readonly bytes: number;
  readonly area: number;
  readonly ticks: number;
}

export interface PuzzleProgress {
  /** By the puzzle's id. Each measure is the least of any solution's, so the three may come from different ones. */
  readonly best: Readonly<Record<string, Score>>;
}

export const puzzleProgress = new StoredSettings<PuzzleProgress>("windrose.puzzles", { best: {} });

/**
 * How the id of a program begins if it was begun from the list of puzzles. Any link or file can name a puzzle in its
 * tests, but none can choose its id, so none can take the place of the visitor's attempt or add to their scores.
 */
export const attemptPrefix = (puzzle: string): string => `puzzle:${puzzle}:`;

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
  puzzleProgress.update(({ best }) => {
    const scores = Object.entries(more.best ?? {}).filter(([, score]) => isScore(score));
    const better = scores.map(([id, score]) => [id, leastOf(score, isScore(best[id]) ? best[id] : undefined)]);
    return { best: { ...best, ...Object.fromEntries(better) } };
  });
}
