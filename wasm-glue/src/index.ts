import { concatenate, toBytes, toText } from "./bytes.js";
import type { Case, JudgeOptions, Verdict } from "./case-types.js";
import { compile, type WasmSource } from "./compile.js";
import type { EventKind } from "./debug-types.js";
import type { Edit, Edited } from "./edit-types.js";
import type { RawEngine } from "./engine.js";
import { Instance } from "./instance.js";
import { type ChoreOptions, type Options, resolveChoreOptions, resolveOptions } from "./options.js";
import { Session } from "./session.js";
import type { Analysis, Composition, Language } from "./types.js";

export type * from "./case-types.js";
export type * from "./debug-types.js";
export type * from "./edit-types.js";
export type { ChoreOptions, Options } from "./options.js";
export type { Session, Stop } from "./session.js";
export type * from "./types.js";
export type { Engine, WasmSource };

export interface Result {
  readonly stdout: string;
  readonly stdoutBytes: Uint8Array;
  readonly stderr: string;
  readonly exit: number;
  readonly ticks: number;
}

// V8 swaps in optimised code only between calls, so even a run to the end goes in slices.
const SLICE = 1 << 22;

// `run` returns its output as one string, and V8 has none of twice this length.
const MOST_OUTPUT = 256 * 2 ** 20;
const OUTPUT_LIMIT =
  "windy: error: the program wrote more than run()'s output limit of 256 MiB (a session streams any amount)\n";

class Engine {
  readonly #instance: Instance;
  /** As `windy version` prints it. */
  readonly version: string;
  /** The first is the default. */
  readonly languages: readonly [Language, ...Language[]];

  constructor(instance: Instance) {
    this.#instance = instance;
    this.version = instance.raw.version();
    this.languages = JSON.parse(instance.raw.languages());
  }

  /** Runs a program to its end. A program's failure is in `exit` and `stderr`; only a bad option throws. */
  run(source: string | Uint8Array, options: Options = {}): Result {
    const settings = resolveOptions(this.languages, options);
    const out: Uint8Array[] = [];
    const err: Uint8Array[] = [];
    let ticks = 0;
    let written = 0;
    const runToEnd = (): number => {
      const run = new this.#instance.raw.Run(
        toBytes("source", source),
        settings,
        toBytes("stdin", options.stdin ?? ""),
      );
      for (;;) {
        // The first slices are short, so that early output survives if a later one runs out of memory.
        const exit = run.advance(Math.min(SLICE, 1024 + ticks));
        for (const [stream, pieces] of [
          [0, out],
          [1, err],
        ] as const) {
          const piece = run.take(stream);
          if (piece.length > 0) pieces.push(piece);
          written += piece.length;
        }
        ticks = run.tick();
        if (exit < 0 && written <= MOST_OUTPUT) continue;
        run.delete();
        if (exit >= 0) return exit;
        err.push(toBytes("message", OUTPUT_LIMIT));
        return 1;
      }
    };
    const exit = this.#instance.guard(runToEnd, () => {
      const exhausted = new this.#instance.raw.Session(settings);
      err.push(exhausted.take(1));
      exhausted.delete();
      return 1;
    });
    const stdoutBytes = concatenate(out);
    return { stdout: toText(stdoutBytes), stdoutBytes, stderr: toText(concatenate(err)), exit, ticks };
  }

  /** Loads a program and leaves it at tick 0. */
  open(source: string | Uint8Array, options: Options = {}): Session {
    const stdin = options.stdin === undefined ? undefined : toBytes("stdin", options.stdin);
    const session = new Session(this.#instance, toBytes("source", source), resolveOptions(this.languages, options));
    if (stdin) {
      session.feed(stdin);
      session.endInput();
    }
    return session;
  }

  /** Works out a program's route, highlighting and problems without running it. */
  analyse(source: string | Uint8Array, options: Pick<Options, "language" | "dialect"> = {}): Analysis {
    const { language, dialect } = resolveOptions(this.languages, options);
    const { route, rest } = this.#instance.guard(
      () => this.#instance.raw.analyse(language, dialect, toBytes("source", source)),
      () => {
        throw new RangeError("there is not enough memory to analyse this program");
      },
    );
    return { ...JSON.parse(rest), route };
  }

  /** Writes the code for one of a language's `chores`. A value that it cannot take throws a RangeError. */
  compose(kind: string, value: string, options: ChoreOptions = {}): Composition {
    const { language, chore, dx, dy, speed } = resolveChoreOptions(this.languages, kind, options);
    const result = JSON.parse(this.#instance.raw.compose(language, chore, toBytes("value", value), dx, dy, speed));
    if (result.complaint) throw new RangeError(result.complaint);
    return result;
  }

  /**
   * Makes one of a language's `edits`, and keeps the program's meaning; or throws a RangeError that says what is in the
   * way. `options` give a run with which to check it.
   */
  reroute(source: string | Uint8Array, edit: Edit, options: Options = {}): Edited {
    const settings = resolveOptions(this.languages, options);
    const result = this.#attempt("edit this program", (raw) =>
      raw.reroute(toBytes("source", source), edit, settings, toBytes("stdin", options.stdin ?? "")),
    );
    return { ...result, source: toText(result.source) };
  }

  /** The cases in a file of them. A bad file throws a RangeError that names the place and the cause. */
  readCases(file: string | Uint8Array): Case[] {
    return this.#attempt("read these cases", (raw) => raw.readCases(toBytes("file", file)));
  }

  /** Runs a case, and says how it went. A failure is in the verdict; only a bad case or option throws. */
  judge(test: Case, options: JudgeOptions = {}): Verdict {
    const settings = resolveOptions(this.languages, options);
    return this.#attempt("run this case", (raw) =>
      raw.judge(JSON.stringify(test), toBytes("source", options.source ?? ""), settings, options),
    );
  }

  /** For a call that returns a string to say why it has no result. */
  #attempt<T>(task: string, call: (raw: RawEngine) => T | string): T {
    const result = this.#instance.guard(
      () => call(this.#instance.raw),
      () => `there is not enough memory to ${task}`,
    );
    if (typeof result === "string") throw new RangeError(result);
    return result;
  }

  /** What is wrong with a breakpoint's condition; empty if nothing is. With `kind`, it must suit that kind. */
  conditionError(condition: string, kind?: EventKind): string {
    return this.#instance.raw.conditionError(condition, typeof kind === "string" ? kind : "");
  }
}

/** Starts an engine. `wasm` is for when engine.wasm is not beside this script, as after some bundlers. */
export async function load(wasm?: WasmSource | PromiseLike<WasmSource>): Promise<Engine> {
  return new Engine(await Instance.start(await compile(wasm)));
}
