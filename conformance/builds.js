// How to run a case on each build in dist/.
import { spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { loadWasi } from "../wasm-glue/bin/wasi.js";

/** @typedef {(test: import("./cases.js").Case) => import("./cases.js").Outcome} Runner */

const dist = new URL("../dist/", import.meta.url);

/**
 * Runs cases through the command line.
 * @param {(args: string[], stdin: string, folder: string) => { stdout: Buffer, stderr: string, exit: number | null }} start
 * @returns {Runner}
 */
function throughCommand(start) {
  const folder = mkdtempSync(join(tmpdir(), "windrose-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  return ({ program, language, dialect, seed, max_steps, stdin }) => {
    writeFileSync(join(folder, "program"), program);
    const options = Object.entries({ lang: language, dialect, seed, "max-steps": max_steps })
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => `--${name}=${value}`);
    const { stdout, stderr, exit } = start(["run", "program", "--stats", ...options], stdin ?? "", folder);
    const [, messages = stderr, stats = "{}"] = /^(.*?)(\{"ticks"[^\n]*)\n$/s.exec(stderr) ?? [];
    return { stdout, stderr: messages, exit, ticks: JSON.parse(stats).ticks };
  };
}

/**
 * @param {URL} path
 * @param {NodeJS.ProcessEnv} [env]
 */
const commandAt = (path, env) =>
  throughCommand((args, input, cwd) => {
    const options = { input, cwd, env, maxBuffer: 2 ** 28, timeout: 60_000 };
    const { stdout, stderr, status, error } = spawnSync(fileURLToPath(path), args, options);
    return { stdout: stdout ?? Buffer.of(), stderr: `${stderr ?? error}`, exit: status };
  });

/** The module is compiled once and run in this process, with files for its streams. */
async function wasi() {
  const WASI = await loadWasi();
  const module = await WebAssembly.compile(readFileSync(new URL("windy.wasm", dist)));
  return throughCommand((args, input, folder) => {
    /** @param {string} name */
    const at = (name) => join(folder, name);
    writeFileSync(at("in"), input);
    const streams = {
      stdin: openSync(at("in"), "r"),
      stdout: openSync(at("out"), "w"),
      stderr: openSync(at("err"), "w"),
    };
    const host = new WASI({ version: "preview1", args: ["windy", ...args], preopens: { ".": folder }, ...streams });
    const exit = host.start(new WebAssembly.Instance(module, { wasi_snapshot_preview1: host.wasiImport }));
    // Node would keep the folder open for ever, and a long suite would run out of descriptors.
    host.wasiImport.fd_close(3);
    for (const descriptor of Object.values(streams)) closeSync(descriptor);
    return { stdout: readFileSync(at("out")), stderr: readFileSync(at("err"), "utf8"), exit };
  });
}

/** @returns {Promise<Runner>} */
async function library() {
  /** @type {typeof import("../wasm-glue/src/index.js")} */
  const { load } = await import(new URL("lib/index.js", dist).href);
  const engine = await load();
  return ({ program, language, dialect, seed, max_steps, stdin }) => {
    const options = { language, dialect, stdin, seed: seed === undefined ? seed : BigInt(seed), maxSteps: max_steps };
    try {
      const { stdoutBytes, stderr, exit, ticks } = engine.run(program, options);
      return { stdout: Buffer.from(stdoutBytes), stderr, exit, ticks };
    } catch (error) {
      // A bad option throws here, where the command exits with 2.
      if (!(error instanceof RangeError)) throw error;
      return { stdout: Buffer.of(), stderr: error.message, exit: 2, ticks: undefined };
    }
  };
}

/** @type {Record<string, () => Runner | Promise<Runner>>} */
export const builds = {
  native: () => commandAt(new URL("bin/windy", dist)),
  wasi,
  library,
  // A sanitizer's usual exit code, 1, is one that a case may expect.
  sanitized: () =>
    commandAt(new URL("../build/sanitized/engine/cli/windy", dist), {
      ...process.env,
      ASAN_OPTIONS: "exitcode=99",
      UBSAN_OPTIONS: "exitcode=99",
    }),
};

export const shipped = ["native", "wasi", "library"];
