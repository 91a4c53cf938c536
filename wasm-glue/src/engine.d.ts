// The module that Emscripten makes from ../bindings.cpp.

export interface RawSession {
  advance(ticks: number): number;
  tick(): number;
  feed(bytes: Uint8Array): void;
  endInput(): void;
  takeOutput(): Uint8Array;
  takeErrors(): Uint8Array;
  ending(): string;
  describe(from: number, count: number, slots: number): string;
  changes(x: string, y: string, width: number, height: number): string;
  delete(): void;
}

export interface RawEngine {
  version(): string;
  languages(): string;
  analyse(language: string, dialect: string, source: Uint8Array): { route: Int32Array; rest: string };
  compose(language: string, chore: number, value: Uint8Array, dx: number, dy: number, speed: number): string;
  Session: new (
    language: string,
    dialect: string,
    source: Uint8Array,
    seed: string,
    maxSteps: string,
    maxMemory: number,
  ) => RawSession;
}

export default function instantiate(options: {
  instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): object;
}): Promise<RawEngine>;
