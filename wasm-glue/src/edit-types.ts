// What `engine.reroute` takes and gives. Cells are in the language's own coordinates, as a session's are.

import type { Heading } from "./types.js";

export interface Place {
  readonly x: number;
  readonly y: number;
}

/** A cell, and the heading of a pointer there. */
export interface Way extends Place, Heading {}

export interface Block extends Place {
  readonly width: number;
  readonly height: number;
}

export type Edit =
  /** Whenever a pointer leaves `after`, it runs `text` and goes on as before. */
  | { readonly kind: "insert"; readonly after: Way; readonly text: string }
  /** A pointer that comes to `at` no longer runs that instruction. */
  | { readonly kind: "remove"; readonly at: Way }
  /** At least `count` new columns or rows, before the one numbered `at`. */
  | { readonly kind: "column" | "row"; readonly at: number; readonly count: number }
  /** A pointer that leaves `from` comes to `to`, after exactly `ticks` if that is given. */
  | { readonly kind: "connect"; readonly from: Way; readonly to: Way; readonly ticks?: number | undefined }
  /** The pointer comes `by` ticks later to the cell where it stands at that tick, and collides there. */
  | { readonly kind: "meet"; readonly early: { readonly pointer: number; readonly tick: number }; readonly by: number }
  /** The block moves, and its routes stay connected. */
  | { readonly kind: "move"; readonly area: Block; readonly dx: number; readonly dy: number };

export interface Shift extends Block {
  readonly dx: number;
  readonly dy: number;
}

export interface Edited {
  readonly source: string;
  /** An old cell went by the first of these that holds it, and stayed if none does. */
  readonly moves: readonly Shift[];
  /** The cells of the new program that were written or cleared. */
  readonly changed: readonly Place[];
  /** Where each glyph of an inserted text is. */
  readonly inserted: readonly Place[];
  /** After `insert`, the way to insert after again. After `remove`, where the cursor should stand. */
  readonly next?: Way;
  /** After `connect`, how long the way takes. */
  readonly ticks?: number;
}
