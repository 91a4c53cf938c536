import type { Case } from "windrose-lang";

interface PuzzleCase extends Case {
  readonly stdin: string;
  readonly expected_stdout: string;
  readonly trimmed: true;
}

/** A puzzle as the page gets it, without its solutions. docs/adding-a-puzzle.md describes the file that it comes from. */
export interface Puzzle {
  readonly id: string;
  readonly title: string;
  readonly language: string;
  /** These two are plain sentences, with code in backticks. */
  readonly statement: string;
  readonly hint: string;
  /** The best scores of our solutions. The area is width times height, and the ticks are summed over the shown cases. */
  readonly par: { readonly bytes: number; readonly area: number; readonly ticks: number };
  readonly cases: PuzzleCase[];
  /** These are not shown until one fails. */
  readonly generated: PuzzleCase[];
}
