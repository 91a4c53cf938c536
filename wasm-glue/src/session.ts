import * as check from "./arguments.js";
import { toBytes } from "./bytes.js";
import type {
  Area,
  Breakpoint,
  Cell,
  Coordinate,
  DetailedVisit,
  Excerpt,
  Family,
  Heat,
  Metrics,
  Outcome,
  Recent,
  Timetable,
  Trace,
  VisitOptions,
  Visits,
} from "./debug-types.js";
import type { RawSession, RawSettings, RawStream } from "./engine.js";
import { ExhaustedRun, excerptOf } from "./exhausted-run.js";
import type { Instance } from "./instance.js";
import type { ChangedCell, Description, Ending, Language, Memory } from "./types.js";

const KINDS = ["cell", "write", "output", "split", "merge", "halt"];

/** Why a session stopped advancing. */
export type Stop = "budget" | "watched" | "input" | "ended";

const SLICE_MS = 20;
const MAX_TIMETABLE_ROWS = 4096;

/**
 * A run to step, rewind and inspect. It holds WebAssembly memory until `close`.
 *
 * `seek`, `resume`, `resumeBackwards`, `seekPrinter`, `seekWriter` and `seekMaker` each begin a move, in place of the one
 * under way. `work` carries it out a slice at a time, and `finish` all at once.
 */
export class Session {
  readonly #instance: Instance;
  readonly #settings: RawSettings;
  #raw: RawSession | undefined;
  #exhaustedRun: ExhaustedRun | undefined;
  /** The seed in use, whether given or drawn. */
  readonly seed: bigint;

