import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, onTestFinished } from "vitest";

export { looping } from "../../../bench/lib/runaways.js";

export const inCheckout = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));

/** The folder that commands start in. */
export const folder = mkdtempSync(join(tmpdir(), "windrose-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** Saves a file in the folder, and returns its name. */
export function save(name, content, mode) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), content, { mode });
  return name;
}

export function finished(program, args, options) {
  const settings = { cwd: folder, encoding: "utf8", input: "", timeout: 50_000, maxBuffer: 2 ** 28, ...options };
  const { stdout, stderr, status } = spawnSync(program, args, settings);
  return { stdout, stderr, exit: status };
}

/** A running process: what it has written so far, and `closed`, which gives its exit code or the signal it died of. */
export function started(program, args, options) {
  const child = spawn(program, args, { cwd: folder, ...options });
  const run = { child, stdout: "", stderr: "", closed: once(child, "close").then(([exit, signal]) => signal ?? exit) };
  for (const stream of ["stdout", "stderr"]) {
    child[stream]?.setEncoding("utf8").on("data", (text) => {
      run[stream] += text;
    });
  }
  onTestFinished(() => child.kill("SIGKILL"));
  return run;
}

/** For expect.poll, on a machine that may be busy. */
export const patiently = { timeout: 20_000, interval: 10 };

const build = (name, path) => ({
  name,
  path,
  windy: (args, options) => finished(path, args, options),
  /** Runs a line of Bash, in which $0 is the command. */
  shell: (line, options) => finished("bash", ["--norc", "-c", line, path], options),
});

export const native = build("native", inCheckout("dist/bin/windy"));
export const wasi = build("WASI", inCheckout("wasm-glue/bin/windy.js"));
export const builds = [native, wasi];
