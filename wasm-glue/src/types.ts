// The shapes of the engine's descriptions, as engine/core/json.cpp writes them.

/** +x is east, +y is south. (0, 0) is no direction. */
export interface Heading {
  readonly dx: number;
  readonly dy: number;
}

/** A cell in its language's coordinates. They are unbounded, so each is a decimal string. */
export interface Point {
  readonly x: string;
  readonly y: string;
}

/** A cell of the text, counting from (0, 0) at its start. */
export interface Spot {
  readonly x: number;
  readonly y: number;
}

/** A highlighting class: plain, comment, string, wind, flow, speed, literal, branch, input and output, memory. */
export type Tone = "p" | "c" | "s" | "w" | "f" | "e" | "l" | "b" | "i" | "m";

export interface Opcode {
  readonly name: string;
  readonly label: string;
  readonly group: string;
  readonly tone: Tone;
  /** What the palette offers, one key each. */
  readonly glyphs: readonly string[];
  readonly aliases: readonly string[];
  readonly effect: string;
  readonly summary: string;
  /** One heading for an arrow, those for zero and non-zero for a branch, all eight for a random turn. */
  readonly exits: readonly Heading[];
  /** It opens and closes a string. */
  readonly quotes: boolean;
  /** What it adds to a pointer's speed. */
  readonly accelerates: number;
}

export interface Language {
  readonly id: string;
  readonly name: string;
  readonly extension: string;
  readonly authors: string;
  /** Whether a cell is a code point or a byte, or the program is ordinary text. */
  readonly layout: "grid" | "byte-grid" | "lines";
  /** The opposite of `glyphsAreOpcodes`. */
  readonly wire: boolean;
  /**
   * A glyph does the same wherever it stands, so `opcodes` says what it means. Where this is false only the shape of the
   * text counts, and an opcode's direction comes from the key that laid it.
   */
  readonly glyphsAreOpcodes: boolean;
  /** `Session.seekMaker` can follow a value back to the tick that made it. */
  readonly followsValues: boolean;
  /** `Session.metrics` works. */
  readonly hasMetrics: boolean;
  /** If set, an editor draws the route as a line in place of this glyph. Otherwise it is a band under the glyphs. */
  readonly routeGlyph?: string;
  /** Set if every run starts on the first cell of the program, with this heading. */
  readonly startHeading?: Heading;
  /** A sentence to show beside the palette, if its keys need explaining. */
  readonly paletteHint?: string;
  /** What a newcomer must know besides the opcodes, in a few plain sentences. */
  readonly rules: readonly string[];
  readonly example: LanguageExample;
  /** The address of the language's own description. */
  readonly specification: string;
  /** The first is the default. */
  readonly dialects: readonly [Dialect, ...Dialect[]];
  readonly opcodes: readonly Opcode[];
  /** The kinds of code that `compose` can write, such as "text" and "number". */
  readonly chores: readonly string[];
  /** The kinds of edit that `reroute` can make, such as "insert". */
  readonly edits: readonly string[];
}

/** A tiny program in the default dialect, which reads no input and ends with exit 0. */
export interface LanguageExample {
  readonly source: string;
  readonly output: string;
  /** A sentence or two on how it works. */
  readonly explanation: string;
}

export interface Dialect {
  readonly id: string;
  readonly label: string;
}

export interface Problem extends Spot {
  /** In cells, along the row. */
  readonly length: number;
  /** For a problem that spans lines, the cell just after it. `length` then covers only its first line. */
  readonly end?: Spot;
  readonly severity: "info" | "warning" | "error";
  readonly message: string;
  /** Puts `replacement` in place of the problem's cells. */
  readonly fix?: { readonly name: string; readonly replacement: string };
}

export interface Label extends Spot {
  readonly text: string;
  readonly meaning: string;
}

/** What can be said of a program without running it. */
export interface Analysis {
  /** The language's coordinates for the first cell of the text. */
  readonly origin: Spot;
  /** One string for each line, with one Tone for each cell. */
  readonly tones: readonly string[];
  /** Seven numbers for each straight segment: x, y, dx, dy, stride, count, speed. */
  readonly route: Int32Array;
  readonly labels: readonly Label[];
  readonly problems: readonly Problem[];
  /** Why a real run may leave the route; empty if none can. */
  readonly doubt: string;
}

/** Code to lay at a cursor. Its cells are counted from there. */
export interface Composition {
  readonly cells: readonly (Spot & { readonly glyph: string })[];
  /** Where the pointer goes on, with the heading and speed that it came with. */
  readonly next: Spot;
}

export interface Value {
  /** In decimal; a very long value shows its ends and its length. */
  readonly text: string;
  /** The character with this code, if it is printable. */
  readonly glyph?: string;
}

/** A window on a stack, a tape or a set of variables. */
export interface Memory {
  readonly label: string;
  readonly size: number;
  /** The index of the slot that the next instruction works on. */
  readonly focus?: number;
  /** The index of the first of `slots`. */
  readonly from: number;
  readonly slots: readonly Slot[];
}

export interface Slot extends Value {
  /** A variable's name or a tape slot's number. */
  readonly name?: string;
  /** The last tick changed it. Only where changes were asked for. */
  readonly changed?: true;
}

export interface Pointer {
  /** It keeps this for life. */
  readonly id: number;
  readonly name: string;
  readonly at: Point;
  readonly heading: Heading;
  readonly facts: readonly string[];
  readonly origin: string;
  readonly memory: Memory;
}

export interface Description {
  /** The run has made a random choice by now, so it depends on its seed. */
  readonly drew: boolean;
  readonly pointerCount: number;
  readonly pointers: readonly Pointer[];
  readonly facts: readonly string[];
}

/** A cell that the run has changed, placed from the corner of the rectangle that was asked for. */
export interface ChangedCell extends Value, Spot {
  readonly change: string;
}

export interface Ending {
  readonly exit: number;
  readonly reason: string;
  readonly at?: Point;
  /** It met the memory limit, or the limit on one integer, and with a higher `maxMemory` would have gone on. */
  readonly limit?: true;
}