  constructor(instance: Instance, source: Uint8Array, settings: RawSettings) {
    this.#instance = instance;
    this.#settings = settings;
    this.seed = BigInt(settings.seed);
    this.#raw = instance.guard(
      () => new instance.raw.Session(source, settings),
      () => this.#replaceAfterExhaustion(undefined, 0),
    );
  }

  /** A session that has ended at the memory limit, in place of one that an allocation has failed in. */
  #replaceAfterExhaustion(failed: RawSession | undefined, tick: number): RawSession {
    const raw = new this.#instance.raw.Session(this.#settings);
    this.#exhaustedRun ??= new ExhaustedRun(failed, tick, raw.take(1));
    return raw;
  }

  #call<T>(use: (raw: RawSession) => T): T {
    const raw = this.#raw;
    if (!raw) throw new Error("the session is closed");
    const tick = raw.tick();
    return this.#instance.guard(
      () => use(raw),
      () => {
        this.#raw = this.#replaceAfterExhaustion(raw, tick);
        return use(this.#raw);
      },
    );
  }

  get tick(): number {
    return this.#exhaustedRun?.tick ?? this.#call((raw) => raw.tick());
  }

  /** The latest tick that has been reached. */
  get frontier(): number {
    return this.#exhaustedRun?.tick ?? this.#call((raw) => raw.frontier());
  }

  /** An allocation has failed. The run has then ended at the memory limit, with only the end of its output left. */
  get exhausted(): boolean {
    return this.#exhaustedRun !== undefined;
  }

  /** Whether the run ends at the frontier. */
  get finished(): boolean {
    return this.#call((raw) => raw.finished());
  }

  /** Undefined unless the run has ended by the present tick. */
  get ending(): Ending | undefined {
    return JSON.parse(this.#call((raw) => raw.ending())) ?? undefined;
  }

  /** The bytes of stdin read by the present tick. */
  get inputRead(): number {
    return this.#call((raw) => raw.inputRead());
  }

  /** The memory that history holds beyond the present state. */
  get historyBytes(): number {
    return this.#call((raw) => raw.historyBytes());
  }

  /** Runs at most `ticks` ticks, ignoring breakpoints: fewer, with "budget" all the same, after much work or output. */
  advance(ticks = 1): Stop {
    return this.#call((raw) => raw.advance(check.ticks("ticks", ticks)));
  }

  /** Begins a move to a tick, past or future, ignoring breakpoints. */
  seek(tick: number): this {
    this.#call((raw) => raw.seek(check.ticks("tick", tick)));
    return this;
  }

  /**
   * Begins a move to the next breakpoint, or by `ticks` if that is sooner. It also pauses when the pointers are lost.
   * A cell breakpoint that holds at the present tick is passed over, unless `includePresent` is set.
   */
  resume(ticks = Infinity, { includePresent = false } = {}): this {
    this.#call((raw) => raw.resume(check.ticks("ticks", ticks), includePresent));
    return this;
  }

  /** Begins a move to the previous breakpoint, or else to tick 0. */
  resumeBackwards(): this {
    this.#call((raw) => raw.resumeBackwards());
    return this;
  }

  /** Begins a move to the tick that printed the byte of stdout at `offset`. */
  seekPrinter(offset: number): this {
    this.#call((raw) => raw.seekPrinter(check.count("offset", offset)));
    return this;
  }

  /** Begins a move to the last tick, up to the present, that wrote to a cell. */
  seekWriter(cell: Cell): this {
    this.#call((raw) => raw.seekWriter(check.point(cell)));
    return this;
  }

  /**
   * Begins a move to just after the tick that made the value in `slot` (0 is the top) of a pointer's stack. With `after`,
   * the slot is of the stack as that pointer's next instruction leaves it.
   */
  seekMaker(pointer: number, slot: number, { after = false } = {}): this {
    this.#call((raw) => raw.seekMaker(check.count("pointer", pointer), check.count("slot", slot), after));
    return this;
  }

  /** Carries on with the move for about this long. After "input" it can go on once there is more. */
  work(milliseconds = SLICE_MS): Outcome {
    return JSON.parse(this.#call((raw) => raw.work(milliseconds / 1000)));
  }

  /** Carries the move out, however long that takes. */
  finish(): Outcome {
    for (;;) {
      const outcome = this.work();
      if (outcome.reason !== "working") return outcome;
    }
  }

  /** Replaces the breakpoints, and ends the move under way. */
  setBreakpoints(breakpoints: readonly Breakpoint[]): void {
    const checked = breakpoints.map((breakpoint) => {
      const { kind, condition = "" } = breakpoint;
      if (!KINDS.includes(kind))
        throw new RangeError(`there is no '${kind}' breakpoint; choose from ${KINDS.join(", ")}`);
      const error = this.#instance.raw.conditionError(condition, kind);
      if (error) throw new SyntaxError(`in the condition '${condition}': ${error}`);
      const cell = breakpoint.kind === "cell" || breakpoint.kind === "write" ? breakpoint : { x: 0, y: 0 };
      return { ...check.point(cell), kind, condition };
    });
    this.#call((raw) => raw.setBreakpoints(checked));
  }

  feed(input: string | Uint8Array): void {
    this.#call((raw) => raw.feed(toBytes("stdin", input)));
  }

  endInput(): void {
    this.#call((raw) => raw.endInput());
  }

  /** What `advance` has sent to stdout since the last call. */
  takeOutput(): Uint8Array {
    return this.#take(0);
  }

  /** What `advance` has sent to stderr since the last call. */
  takeErrors(): Uint8Array {
    return this.#take(1);
  }

  #take(stream: RawStream): Uint8Array {
    return this.#call((raw) => (this.#exhaustedRun ?? raw).take(stream));
  }

  /** The last `most` bytes of stdout at the present tick. Past its first 2 MiB, only 16 KiB are sure to be there. */
  output(most = 2 ** 22): Excerpt {
    return this.#tail(0, most);
  }

  /** As `output`, for stderr. */
  errors(most = 2 ** 22): Excerpt {
    return this.#tail(1, most);
  }

  #tail(stream: RawStream, most: number): Excerpt {
    const size = check.size("most", most);
    return this.#call((raw) => this.#exhaustedRun?.tail(stream, size) ?? excerptOf(raw, stream, size));
  }

  /** `count` pointers from index `from`, each with `slots` slots of its memory. `changes` marks the last tick's. */
  describe({ from = 0, count = 64, slots = 16, changes = false } = {}): Description {
    const window = [check.size("from", from), check.size("count", count), check.size("slots", slots)] as const;
    return JSON.parse(this.#call((raw) => raw.describe(...window, changes)));
  }

  /** The index of the pointer with this id, if it is alive. */
  indexOf(id: number): number | undefined {
    const index = this.#call((raw) => raw.indexOf(check.count("id", id)));
    return index < 0 ? undefined : index;
  }

  #ofPointer<T>(id: number, describe: (raw: RawSession, index: number) => string): T | undefined {
    return this.#call((raw) => {
      const index = raw.indexOf(check.count("id", id));
      return index < 0 ? undefined : JSON.parse(describe(raw, index));
    });
  }

  /** A window on a live pointer's memory, with the last tick's changes marked. */
  memory(id: number, { from = 0, count = 64 } = {}): Memory | undefined {
    return this.#ofPointer(id, (raw, index) => raw.memory(index, check.size("from", from), check.size("count", count)));
  }

  /** A window on the full text of one slot, which descriptions abbreviate when it is long. */
  spell(id: number, slot: number, { from = 0, count = 1000 } = {}): { length: number; text: string } | undefined {
    const window = [check.size("slot", slot), check.size("from", from), check.size("count", count)] as const;
    return this.#ofPointer(id, (raw, index) => raw.spell(index, ...window));
  }

  /** Five numbers for each pointer in an area: id, x and y from the corner, dx, dy. */
  positions(area: Area): Float64Array {
    return this.#call((raw) => raw.positions(check.area(area)));
  }

  /** The cells of a rectangle that differ from the source. */
  changes(x: Coordinate, y: Coordinate, width: number, height: number): ChangedCell[] {
    return JSON.parse(this.#call((raw) => raw.changes(check.area({ x, y, width, height }))));
  }

  recent(): Recent {
    return JSON.parse(this.#call((raw) => raw.recent()));
  }

  family(): Family {
    return JSON.parse(this.#call((raw) => raw.family()));
  }

  /** Counts runs of the area's cells for about this long. Call it again until the result's tick is the present. */
  heat(area: Area, milliseconds = Infinity): Heat {
    const numbers = this.#call((raw) => raw.heat(check.area(area), milliseconds / 1000));
    return { counts: numbers.subarray(0, -1), tick: numbers.at(-1) ?? 0 };
  }

  /** The visits to a cell (its line, in a text language), in order, from tick 0 up to the frontier. */
  visits(cell: Cell, options: VisitOptions & { readonly details: true }): Visits<DetailedVisit>;
  visits(cell: Cell, options?: VisitOptions): Visits;
  visits(cell: Cell, { from = 0, count = 64, details = false, work = Infinity }: VisitOptions = {}): Visits {
    const query = [check.count("from", from), check.ticks("count", count), details, check.ticks("work", work)] as const;
    return JSON.parse(this.#call((raw) => raw.visits(check.point(cell), ...query)));
  }

  /** What the run did in an area, from tick 0 up to the frontier, or until `work` runs out as for `visits`. */
  trace(area: Area, { work = Infinity } = {}): Trace {
    const { arrivals, rest } = this.#call((raw) => raw.trace(check.area(area), check.ticks("work", work)));
    return { ...JSON.parse(rest), arrivals };
  }

  /** The present values of cells, in decimal. A very long one shows its ends and its length. */
  values(cells: readonly Cell[]): string[] {
    return this.#call((raw) => cells.map((cell) => raw.value(check.point(cell))));
  }

  /** Each pointer's turn in `count` ticks from `from`. It stops at the frontier, and sooner if the ticks are costly. */
  timetable({ from = 0, count = 64 } = {}): Timetable {
    const window = [check.count("from", from), check.count("count", count, MAX_TIMETABLE_ROWS)] as const;
    return JSON.parse(this.#call((raw) => raw.timetable(...window)));
  }

  /** The metrics of the run up to the present tick. It replays all of that run, turn by turn. */
  metrics(): Metrics {
    const metrics = this.#call((raw) => raw.metrics());
    if (metrics) return JSON.parse(metrics);
    const languages: Language[] = JSON.parse(this.#instance.raw.languages());
    const language = languages.find(({ id }) => id === this.#settings.language);
    throw new RangeError(
      language?.hasMetrics
        ? "counting the metrics takes more than the memory limit"
        : `${language?.name} has no metrics`,
    );
  }

  close(): void {
    this.#raw?.delete();
    this.#raw = undefined;
  }
}
