// The module that Emscripten makes from ../bindings.cpp and ../session.cpp.

import type { Case, JudgeOptions, Verdict } from "./case-types.js";
import type { Edit, Edited } from "./edit-types.js";

export interface RawSettings {
  readonly language: string;
  readonly dialect: string;
  readonly seed: string;
  /** Empty for no limit. */
  readonly maxSteps: string;
  readonly maxMemory: number;
  readonly plain: boolean;
}

export interface RawPoint {
  readonly x: string;
  readonly y: string;
}

export interface RawArea extends RawPoint {
  readonly width: number;
  readonly height: number;
}

/** 0 is stdout, 1 is stderr. */
export type RawStream = 0 | 1;

export interface RawRun {
  advance(ticks: number): number;
  tick(): number;
  take(stream: RawStream): Uint8Array;
  delete(): void;
}

export interface RawSession {
  setBreakpoints(breakpoints: readonly (RawPoint & { kind: string; condition: string })[]): void;
  advance(ticks: number): "budget" | "watched" | "input" | "ended";
  seek(tick: number): void;
  resume(ticks: number, includePresent: boolean): void;
  resumeBackwards(): void;
  seekPrinter(offset: number): void;
  seekWriter(cell: RawPoint): void;
  seekMaker(pointer: number, slot: number, after: boolean): void;
  work(seconds: number): string;
  tick(): number;
  frontier(): number;
  finished(): boolean;
  hasPresent(): boolean;
  historyBytes(): number;
  inputRead(): number;
  ending(): string;
  feed(bytes: Uint8Array): void;
  endInput(): void;
  take(stream: RawStream): Uint8Array;
  length(stream: RawStream): number;
  tail(stream: RawStream, most: number): Uint8Array;
  describe(from: number, count: number, slots: number, changes: boolean): string;
  indexOf(id: number): number;
  memory(index: number, from: number, count: number): string;
  spell(index: number, slot: number, from: number, count: number): string;
  positions(area: RawArea): Float64Array;
  changes(area: RawArea): string;
  recent(): string;
  family(): string;
  heat(area: RawArea, seconds: number): Float64Array;
  visits(cell: RawPoint, from: number, count: number, details: boolean, work: number): string;
  trace(area: RawArea, work: number): { arrivals: Float64Array; rest: string };
  /** Empty if the language has none, or counting them takes too much memory. */
  metrics(): string;
  value(cell: RawPoint): string;
  timetable(from: number, count: number): string;
  delete(): void;
}

export interface RawEngine {
  version(): string;
  languages(): string;
  analyse(language: string, dialect: string, source: Uint8Array): { route: Int32Array; rest: string };
  compose(language: string, chore: number, value: Uint8Array, dx: number, dy: number, speed: number): string;
  /** A string is a refusal. The page's smaller engines leave out this and the next two. */
  reroute(
    source: Uint8Array,
    edit: Edit,
    settings: RawSettings,
    stdin: Uint8Array,
  ): string | (Omit<Edited, "source"> & { source: Uint8Array });
  readCases(file: Uint8Array): string | Case[];
  judge(json: string, source: Uint8Array, settings: RawSettings, options: JudgeOptions): string | Verdict;
  /** `kind` is that of the breakpoint, or empty for any. */
  conditionError(condition: string, kind: string): string;
  Run: new (source: Uint8Array, settings: RawSettings, stdin: Uint8Array) => RawRun;
  Session: {
    new (source: Uint8Array, settings: RawSettings): RawSession;
    /** One that has ended at the memory limit. */
    new (settings: RawSettings): RawSession;
  };
}

export default function instantiate(options: {
  instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): object;
  onRuntimeInitialized?(this: RawEngine): void;
}): Promise<RawEngine>;
