// The shapes of the debugger's descriptions, as engine/debug/json.cpp writes them.

import type { Heading, Point } from "./types.js";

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
  /** For "found", in a language that follows values. */
  readonly operands?: Operands;
}

/** The values that an instruction took. `seek(tick)` and then `seekMaker(pointer, slot)` follows one. */
export interface Operands {
  readonly tick: number;
  readonly pointer: number;
  /** Deepest first. `empty` marks one that was popped from an empty stack, and so cannot be followed further. */
  readonly values: readonly { readonly slot: number; readonly text: string; readonly empty?: true }[];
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

/** At `tick` a pointer stood on a cell, about to run it. */
export interface Visit {
  readonly tick: number;
  readonly pointer: number;
  /** The top eight values or fewer, top first. Of a tape or of variables, the eight around the one in use. */
  readonly before: readonly string[];
  /** Just after the instruction, and before any collision that ends its tick. */
  readonly after: readonly string[];
}

/** Very long values are abbreviated here. */
export interface DetailedVisit extends Visit {
  /** The pointer's, as in "IP 0". */
  readonly name: string;
  readonly depthBefore: number;
  readonly depthAfter: number;
  /** How many values it popped from an empty stack. */
  readonly emptyPops: number;
  /** Absent if the pointer halted there, has not run the cell yet, or has no heading. */
  readonly leaves?: Heading;
  /** False for a pointer that stands there at the frontier. Its `after` is its `before`. */
  readonly hasRun: boolean;
  /** For memory whose slots have names. */
  readonly names?: { readonly before: readonly string[]; readonly after: readonly string[] };
}

export interface Visits<V extends Visit = Visit> {
  readonly total: number;
  readonly visits: readonly V[];
  /** Only if `work` ran out: the tick up to which visits were counted. */
  readonly until?: number;
}

export interface VisitOptions {
  /** How many visits to skip. */
  readonly from?: number;
  readonly count?: number;
  /** Gives DetailedVisits, and includes a pointer that stands on the cell at the frontier. */
  readonly details?: boolean;
  /** Stops after about this many turns, which are ticks times pointers. A turn on huge values counts as many. */
  readonly work?: number;
}

export interface Arrival {
  readonly pointer: number;
  readonly name: string;
  readonly tick: number;
}

/** Two pointers that were alive together passed one cell, or swapped cells, without meeting. */
export interface Miss extends Point {
  readonly kind: "pass" | "swap";
  /** For a swap, the other cell. */
  readonly with?: Point;
  /** `second.tick - first.tick`. */
  readonly by: number;
  readonly first: Arrival;
  readonly second: Arrival;
}

/** What a run did in an area. `collisions`, `misses` and `emptyPops` have one entry for a cell, and 256 at most. */
export interface Trace {
  /** The tick that it covers up to. */
  readonly until: number;
  /**
   * Five numbers for each of a cell's first four arrivals, in order of ticks: x and y from the area's corner, pointer,
   * tick, and the cell's total of visits.
   */
  readonly arrivals: Float64Array;
  /** The first at each cell. */
  readonly collisions: readonly (Point & { readonly tick: number; readonly pointers: readonly number[] })[];
  /** The closest at each cell. Where one pointer follows or retraces another, only the first cell that they share counts. */
  readonly misses: readonly Miss[];
  /** The first at each cell. */
  readonly emptyPops: readonly (Point & { readonly tick: number; readonly pointer: number })[];
  /** The first 64 cells, in reading order, that the program stores values in, whether in the area or not. */
  readonly variables: readonly Point[];
  readonly variableCount: number;
}

export interface Timetable {
  /** The first 16 that take a turn. */
  readonly pointers: readonly { readonly id: number; readonly name: string }[];
  readonly morePointers: number;
  readonly rows: readonly { readonly tick: number; readonly turns: readonly TimetableTurn[] }[];
}

export interface TimetableTurn {
  readonly pointer: number;
  readonly at: Point;
  /** Empty in a language of lines, and for a value that is no printable character. */
  readonly glyph: string;
  /** Up to three values before the turn, from the top of the stack or the slot in use. */
  readonly top: readonly string[];
}

/** Windy's metrics, under the names that its reference implementation gives them. */
export interface Metrics {
  /** The most IPs alive at the end of a tick; at least 1. */
  readonly max_alive_ips: number;
  /** Runs of `t`. */
  readonly spawned_ips: number;
  /** Runs of `p`. */
  readonly grid_writes: number;
  /** Runs of `_`, `|` and `~`. */
  readonly branch_count: number;
  /** From bit 0, whether each of `t p g _ | ≫ ≪ ~ # "` has run. */
  readonly hard_opcode_bitmap: number;
  /** The distinct cells that some IP has run, blanks and strings included. */
  readonly visited_cells: number;
}
