import { concatenate, toBytes, toText } from "./bytes.js";
import instantiate, { type RawEngine } from "./engine.js";
import { type ChoreOptions, type Options, settle, settleChore } from "./options.js";
import { Session } from "./session.js";
import type { Analysis, Composition, Language } from "./types.js";

export type { ChoreOptions, Options } from "./options.js";
export type { Session, Stop } from "./session.js";
export type * from "./types.js";
export type { Engine };

export interface Result {
  readonly stdout: string;
  readonly stdoutBytes: Uint8Array;
  readonly stderr: string;
  readonly exit: number;
  readonly ticks: number;
}

// V8 swaps in optimised code only between calls, so even a run to the end goes in slices.
const SLICE = 1 << 22;

class Engine {
  readonly #raw: RawEngine;
  /** As `windy version` prints it. */
  readonly version: string;
  /** The first is the default. */
  readonly languages: readonly [Language, ...Language[]];

  constructor(raw: RawEngine) {
    this.#raw = raw;
    this.version = raw.version();
    this.languages = JSON.parse(raw.languages());
  }

  /** Runs a program to its end. A program's failure is in `exit` and `stderr`; only a bad option throws. */
  run(source: string | Uint8Array, options: Options = {}): Result {
    const session = this.open(source, { ...options, stdin: options.stdin ?? "" });
    try {
      const out: Uint8Array[] = [];
      const err: Uint8Array[] = [];
      for (;;) {
        session.advance(SLICE);
        out.push(session.takeOutput());
        err.push(session.takeErrors());
        const { ending } = session;
        if (!ending) continue;
        const stdoutBytes = concatenate(out);
        const stderr = toText(concatenate(err));
        return { stdout: toText(stdoutBytes), stdoutBytes, stderr, exit: ending.exit, ticks: session.tick };
      }
    } finally {
      session.close();
    }
  }

  /** Loads a program and leaves it at tick 0. */
  open(source: string | Uint8Array, options: Options = {}): Session {
    const { language, dialect, seed, maxSteps, maxMemory } = settle(this.languages, options);
    const stdin = options.stdin === undefined ? undefined : toBytes("stdin", options.stdin);
    const raw = new this.#raw.Session(
      language,
      dialect,
      toBytes("source", source),
      `${seed}`,
      `${maxSteps ?? ""}`,
      maxMemory,
    );
    const session = new Session(raw, seed);
    if (stdin) {
      session.feed(stdin);
      session.endInput();
    }
    return session;
  }

  /** Works out a program's route, highlighting and problems without running it. */
  analyse(source: string | Uint8Array, options: Pick<Options, "language" | "dialect"> = {}): Analysis {
    const { language, dialect } = settle(this.languages, options);
    const { route, rest } = this.#raw.analyse(language, dialect, toBytes("source", source));
    return { ...JSON.parse(rest), route };
  }

  /** Writes the code for one of a language's `chores`. A value that it cannot take throws a RangeError. */
  compose(kind: string, value: string, options: ChoreOptions = {}): Composition {
    const { language, chore, dx, dy, speed } = settleChore(this.languages, kind, options);
    const result = JSON.parse(this.#raw.compose(language, chore, toBytes("value", value), dx, dy, speed));
    if (result.complaint) throw new RangeError(result.complaint);
    return result;
  }
}

async function compile(): Promise<WebAssembly.Module> {
  const url = new URL("engine.wasm", import.meta.url);
  // Not an import, which bundlers would try to follow.
  const files = url.protocol === "file:" ? globalThis.process?.getBuiltinModule("node:fs/promises") : undefined;
  if (files) return WebAssembly.compile(await files.readFile(url));
  const response = await fetch(url);
  if (!response.ok) throw new Error(`cannot load ${url}: HTTP ${response.status}`);
  // Not compileStreaming, which needs a host that knows the MIME type.
  return WebAssembly.compile(await response.arrayBuffer());
}

export async function load(): Promise<Engine> {
  const module = await compile();
  const raw = await new Promise<RawEngine>((resolve, reject) => {
    instantiate({
      instantiateWasm(imports, receive) {
        WebAssembly.instantiate(module, imports).then(receive).catch(reject);
        return {};
      },
    }).then(resolve, reject);
  });
  return new Engine(raw);
}
