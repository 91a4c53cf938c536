// windrose-lang/compat: the interface of the windy-lang package, with its names and its defaults, over our library.
import { concatenate, toText } from "./bytes.js";
import { compile, type WasmSource } from "./compile.js";
import { type Engine, load, type Pointer, type Session as Run } from "./index.js";

type Word = bigint | number | null | undefined;

const SPACE = 0x20;
const SLICE = 1 << 22;

let loading: Promise<Engine> | undefined;
let loaded: Engine | undefined;

export type InitInput = WasmSource | PromiseLike<WasmSource>;

/** Code that was written for windy-lang may still hand over that package's own module. Ours then takes its place. */
async function loadInPlaceOf(input: InitInput | undefined): Promise<Engine> {
  const module = await compile(input);
  const isWindyLangs = WebAssembly.Module.exports(module).some(({ name }) => name.startsWith("__wbindgen"));
  return load(isWindyLangs ? undefined : module);
}

/** As in windy-lang, the argument says where the WebAssembly is, and only the first call that succeeds counts. */
export default async function init(input?: InitInput | { module_or_path?: InitInput }): Promise<void> {
  const isWrapped = input && Object.getPrototypeOf(input) === Object.prototype;
  const wasm = isWrapped ? (input as { module_or_path?: InitInput }).module_or_path : (input as InitInput);
  loading ??= loadInPlaceOf(wasm).catch((error) => {
    loading = undefined;
    throw error;
  });
  loaded = await loading;
}

function engine(): Engine {
  if (!loaded) throw new Error("call `await init()` first");
  return loaded;
}

const word = (value: Word) => (value === null || value === undefined ? undefined : BigInt.asUintN(64, BigInt(value)));

/** A cell's value if it fits 32 bits. */
const code = (text: string) => (/^\d{1,10}$/.test(text) && Number(text) < 2 ** 32 ? Number(text) : undefined);

export function version(): string {
  return /[\d.]+/.exec(engine().version)?.[0] ?? "";
}

export class RunResult {
  constructor(
    readonly stdout: string,
    readonly stderr: string,
    readonly exit: number,
  ) {}

  free(): void {}
}

export function run(source: string, stdin: string, seed?: Word, maxSteps?: Word): RunResult {
  const { stdout, stderr, exit } = engine().run(source, { stdin, seed: word(seed), maxSteps: word(maxSteps) });
  return new RunResult(stdout, stderr, exit);
}

/** As in windy-lang, a session that is never freed goes with the garbage. */
const unfreed = new FinalizationRegistry((session: Run) => session.close());

export class Session {
  readonly #run: Run;
  /** The source's code points, from row 0. */
  readonly #rows: number[][];
  readonly #out: Uint8Array[] = [];
  readonly #err: Uint8Array[] = [];

  constructor(source: string, stdin: string, seed?: Word, maxSteps?: Word) {
    this.#run = engine().open(source, { stdin: stdin ?? "", seed: word(seed), maxSteps: word(maxSteps) });
    const lines = source.replace(/^\uFEFF/, "").split(/\r\n?|\n/);
    if (lines[0]?.startsWith("#!")) lines.shift();
    this.#rows = lines.map((line) => Array.from(line, (glyph) => glyph.codePointAt(0) ?? SPACE));
    this.#advance(0);
    unfreed.register(this, this.#run);
  }

  #advance(ticks: number): void {
    this.#run.advance(ticks);
    for (const [pieces, piece] of [
      [this.#out, this.#run.takeOutput()],
      [this.#err, this.#run.takeErrors()],
    ] as const) {
      if (piece.length > 0) pieces.push(piece);
    }
  }

  #ip(index: number, slots = 0): Pointer | undefined {
    const from = index | 0;
    return from < 0 ? undefined : this.#run.describe({ from, count: 1, slots }).pointers[0];
  }

  /** Row by row; undefined for a value that does not fit 32 bits. */
  #cells(left: number, top: number, width: number, height: number): (number | undefined)[] {
    return Array.from({ length: height }, (_, y) => {
      const row: (number | undefined)[] = Array.from(
        { length: width },
        (_, x) => this.#rows[top + y]?.[left + x] ?? SPACE,
      );
      for (const { x, text } of this.#run.changes(left, top + y, width, 1)) row[x] = code(text);
      return row;
    }).flat();
  }

  step(): void {
    this.#advance(1);
  }

  run_to_halt(): number {
    for (;;) {
      const { ending } = this.#run;
      if (ending) return ending.exit;
      this.#advance(SLICE);
    }
  }

  get halted(): boolean {
    return this.ip_count === 0;
  }

  get trapped(): boolean {
    return this.#run.ending?.exit === 134;
  }

  get steps(): bigint {
    return BigInt(this.#run.tick);
  }

  get ip_count(): number {
    return this.#run.describe({ count: 0 }).pointerCount;
  }

  get ip_x(): bigint {
    return BigInt(this.#ip(0)?.at.x ?? 0);
  }

  get ip_y(): bigint {
    return BigInt(this.#ip(0)?.at.y ?? 0);
  }

  get dx(): bigint {
    return BigInt(this.#ip(0)?.heading.dx ?? 1);
  }

  get dy(): bigint {
    return BigInt(this.#ip(0)?.heading.dy ?? 0);
  }

  get strmode(): boolean {
    return this.strmode_for(0);
  }

  strmode_for(index: number): boolean {
    return this.#ip(index)?.facts.includes("string mode") ?? false;
  }

  speed_for(index: number): string {
    return /speed (\d+)/.exec(this.#ip(index)?.facts.join() ?? "")?.[1] ?? "1";
  }

  stack(): string[] {
    return this.stack_for(0);
  }

  stack_len(): number {
    return this.stack_len_for(0);
  }

  /** Bottom first, in decimal. */
  stack_for(index: number): string[] {
    const ip = this.#ip(index, this.stack_len_for(index));
    if (!ip) return [];
    const inFull = (slot: number) => this.#run.spell(ip.id, slot, { count: 2 ** 30 })?.text ?? "";
    return ip.memory.slots.map(({ text }, slot) => (/^-?\d+$/.test(text) ? text : inFull(slot))).reverse();
  }

  stack_len_for(index: number): number {
    return this.#ip(index)?.memory.size ?? 0;
  }

  stdout(): string {
    return toText(concatenate(this.#out));
  }

  stderr(): string {
    return toText(concatenate(this.#err));
  }

  current_op(): string {
    if (this.halted) return "—";
    const value = this.current_cell();
    const glyph = value <= 0x10ffff ? String.fromCodePoint(value) : "";
    const { opcodes } = engine().languages[0];
    const name = opcodes.find(({ glyphs, aliases }) => glyphs.includes(glyph) || aliases.includes(glyph))?.name;
    return name === "PUSH_DIGIT" ? `${name} (${glyph})` : (name ?? "UNKNOWN");
  }

  current_cell(): number {
    return this.halted ? 0 : (this.#cells(Number(this.ip_x), Number(this.ip_y), 1, 1)[0] ?? 0);
  }

  /** x, y, dx and dy for each IP. */
  ip_positions(): BigInt64Array {
    const { pointers } = this.#run.describe({ count: this.ip_count, slots: 0 });
    return BigInt64Array.from(pointers.flatMap(({ at, heading }) => [at.x, at.y, heading.dx, heading.dy].map(BigInt)));
  }

  grid_slice(x0: number, y0: number, width: number, height: number): Uint32Array {
    return Uint32Array.from(this.#cells(x0 | 0, y0 | 0, width >>> 0, height >>> 0), (value) => value ?? SPACE);
  }

  free(): void {
    this.#run.close();
  }
}
