// The shapes of the debugger's descriptions, as engine/debug/json.cpp writes them.

import type { Point } from "./types.js";

/** A whole number of any size. */
export type Coordinate = number | bigint | string;

export interface Cell {
  readonly x: Coordinate;
  readonly y: Coordinate;
}

/** A rectangle of cells, from its top-left corner. */
export interface Area extends Cell {
  readonly width: number;
  readonly height: number;
}

/** A pointer runs a cell, writes a cell, prints, splits, collides or halts. */
export type EventKind = "cell" | "write" | "output" | "split" | "merge" | "halt";

/** "cell" pauses when a pointer is about to run the cell (its line, in a text language); the others just after. */
export type Breakpoint = (({ readonly kind: "cell" | "write" } & Cell) | { readonly kind: AnywhereKind }) & {
  /** As in `top == 'a' and hits >= 3`, or on output `printed == 'a'`; see `Engine.conditionError`. */
  readonly condition?: string | undefined;
};

export type AnywhereKind = Exclude<EventKind, "cell" | "write">;

export interface RunEvent {
  readonly kind: EventKind;
  /** The first tick at which its effect shows. */
  readonly tick: number;
  readonly pointer: number;
  readonly at?: Point;
  /** It in a sentence or two. */
  readonly text: string;
}

/** How far a move has come. */
export interface Outcome {
  readonly reason: "working" | "arrived" | "breakpoint" | "found" | "not-found" | "lost" | "input" | "ended";
  /** A sentence for the user; empty where the reason says it all. */
  readonly message: string;
  /** While "working", from 0 to 1, if the move's end is known. */
  readonly progress?: number;
  /** For "breakpoint" and "found". */
  readonly event?: RunEvent;
  /** The index of the breakpoint that was hit. */
  readonly breakpoint?: number;
}

/** The last bytes of a stream. */
export interface Excerpt {
  /** The offset of the first of them. */
  readonly from: number;
  readonly bytes: Uint8Array;
}

export interface Life {
  readonly id: number;
  readonly name: string;
  /** The lowest lane that was free at its birth. */
  readonly lane: number;
  readonly born: number;
  readonly parent?: number;
  readonly died?: number;
  /** The pointer that it collided with. */
  readonly joined?: number;
}

/** The pointers of the whole run so far. */
export interface Family {
  /** Whether `lives` and `events` tell it all. They stop at the thousandth event. */
  readonly complete: boolean;
  readonly lives: readonly Life[];
  /** Splits, merges and halts. */
  readonly events: readonly RunEvent[];
  /** The most pointers seen in each span of `censusTicks` ticks. */
  readonly census: readonly number[];
  readonly censusTicks: number;
}

export interface Recent {
  /** The cells run in the last ticks, oldest first. The last tick's have age 0. */
  readonly trail: readonly (Point & { readonly pointer: number; readonly age: number })[];
  /** What else the last tick did. */
  readonly events: readonly RunEvent[];
  /** Who left and where, if it is certain that the run can do nothing more; else empty. */
  readonly lost: string;
}

export interface Heat {
  /** How often each cell has run, row by row. */
  readonly counts: Float64Array;
  /** The tick that the counts hold for. */
  readonly tick: number;
}
